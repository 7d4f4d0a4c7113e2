package org.cloister.engine.internal.fit;

import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.cloister.engine.internal.recipe.Spot;
import org.cloister.engine.internal.sky.ShapePart;

/**
 * A point that the data want beside the parts of the model.
 *
 * @param spot its place, and its share of the flux
 * @param significance in σ, as that of a companion is worked out
 */
public record MissingPart(Spot spot, double significance) {
    /** Of so many peaks, one is the true one rather than its sidelobe. */
    private static final int PEAKS = 6;

    /** Fits a point at each of the highest peaks of the residuals' map, and judges the best. */
    static Optional<MissingPart> find(Terrain terrain, Trial best, double errorScale) {
        OneMore more = OneMore.point(terrain);
        int count = terrain.isLarge() ? 1 : PEAKS;
        return terrain.peaks(best, spot -> spot.fwhm() == 0 && spot.isWithin(terrain.reach), count).stream()
                .map(peak -> more.fitted(best, peak.spot().east(), peak.spot().north()))
                .min(Trial.BEST_FIRST)
                .flatMap(with -> judged(terrain, best, more, with, errorScale));
    }

    private static Optional<MissingPart> judged(
            Terrain terrain, Trial best, OneMore more, Trial with, double errorScale) {
        double field = 2 * terrain.reach;
        DoubleUnaryOperator significance =
                height -> Significance.of(height, terrain.data.observation().samples(), field, field, 0);
        if (significance.applyAsDouble(Math.sqrt(best.cost() - with.cost()) / errorScale)
                < Companionship.DETECTION_SIGMAS) {
            return Optional.empty();
        }
        Spot spot = new Spot(
                with.value(more.part.flux()) / more.terrain.model.fluxOf(with),
                with.value(more.part.east()),
                with.value(more.part.north()),
                0);
        ShapePart star = more.terrain.model.brightest(with);
        double separation = Math.hypot(spot.east() - with.value(star.east()), spot.north() - with.value(star.north()));
        Trial without = more.beside(best, 0, 0)
                .withPart(terrain.model.parts.size(), false)
                .withCost(best.cost());
        Evidence evidence = new Evidence(more.terrain, without, with);
        return Optional.of(new MissingPart(
                        spot, significance.applyAsDouble(evidence.height(evidence.clutterAt(separation)))))
                .filter(part -> part.significance() >= Companionship.DETECTION_SIGMAS);
    }
}
