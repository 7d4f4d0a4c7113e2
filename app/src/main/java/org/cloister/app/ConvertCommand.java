package org.cloister.app;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.cloister.api.Angle;
import org.cloister.api.data.Observation;
import org.cloister.engine.input.Conversion;
import org.cloister.engine.input.Inputs;
import org.cloister.formats.text.CsvVisibilityWriter;
import org.cloister.formats.uvfits.UvfitsWriter;
import org.cloister.report.internal.Json;
import org.cloister.report.internal.OutputFiles;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "convert",
        description = "Select, flag and average radio data, and write them as UVFITS, or their Stokes I as CSV.",
        sortOptions = false)
final class ConvertCommand implements Callable<Integer> {
    private enum Format {
        UVFITS,
        CSV
    }

    @Spec
    private CommandSpec spec;

    @Mixin
    private InputOptions input;

    @Option(
            names = {"-o", "--output"},
            required = true,
            paramLabel = "FILE",
            description = "The file to write.")
    private Path output = Path.of("");

    @Option(
            names = "--format",
            paramLabel = "uvfits|csv",
            description = "By default csv for a name that ends in .csv or .txt, and otherwise uvfits.")
    private @Nullable Format format;

    @Option(names = "--overwrite", description = "Replace the file if it exists.")
    private boolean overwrite;

    @Mixin
    private KeptStokes stokes;

    @Mixin
    private SelectionOptions selection;

    @Option(
            names = "--average-time",
            paramLabel = "TIME",
            description = "Average for at most this long, such as 30s or 5min, or over each scan: scan.")
    private @Nullable String averageTime;

    @Option(
            names = "--average-frequency",
            paramLabel = "channels|ifs",
            description = "Average the channels of each IF, or across IFs too.")
    private Conversion.@Nullable Bands averageFrequency;

    @Option(
            names = "--fov",
            paramLabel = "ANGLE",
            description = "The field that averaging must keep sharp; by default it comes from the data.")
    private @Nullable Angle field;

    @Option(
            names = "--min-snr",
            paramLabel = "RATIO",
            description = "Leave out what is weaker than this after averaging.")
    private double leastSignalToNoise;

    @Mixin
    private ImagerOptions imagerOptions;

    @Option(names = "--json", description = "Print JSON, and nothing else.")
    private boolean json;

    @Override
    public Integer call() throws IOException {
        OutputFiles.requireFree(overwrite, List.of(output));
        Inputs inputs = stokes.of(input.inputs().withSelection(selection.selection()), !writesCsv());
        Conversion.Counts counts = conversion().run(imagerOptions.imager(), inputs, this::write);
        PrintWriter out = spec.commandLine().getOut();
        if (json) {
            out.println(Json.of(Json.object(
                    "output",
                    output,
                    "visibilities_read",
                    counts.read(),
                    "visibilities",
                    counts.written(),
                    "dropped",
                    counts.dropped())));
        } else {
            out.println("Read %d visibilities, and wrote %d to %s".formatted(counts.read(), counts.written(), output));
            long dropped = counts.dropped().values().stream()
                    .mapToLong(Long::longValue)
                    .sum();
            if (dropped > 0) {
                out.println("Dropped %d of %d while reading: %s"
                        .formatted(dropped, dropped + counts.read(), InventoryText.reasons(counts.dropped())));
            }
        }
        return 0;
    }

    private Conversion conversion() {
        Conversion conversion = Conversion.DEFAULT.withMinimumSignalToNoise(leastSignalToNoise);
        if (averageTime != null) {
            conversion = conversion.withTimeAveraging(Quantities.secondsOrScan("--average-time", averageTime));
        }
        if (averageFrequency != null) {
            conversion = conversion.withFrequencyAveraging(averageFrequency);
        }
        return field == null ? conversion : conversion.withField(field);
    }

    private boolean writesCsv() {
        return format == null ? output.toString().matches("(?i).*\\.(csv|txt)") : format == Format.CSV;
    }

    private void write(Observation converted) {
        OutputFiles.writeNow(output, stream -> {
            if (writesCsv()) {
                CsvVisibilityWriter.write(converted, stream);
            } else {
                UvfitsWriter.write(converted, stream);
            }
        });
    }
}
