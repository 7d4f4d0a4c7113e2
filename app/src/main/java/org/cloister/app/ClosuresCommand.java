package org.cloister.app;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.cloister.api.internal.CsvWriter;
import org.cloister.evaluation.internal.ClosureTables;
import org.cloister.report.internal.OutputFiles;
import org.cloister.report.internal.Places;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "closures",
        sortOptions = false,
        description = "List closure phases or closure amplitudes with their errors, or their counts over time, as CSV.")
final class ClosuresCommand implements Callable<Integer> {
    private enum Table {
        PHASES,
        AMPLITUDES,
        COUNTS
    }

    @Spec
    private CommandSpec spec;

    @Mixin
    private InputOptions input;

    @Option(names = "--table", paramLabel = "KIND", description = "phases (the default), amplitudes or counts.")
    private Table table = Table.PHASES;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description = "Default: standard output.")
    private @Nullable Path output;

    @Option(names = "--overwrite", description = "Replace earlier results.")
    private boolean overwrite;

    @Mixin
    private ClosureOptions closures;

    @Mixin
    private ImagerOptions imagerOptions;

    @Override
    public Integer call() throws IOException {
        Places.requireApart(input.files().stream(), Stream.of(output), overwrite);
        ClosureTables tables = new ClosureTables(input.read(imagerOptions.imager()), closures.rules());
        PrintWriter out = spec.commandLine().getOut();
        if (output == null) {
            write(tables, new CsvWriter(out));
        } else {
            AtomicInteger rows = new AtomicInteger();
            OutputFiles.writeNow(output, stream -> rows.set(write(tables, new CsvWriter(stream))));
            out.printf(
                    Locale.ROOT,
                    "Wrote %s: %d rows of %s%n",
                    output,
                    rows.get(),
                    table.name().toLowerCase(Locale.ROOT));
        }
        if (table != Table.PHASES && tables.baselinesBelowNoise() > 0) {
            spec.commandLine()
                    .getErr()
                    .printf(
                            Locale.ROOT,
                            "note: %d baselines with no amplitude above their noise are in no closure amplitude%n",
                            tables.baselinesBelowNoise());
        }
        return 0;
    }

    private int write(ClosureTables tables, CsvWriter csv) throws IOException {
        int rows =
                switch (table) {
                    case PHASES -> tables.writePhases(csv);
                    case AMPLITUDES -> tables.writeAmplitudes(csv);
                    case COUNTS -> tables.writeCounts(csv);
                };
        csv.flush();
        return rows;
    }
}
