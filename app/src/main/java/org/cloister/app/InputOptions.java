package org.cloister.app;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.cloister.api.Angle;
import org.cloister.api.data.Observation;
import org.cloister.api.internal.Earth;
import org.cloister.api.plugin.ReadContext;
import org.cloister.engine.Averager;
import org.cloister.engine.Imager;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The observations that a command reads. */
final class InputOptions {
    /** A part of this many samples takes about 200 MB while it is read and averaged. */
    static final int PART_SAMPLES = 1 << 20;

    /** The first part of a file may lack the shortest baselines, which set the field. */
    private static final double FIELD_MARGIN = 2;

    @Spec(Spec.Target.MIXEE)
    private CommandSpec command;

    @Parameters(
            arity = "1..*",
            paramLabel = "FILE",
            description = "Observations of one target, such as the bands of one day.")
    private List<Path> files;

    @Option(names = "--target", paramLabel = "NAME", description = "The target to take from a file that has several.")
    private @Nullable String target;

    @Option(names = "--wavelengths", paramLabel = "RANGE", description = "Read only these, such as 1.5um..1.7um.")
    private @Nullable String wavelengths;

    @Option(names = "--frequencies", paramLabel = "RANGE", description = "Read only these, such as 227GHz..229GHz.")
    private @Nullable String frequencies;

    List<Path> files() {
        return files;
    }

    /** Every sample of the files. */
    Observation read(Imager imager) {
        return Observation.join(
                files.stream().map(file -> read(imager, contextOf(file))).toList());
    }

    /**
     * As {@link #read(Imager)}, but a large file is averaged part by part while it is read, so that it is never held.
     *
     * @param field the field to keep sharp, if it is known
     * @param mostSeconds the longest average
     */
    Observation readAveragingLarge(Imager imager, Optional<Angle> field, double mostSeconds) {
        return Observation.join(files.stream()
                .map(file -> readAveragingLarge(imager, file, field, mostSeconds))
                .toList());
    }

    /** Reads a file, and tells the user what the reader assumed. */
    Observation read(Imager imager, ReadContext context) {
        Observation observation = imager.read(context);
        context.notes().forEach(note -> tell(context.file() + ": " + note));
        return observation;
    }

    ReadContext contextOf(Path file) {
        Range metres = wavelengths == null ? Range.ALL : Range.ofWavelengths("--wavelengths", wavelengths);
        Range hertz = frequencies == null ? Range.ALL : Range.ofFrequencies("--frequencies", frequencies);
        ReadContext context = ReadContext.of(file)
                .withWavelengths(
                        Math.max(metres.low(), Earth.LIGHT_METRES_PER_SECOND / hertz.high()),
                        Math.min(metres.high(), Earth.LIGHT_METRES_PER_SECOND / Math.max(0, hertz.low())));
        return target == null ? context : context.withTarget(target);
    }

    private Observation readAveragingLarge(Imager imager, Path file, Optional<Angle> field, double mostSeconds) {
        PartAverager parts = new PartAverager(
                first -> field.orElseGet(() -> Averager.naturalField(first).times(FIELD_MARGIN)),
                (averager, part) -> averager.get().inTime(averager.get().inFrequency(part), mostSeconds));
        ReadContext context = contextOf(file).inParts(PART_SAMPLES, parts::add);
        Observation last = read(imager, context);
        if (parts.count() == 0) {
            return last;
        }
        parts.add(last);
        Observation averaged = parts.result();
        tell("%s: %d visibilities were averaged to %d while they were read; %s"
                .formatted(file, context.usable(), averaged.samples().size(), parts.limits()));
        return averaged;
    }

    private void tell(String note) {
        command.commandLine().getErr().println("note: " + note);
    }
}
