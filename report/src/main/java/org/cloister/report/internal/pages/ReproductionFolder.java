package org.cloister.report.internal.pages;

import java.nio.file.Path;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.cloister.api.internal.CsvWriter;
import org.cloister.engine.internal.Version;
import org.cloister.evaluation.internal.Reproduction;
import org.cloister.evaluation.internal.Trial;
import org.cloister.report.Provenance;
import org.cloister.report.internal.Json;
import org.cloister.report.internal.OutputFiles;

/** The folder of files that a reproduction leaves. */
public final class ReproductionFolder {
    /** The version of {@code reproduction.json}. Keys may be added without changing it. */
    private static final int VERSION = 1;

    private static final List<String> COLUMNS =
            List.of("sky", "redundant_stations", "method", "gain_error", "nrmse", "cross_correlation");

    private final Path table;
    private final Path summary;
    private final Path page;

    public ReproductionFolder(Path folder, boolean overwrite) {
        table = folder.resolve("reproduction.csv");
        summary = folder.resolve("reproduction.json");
        page = folder.resolve("reproduction.html");
        OutputFiles.requireFree(overwrite, List.of(table, summary, page));
    }

    public void save(Reproduction result, Provenance provenance) {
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

    public Path table() {
        return table;
    }

    public Path page() {
        return page;
    }

    /** The text of {@code reproduction.json}. */
    public static String summary(Reproduction result, Provenance provenance) {
        return Json.of(Json.object(
                "version", VERSION,
                "cloister", Version.current(),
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
                                .map(ReproductionFolder::byColumn)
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
