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
    static Optional<MissingPart> find(CostSurface surface, TrialSky best, double errorScale) {
        AugmentedModel more = AugmentedModel.point(surface);
        int count = surface.isLarge() ? 1 : PEAKS;
        return surface.peaks(best, spot -> spot.fwhm() == 0 && spot.isWithin(surface.reach), count).stream()
                .map(peak -> more.fitted(best, peak.spot().east(), peak.spot().north()))
                .min(TrialSky.BEST_FIRST)
                .flatMap(with -> judged(surface, best, more, with, errorScale));
    }

    private static Optional<MissingPart> judged(
            CostSurface surface, TrialSky best, AugmentedModel more, TrialSky with, double errorScale) {
        double field = 2 * surface.reach;
        DoubleUnaryOperator significance = height ->
                LookElsewhereEffect.of(height, surface.data.observation().samples(), field, field, 0);
        if (significance.applyAsDouble(Math.sqrt(best.cost() - with.cost()) / errorScale)
                < CompanionResult.DETECTION_SIGMAS) {
            return Optional.empty();
        }
        Spot spot = new Spot(
                with.value(more.part.flux()) / more.surface.model.fluxOf(with),
                with.value(more.part.east()),
                with.value(more.part.north()),
                0);
        ShapePart star = more.surface.model.brightest(with);
        double separation = Math.hypot(spot.east() - with.value(star.east()), spot.north() - with.value(star.north()));
        TrialSky without = more.beside(best, 0, 0)
                .withPart(surface.model.parts.size(), false)
                .withCost(best.cost());
        LikelihoodRatio evidence = new LikelihoodRatio(more.surface, without, with);
        return Optional.of(new MissingPart(
                        spot, significance.applyAsDouble(evidence.height(evidence.clutterAt(separation)))))
                .filter(part -> part.significance() >= CompanionResult.DETECTION_SIGMAS);
    }
}
