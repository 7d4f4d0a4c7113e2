package org.cloister.report;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import org.cloister.api.Angle;
import org.cloister.api.internal.CsvWriter;
import org.cloister.engine.Companion;
import org.cloister.engine.ContrastLimit;
import org.cloister.engine.ShapeFit;
import org.cloister.report.internal.Json;

/** What a fit of shapes adds to a results folder: the key {@code fit} of the summary, and the table of limits. */
final class FitSummary {
    private FitSummary() {}

    static Map<String, Object> of(ShapeFit fit) {
        List<String> names = fit.fittedNames();
        Map<String, Object> summary = Json.object(
                "reduced_chi2", fit.reducedChiSquared(),
                "degrees_of_freedom", fit.degreesOfFreedom(),
                "errors_scaled", fit.errorScale() > 1,
                "error_scale", fit.errorScale(),
                "notes", fit.notes(),
                "upper_limits", fit.upperLimits(),
                "priors", fit.priors(),
                "correlation", Json.object("names", names, "matrix", correlations(fit, names)),
                "rivals", fit.rivals().stream().map(FitSummary::rival).toList());
        fit.companion().ifPresent(companion -> summary.put("companion", companion(companion)));
        return summary;
    }

    static void writeLimits(Companion companion, OutputStream output) throws IOException {
        CsvWriter csv = new CsvWriter(output).row("separation_mas", "contrast", "median_contrast");
        for (ContrastLimit limit : companion.limits()) {
            csv.row(List.copyOf(limit(limit).values()));
        }
        csv.flush();
    }

    private static List<List<Double>> correlations(ShapeFit fit, List<String> names) {
        return names.stream()
                .map(row -> names.stream()
                        .map(column -> fit.correlation(row, column))
                        .toList())
                .toList();
    }

    private static Map<String, Object> rival(ShapeFit.Rival rival) {
        return Json.object("extra_chi2", rival.extraChiSquared(), "parameters", Summary.parameters(rival.parameters()));
    }

    private static Map<String, Object> companion(Companion companion) {
        return Json.object(
                "name", companion.name(),
                "significance", companion.significance(),
                "detected", companion.isDetected(),
                "separation", Summary.parameter(companion.separation()),
                "position_angle", Summary.parameter(companion.positionAngle()),
                "contrast", Summary.parameter(companion.contrast()),
                "limits", companion.limits().stream().map(FitSummary::limit).toList());
    }

    private static Map<String, Object> limit(ContrastLimit limit) {
        return Json.object(
                "separation_mas", limit.separation().in(Angle.Unit.MILLIARCSECOND),
                "contrast", limit.contrast(),
                "median_contrast", limit.medianContrast());
    }
}
