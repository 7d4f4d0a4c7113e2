package org.cloister.engine.internal.parts;

import java.util.Optional;
import java.util.function.Predicate;
import org.cloister.api.Image;
import org.cloister.api.plugin.VisibilityBuffer;
import org.cloister.engine.internal.objective.ChiSquared;
import org.cloister.engine.internal.recipe.Round;
import org.cloister.engine.internal.recipe.Spot;
import org.cloister.engine.internal.search.Fitter;
import org.cloister.engine.internal.sky.UnseenFlux;

/** What a finished sketch, or a model as its backdrop, leaves in the residuals. Nothing is refitted. */
public final class Leftover {
    /** A spot that the residuals ask for, and its significance in σ. */
    public record Peak(Spot spot, double sigmas) {}

    /** Unaveraged data are thinned to so many samples, at which a search takes about a second. */
    public static final int MOST_SAMPLES = 100_000;

    /** The highest peak of a map is not always the likeliest. */
    private static final int PEAKS = 4;

    private final Fitter fitter;
    private final Sight sight;
    private final SketchFit fit;
    private final SketchFit.Fitted fitted;

    public Leftover(Fitter fitter, Sight sight, Round round, Sketch sketch) {
        this.fitter = fitter;
        this.sight = sight;
        fit = new SketchFit(fitter, sight, round);
        fitted = fit.asItIs(sketch);
    }

    public ChiSquared fit() {
        return new ChiSquared(
                "", fitted.cost() / fit.misfit().count(), fit.misfit().count());
    }

    /** The factor that brings the sketch to the mean amplitude that the data show between sites. */
    public double amplitudeScale() {
        int[] withinSites = sight.data().withinSites();
        return UnseenFlux.meanAmplitude(sight.data().observation(), withinSites)
                / UnseenFlux.meanAmplitude(fit.observe(fitted.sketch()), withinSites);
    }

    /** The residuals' map for a point, in σ. */
    public Image map() {
        try (ResidualMaps maps = new ResidualMaps(fitter, sight, ResidualMaps.WIDE_PIXELS)) {
            VisibilityBuffer model = fit.observe(fitted.sketch());
            return maps.ofPoints(model, fit.misfit().gradientAt(model));
        }
    }

    /** The best peak that passes the whole test of {@link Detection}. */
    public Optional<Peak> peak(Predicate<Spot> isWanted) {
        try (ResidualMaps maps = new ResidualMaps(fitter, sight, ResidualMaps.WIDE_PIXELS)) {
            return new Proposals(sight, fit, fitted)
                    .from(maps, isWanted.and(sight::standsAlone), PEAKS).stream()
                            .map(proposal -> tested(proposal.spot(), proposal.cost()))
                            .flatMap(Optional::stream)
                            .findFirst();
        }
    }

    /** The significance in σ of a part of the model, given the model without it. */
    public double significance(Spot part, VisibilityBuffer without) {
        return Math.sqrt(Math.max(0, fit.misfit().evidence(fit.misfit().of(without), fitted.cost()))
                / fit.roughnessOf(fitted.sketch()).at(part));
    }

    /** Whether a part of the model passes the whole test of {@link Detection}, given the fit of a model without it. */
    public boolean needs(Spot part, ChiSquared without) {
        double evidence = fit.misfit().evidence(without.reduced() * without.count(), fitted.cost());
        double roughness = fit.roughnessOf(fitted.sketch()).at(part);
        return evidence > Detection.barFor(part, sight.resolution()) * Detection.doubt(fitted.sketch(), roughness);
    }

    private Optional<Peak> tested(Spot spot, double cost) {
        double evidence = fit.misfit().evidence(fitted.cost(), cost);
        double bar = Detection.barFor(spot, sight.resolution());
        if (evidence < bar) {
            return Optional.empty();
        }
        double roughness = fit.roughnessOf(fitted.sketch().plus(spot)).at(spot);
        return Optional.of(new Peak(spot, Math.sqrt(evidence / roughness)))
                .filter(peak -> evidence > bar * Detection.doubt(fitted.sketch(), roughness));
    }
}
