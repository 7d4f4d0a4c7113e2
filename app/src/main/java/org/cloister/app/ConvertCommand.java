package org.cloister.app;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.cloister.api.Angle;
import org.cloister.api.InputException;
import org.cloister.api.data.Observation;
import org.cloister.api.data.Visibilities;
import org.cloister.api.plugin.ReadContext;
import org.cloister.engine.Averager;
import org.cloister.engine.Imager;
import org.cloister.formats.text.CsvVisibilityWriter;
import org.cloister.formats.uvfits.UvfitsWriter;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "convert",
        description = "Select, flag and average radio data, and write their Stokes I as UVFITS or CSV.",
        sortOptions = false)
final class ConvertCommand implements Runnable {
    private enum Format {
        UVFITS,
        CSV
    }

    private enum Bands {
        CHANNELS,
        IFS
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
    private @Nullable Bands averageFrequency;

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

    private long read;

    @Override
    public void run() {
        OutputFiles.requireFree(overwrite, List.of(output));
        double seconds = averageSeconds();
        Imager imager = imagerOptions.imager();
        List<Observation> converted = input.files().stream()
                .flatMap(file -> convert(imager, file, seconds).stream())
                .toList();
        selection.requireNamesSeen();
        if (converted.isEmpty()) {
            throw new InputException("the selection leaves none of the " + read + " visibilities");
        }
        Observation all = Observation.join(converted);
        boolean csv = format == null ? output.toString().matches("(?i).*\\.(csv|txt)") : format == Format.CSV;
        OutputFiles.writeNow(output, stream -> {
            if (csv) {
                CsvVisibilityWriter.write(all, stream);
            } else {
                UvfitsWriter.write(all, stream);
            }
        });
        int written = all.samples().size();
        spec.commandLine()
                .getOut()
                .println(
                        json
                                ? Json.of(Json.object(
                                        "output", output, "visibilities_read", read, "visibilities", written))
                                : "Read %d visibilities, and wrote %d to %s".formatted(read, written, output));
    }

    private Optional<Observation> convert(Imager imager, Path file, double seconds) {
        UnaryOperator<Observation> filter = selection.forFile();

        PartAverager parts = new PartAverager(
                first -> field != null ? field : Averager.naturalField(first),
                (averager, part) -> average(averager, part, seconds));
        Consumer<Observation> keep = part -> {
            if (part.find(Visibilities.class).isEmpty()) {
                throw new InputException(file + " holds optical data, which have no complex visibilities to convert");
            }
            Optional.of(filter.apply(part)).filter(ConvertCommand::hasSamples).ifPresent(parts::add);
        };
        ReadContext context = input.contextOf(file).inParts(InputOptions.PART_SAMPLES, keep);
        keep.accept(input.read(imager, context));
        read += context.usable();
        if (parts.count() == 0) {
            return Optional.empty();
        }
        if (averageTime != null || averageFrequency != null) {
            spec.commandLine().getErr().println("note: " + file + ": averaged " + parts.limits());
        }
        Observation whole = parts.result();
        Visibilities data = whole.visibilities();
        return Optional.of(whole.select(i -> data.signalToNoise(i) >= leastSignalToNoise))
                .filter(ConvertCommand::hasSamples);
    }

    private Observation average(Supplier<Averager> averager, Observation part, double seconds) {
        Observation narrowed = averageFrequency == null
                ? part
                : averageFrequency == Bands.IFS
                        ? averager.get().acrossWindows(part)
                        : averager.get().inFrequency(part);
        return averageTime == null ? narrowed : averager.get().inTime(narrowed, seconds);
    }

    private double averageSeconds() {
        if (averageTime == null || averageTime.equalsIgnoreCase("scan")) {
            return Double.POSITIVE_INFINITY;
        }
        double seconds = Range.quantity(averageTime, Map.of("s", 1.0, "min", 60.0, "h", 3600.0));
        if (!(seconds > 0)) {
            throw new InputException(
                    "--average-time takes a time such as 30s or 5min, or scan, not '" + averageTime + "'");
        }
        return seconds;
    }

    private static boolean hasSamples(Observation observation) {
        return observation.samples().size() > 0;
    }
}
