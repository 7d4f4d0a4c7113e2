package org.cloister.bench.random;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.cloister.api.Angle;
import org.cloister.evaluation.simulation.SkyModel;

/** Draws radio skies: a main source at the phase centre, and then its parts. Lengths are in radians. */
final class RadioSkies {
    static final List<String> SHAPES = List.of("ring", "double", "jet", "disk", "clumps");

    /** A bare core, which only a source with parts may have. */
    static final String CORE = "core";

    private static final double FARTHEST_RESOLUTIONS = 150;

    private final Dice dice;
    private final double resolution;
    private final double fluxJy;

    RadioSkies(Dice dice, double resolution) {
        this.dice = dice;
        this.resolution = resolution;
        fluxJy = dice.logUniform(0.3, 5);
    }

    /** The extent is the diameter of a circle that holds the source. */
    Piece main(String shape, double extent) {
        double direction = dice.direction();
        Angle size = Angle.ofRadians(extent);
        if (shape.equals(CORE)) {
            return Piece.gaussian(fluxJy, resolution * dice.logUniform(0.1, 0.8), dice.uniform(0.4, 1), direction);
        }
        SkyModel sky =
                switch (shape) {
                    case "ring" ->
                        SkyModel.crescent(
                                fluxJy,
                                size.times(0.7),
                                size.times(dice.uniform(0.12, 0.3)),
                                dice.uniform(0, 0.9),
                                Angle.ofRadians(direction));
                    case "double" ->
                        clump(0.7, extent, -0.35, direction)
                                .plus(clump(dice.uniform(0.14, 0.7), extent, 0.35, direction));
                    case "jet" ->
                        Piece.of(
                                        SkyModel.jet(
                                                fluxJy,
                                                size,
                                                size.times(dice.uniform(0.08, 0.2)),
                                                Angle.ofRadians(direction)),
                                        extent)
                                .moved(-0.3 * extent, direction)
                                .placed();
                    case "disk" ->
                        SkyModel.disk(fluxJy, size.times(0.8))
                                .plus(clump(dice.uniform(0.05, 0.3), extent, dice.uniform(0, 0.25), direction));
                    default ->
                        IntStream.range(0, dice.integer(3, 5))
                                .mapToObj(i -> clump(
                                        dice.uniform(0.08, 0.4),
                                        extent,
                                        0.4 * Math.sqrt(dice.uniform(0, 1)),
                                        dice.direction()))
                                .reduce(SkyModel::plus)
                                .orElseThrow();
                };
        return Piece.of(sky, extent * (shape.equals("jet") ? 0.8 : 0.6));
    }

    /** Knots that fade and widen along a bent path. A counter-jet is shorter and fainter. */
    List<Piece> jet(Piece main, boolean twoSided) {
        double direction = dice.direction();
        double bend = dice.uniform(-0.7, 0.7);
        double length = resolution * dice.logUniform(15, 100);
        double firstJy = main.fluxJy() * dice.logUniform(0.04, 0.25);
        List<Piece> knots = knots(main, dice.integer(2, 5), length, firstJy, direction, bend);
        if (twoSided) {
            knots.addAll(knots(
                    main,
                    dice.integer(1, 2),
                    length * dice.uniform(0.4, 1),
                    firstJy * dice.logUniform(0.15, 0.8),
                    direction + Math.PI,
                    bend));
        }
        return knots;
    }

    /** A knot is at most a resolution wide, and a lobe a few. */
    Piece far(Piece main, boolean lobe) {
        double share = dice.logUniform(lobe ? 0.02 : 0.005, 0.3);
        double fwhm = resolution * (lobe ? dice.uniform(1.5, 4) : dice.chance(0.5) ? 0 : dice.uniform(0.3, 1));
        double nearest = Math.max(10 * resolution, main.radius() + fwhm + 4 * resolution);
        return Piece.gaussian(main.fluxJy() * share / (1 - share), fwhm, axisRatio(), dice.direction())
                .moved(dice.logUniform(nearest, FARTHEST_RESOLUTIONS * resolution), dice.direction());
    }

    /** The width of a skirt that a short baseline, in wavelengths, sees 20 to 60% of. */
    double skirtWidth(double shortBaseline) {
        double seen = Math.sqrt(-4 * Math.log(2) * Math.log(dice.uniform(0.2, 0.6))) / (Math.PI * shortBaseline);
        return Math.min(seen, 25 * resolution);
    }

    Piece skirt(Piece main, double fwhm) {
        double share = dice.uniform(0.2, 0.5);
        return Piece.gaussian(main.fluxJy() * share / (1 - share), fwhm, dice.uniform(0.6, 1), dice.direction())
                .moved(fwhm * dice.uniform(0, 0.2), dice.direction())
                .surrounding();
    }

    private List<Piece> knots(Piece main, int count, double length, double firstJy, double direction, double bend) {
        List<Piece> knots = new ArrayList<>();
        double edge = main.radius();
        double fading = dice.uniform(0.5, 2);
        for (int i = 0; i < count; i++) {
            double along = (i + dice.uniform(0.5, 1)) / count;
            double fwhm = resolution * dice.uniform(0.2, 1) * (1 + 2 * along);
            // Knots stand apart, so that each has a flux of its own to be judged by.
            double distance = Math.max(along * length, edge + fwhm + 2 * resolution);
            double knotJy = firstJy * Math.exp(-fading * i / count) * dice.logUniform(0.5, 1.2);
            knots.add(Piece.gaussian(
                            Math.max(knotJy, 0.008 * main.fluxJy()), fwhm, axisRatio(), direction + 2 * bend * along)
                    .moved(distance, direction + bend * along));
            edge = distance + fwhm;
        }
        return knots;
    }

    private double axisRatio() {
        return dice.chance(0.5) ? 1 : dice.uniform(0.35, 0.8);
    }

    private SkyModel clump(double share, double extent, double offsetInExtents, double direction) {
        return Piece.gaussian(share * fluxJy, extent * dice.uniform(0.12, 0.3), dice.uniform(0.5, 1), dice.direction())
                .moved(offsetInExtents * extent, direction)
                .placed();
    }
}
