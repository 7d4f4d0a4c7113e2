package org.cloister.app;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import org.cloister.api.data.Observation;
import org.cloister.report.Provenance;
import org.cloister.report.Report;
import org.cloister.report.internal.OutputFiles;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** The page that shows an observation before any imaging. */
final class DataReportOptions {
    private static final Path DEFAULT = Path.of("report.html");

    @Option(names = "--report", description = "Also write a page that plots the data.")
    private boolean wanted;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "HTML",
            description = "Where to write that page; implies --report. Default: report.html.")
    private @Nullable Path file;

    @Option(names = "--overwrite", description = "Replace an earlier page.")
    private boolean overwrite;

    /** Writes the page if it was asked for, and says so on standard error. */
    void write(Supplier<Observation> observation, CommandSpec spec, List<Path> inputs) {
        if (!wanted && file == null) {
            return;
        }
        Path place = file == null ? DEFAULT : file;
        OutputFiles.requireFree(overwrite, List.of(place));
        Provenance provenance = Invocation.start(spec, inputs);
        OutputFiles.writeNow(
                place, Report.of(observation.get()).withOrigin(provenance.command(), provenance.checksums())::writeTo);
        spec.commandLine().getErr().println("Wrote " + place);
    }
}
