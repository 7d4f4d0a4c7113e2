package org.cloister.app;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.cloister.api.internal.CsvWriter;
import org.cloister.evaluation.internal.Claim;
import org.cloister.evaluation.internal.Method;
import org.cloister.evaluation.internal.Reproduction;
import org.cloister.evaluation.internal.Trial;
import org.cloister.report.internal.Words;

/** The folder of files that a reproduction leaves, and the tables that end it on the terminal. */
final class ReproductionResults {
    /** The version of {@code reproduction.json}. Keys may be added without changing it. */
    private static final int VERSION = 1;

    private static final List<String> COLUMNS =
            List.of("sky", "redundant_stations", "method", "gain_error", "nrmse", "cross_correlation");

    private final Path table;
    private final Path summary;
    private final Path page;

    ReproductionResults(Path folder, boolean overwrite) {
        table = folder.resolve("reproduction.csv");
        summary = folder.resolve("reproduction.json");
        page = folder.resolve("reproduction.html");
        OutputFiles.requireFree(overwrite, List.of(table, summary, page));
    }

    void save(Reproduction result, Provenance provenance) {
        try (OutputFiles files = new OutputFiles()) {
            files.write(table, output -> {
                CsvWriter csv = new CsvWriter(output).row(COLUMNS);
                for (Trial trial : result.trials()) {
                    csv.row(cells(trial));
                }
                csv.flush();
            });
            files.writeText(summary, summary(result, provenance) + "\n");
            files.write(page, ReproducePage.of(result, provenance)::writeTo);
            files.commit();
        }
    }

    void tell(Reproduction result, Provenance provenance, PrintWriter out, boolean json) {
        if (json) {
            out.println(summary(result, provenance));
            return;
        }
        result.experiment().skies().forEach(sky -> printCurves(result, sky.name(), out));
        String statement = "";
        for (Claim claim : result.claims()) {
            if (!claim.statement().equals(statement)) {
                statement = claim.statement();
                out.println(statement);
            }
            out.printf(
                    "  %-13s  %s, %s: %s%n",
                    claim.holds() ? "holds" : "does not hold",
                    claim.sky(),
                    claim.method().label(),
                    claim.figures());
        }
        out.printf(Locale.ROOT, "%nTable: %s%nReport: %s%nTime: %.0f s%n", table, page, provenance.seconds());
    }

    private static void printCurves(Reproduction result, String sky, PrintWriter out) {
        out.printf("NRMSE of %s, at a beam of %s%n%-32s", sky, result.beams().get(sky), "gain error");
        result.experiment().gainErrors().forEach(level -> out.printf(" %6s", Words.percent(level)));
        for (boolean redundant : List.of(true, false)) {
            for (Method method : result.experiment().methods()) {
                out.printf("%n%-16s%-16s", redundant ? "all stations" : "no JCMT, APEX", method.label());
                result.curve(sky, redundant, method).forEach(trial -> out.printf(Locale.ROOT, "%7.3f", trial.nrmse()));
            }
        }
        out.printf("%n%n");
    }

    private static String summary(Reproduction result, Provenance provenance) {
        return Json.of(Json.object(
                "version", VERSION,
                "cloister", Version.number(),
                "command", provenance.command(),
                "input_sha256", provenance.checksums(),
                "claims",
                        result.claims().stream()
                                .map(claim -> Json.object(
                                        "claim",
                                        claim.statement(),
                                        "sky",
                                        claim.sky(),
                                        "method",
                                        claim.method().label(),
                                        "figures",
                                        claim.figures(),
                                        "holds",
                                        claim.holds()))
                                .toList(),
                "trials",
                        result.trials().stream()
                                .map(ReproductionResults::byColumn)
                                .toList()));
    }

    private static Map<String, Object> byColumn(Trial trial) {
        Map<String, Object> values = new LinkedHashMap<>();
        Iterator<Object> cells = cells(trial).iterator();
        COLUMNS.forEach(column -> values.put(column, cells.next()));
        return values;
    }

    private static List<Object> cells(Trial trial) {
        return List.of(
                trial.sky(),
                trial.redundant(),
                trial.method().label(),
                trial.gainError(),
                trial.nrmse(),
                trial.crossCorrelation());
    }
}
