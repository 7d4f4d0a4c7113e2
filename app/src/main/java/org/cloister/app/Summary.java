package org.cloister.app;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import org.cloister.api.Image;
import org.cloister.engine.Reconstruction;
import org.cloister.engine.RoundResult;
import org.cloister.engine.TermFit;

/** The content of {@code summary.json}. */
final class Summary {
    /** The format's version. Keys may be added without changing it. */
    private static final int VERSION = 1;

    private Summary() {}

    static String of(Reconstruction result, List<String> warnings, Provenance provenance) {
        Image image = result.image();
        Map<String, Object> summary = Json.object(
                "version", VERSION,
                "cloister", Version.number(),
                "command", provenance.command(),
                "input_sha256", provenance.checksums(),
                "target", image.header().target().name(),
                "flux_jy", image.fluxJy(),
                "outside_flux_jy", result.outsideFluxJy(),
                "pixels", image.grid().width(),
                "pixel_size_rad", image.grid().pixelSize().radians(),
                "resolution_rad", result.observation().resolution().radians(),
                "chi2", byTerm(result.fits(), TermFit::chiSquared),
                "counts", byTerm(result.fits(), TermFit::count),
                "warnings", warnings,
                "settings", result.recipe().settings(),
                "reasons", result.reasons());
        result.gains()
                .ifPresent(gains -> summary.put(
                        "gains",
                        Json.object(
                                "log_amplitude_scatter",
                                gains.amplitudeScatter(),
                                "by_station",
                                gains.amplitudeScatterByStation())));
        summary.put("ensemble_members", result.members().size());
        summary.put("rounds", result.rounds().stream().map(Summary::round).toList());
        summary.put("seconds", Math.round(100 * provenance.seconds()) / 100.0);
        return Json.of(summary);
    }

    private static Map<String, Object> round(RoundResult round) {
        return Json.object(
                "added_noise", round.addedNoise(),
                "iterations", round.outcome().iterations(),
                "evaluations", round.evaluations(),
                "stop_reason", round.outcome().reason().name().toLowerCase(Locale.ROOT),
                "cost", round.outcome().cost(),
                "chi2", byTerm(round.fits(), TermFit::chiSquared));
    }

    private static Map<String, Object> byTerm(List<TermFit> fits, Function<TermFit, Object> value) {
        Map<String, Object> values = new LinkedHashMap<>();
        fits.forEach(fit -> values.put(fit.term(), value.apply(fit)));
        return values;
    }
}
