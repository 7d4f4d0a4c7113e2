package org.cloister.report;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.cloister.engine.Posterior;
import org.cloister.engine.SampledParameter;
import org.cloister.report.internal.Json;

/** The part of {@code summary.json} that tells of draws from a posterior. */
final class PosteriorSummary {
    private PosteriorSummary() {}

    static Map<String, Object> of(Posterior posterior) {
        Map<String, Object> parameters = new LinkedHashMap<>();
        posterior.parameters().forEach((name, sampled) -> parameters.put(name, of(sampled)));
        return Json.object(
                "sampler", posterior.sampler(),
                "chains", posterior.chains(),
                "warm_up", posterior.warmUp(),
                "draws", posterior.draws(),
                "converged", posterior.isConverged(),
                "r_hat", posterior.rHat(),
                "ess", posterior.effectiveDraws(),
                "divergences", posterior.divergences(),
                "cut_short", posterior.cutShort(),
                "parameters", parameters,
                "modes",
                        posterior.modes().stream()
                                .map(mode -> Json.object(
                                        "weight", mode.weight(), "parameters", Summary.parameters(mode.parameters())))
                                .toList());
    }

    private static Map<String, Object> of(SampledParameter sampled) {
        return Json.object(
                "mean", sampled.mean(),
                "sigma", sampled.sigma(),
                "median", sampled.quantile(0.5),
                "interval_68", interval(sampled, 0.68),
                "interval_95", interval(sampled, 0.95),
                "unit", sampled.unit(),
                "r_hat", sampled.rHat(),
                "ess_bulk", sampled.bulkEffectiveDraws(),
                "ess_tail", sampled.tailEffectiveDraws());
    }

    private static List<Double> interval(SampledParameter sampled, double share) {
        return List.of(sampled.quantile((1 - share) / 2), sampled.quantile((1 + share) / 2));
    }
}
