package org.cloister.bench.random;

import java.util.List;
import org.cloister.api.Angle;
import org.cloister.evaluation.simulation.SkyModel;

/** Draws optical skies: a star of unit flux at the phase centre, and then its parts. Lengths are in radians. */
record OpticalSkies(Dice dice, double resolution, double farthestResolutions) {
    private static final double FAINTEST_RATIO = 1.0 / 200;

    /** A lone star is resolved or not as asked; a giant is a resolved star with a companion. */
    List<Piece> draw(Kind kind, boolean resolved) {
        return switch (kind) {
            case STAR -> List.of(resolved ? star(1, 1, 3) : star(1, 0.05, 0.4));
            case BINARY -> {
                Piece star = star(1, 0.05, 0.4);
                yield List.of(star, companion(resolution));
            }
            case GIANT -> {
                Piece star = star(1, 0.6, 2);
                yield List.of(star, companion(star.radius() + 1.5 * resolution));
            }
            case TRIPLE -> triple();
            case ENVELOPE -> List.of(star(1, 0.05, 0.5), envelope());
            default -> throw new IllegalArgumentException(kind + " is not optical");
        };
    }

    private List<Piece> triple() {
        Piece second = companion(resolution);
        Piece third = companion(resolution);
        while (Math.hypot(second.east() - third.east(), second.north() - third.north()) < 2 * resolution) {
            third = companion(resolution);
        }
        return List.of(star(1, 0.05, 0.4), second, third);
    }

    private Piece star(double flux, double leastResolutions, double mostResolutions) {
        return Piece.disk(flux, resolution * dice.logUniform(leastResolutions, mostResolutions));
    }

    private Piece companion(double nearest) {
        return star(dice.logUniform(FAINTEST_RATIO, 1), 0.02, 0.2)
                .moved(dice.logUniform(nearest, farthestResolutions * resolution), dice.direction());
    }

    private Piece envelope() {
        double share = dice.uniform(0.2, 0.6);
        double flux = share / (1 - share);
        if (dice.chance(0.5)) {
            return Piece.gaussian(flux, resolution * dice.uniform(2, 4), dice.uniform(0.5, 1), dice.direction())
                    .surrounding();
        }
        Angle diameter = Angle.ofRadians(resolution * dice.uniform(3, 6));
        SkyModel ring = SkyModel.crescent(
                flux,
                diameter,
                diameter.times(dice.uniform(0.15, 0.3)),
                dice.uniform(0, 0.7),
                Angle.ofRadians(dice.direction()));
        return Piece.of(ring, 0.75 * diameter.radians()).surrounding();
    }
}
