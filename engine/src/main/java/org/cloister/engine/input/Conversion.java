package org.cloister.engine.input;

import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.cloister.api.Angle;
import org.cloister.api.InputException;
import org.cloister.api.data.Observation;
import org.cloister.api.data.Visibilities;
import org.cloister.api.plugin.ReadContext;
import org.cloister.engine.Averager;
import org.cloister.engine.Imager;

/**
 * Selects and averages radio data part by part, as {@code cloister convert} does, so that only the result is held. It
 * is immutable.
 *
 * <pre>{@code
 * Conversion.DEFAULT.withTimeAveraging(60).run(imager, inputs, data -> UvfitsWriter.write(data, output));
 * }</pre>
 */
public final class Conversion {
    /** Averages nothing, and cuts nothing. */
    public static final Conversion DEFAULT =
            new Conversion(OptionalDouble.empty(), Optional.empty(), Optional.empty(), 0);

    /** How far averaging in frequency may reach. */
    public enum Bands {
        /** Over the channels of each IF. */
        CHANNELS,
        /** Across IFs too, which suits data whose IFs were calibrated together. */
        IFS
    }

    /** Takes the result, usually to write it. */
    @FunctionalInterface
    public interface Sink {
        void write(Observation converted) throws IOException;
    }

    /** How many visibilities the readers kept, how many the sink was given, and what they dropped by reason. */
    public record Counts(long read, long written, Map<String, Long> dropped) {}

    private final OptionalDouble seconds;
    private final Optional<Bands> bands;
    private final Optional<Angle> field;
    private final double leastSignalToNoise;

    private Conversion(
            OptionalDouble seconds, Optional<Bands> bands, Optional<Angle> field, double leastSignalToNoise) {
        this.seconds = seconds;
        this.bands = bands;
        this.field = field;
        this.leastSignalToNoise = leastSignalToNoise;
    }

    /** Averages for at most so long, within each scan. Infinity sets no other limit. */
    public Conversion withTimeAveraging(double mostSeconds) {
        if (!(mostSeconds > 0)) {
            throw new InputException("the time to average for must be above zero, not " + mostSeconds + " s");
        }
        return new Conversion(OptionalDouble.of(mostSeconds), bands, field, leastSignalToNoise);
    }

    /** Averages in frequency, before any averaging in time. */
    public Conversion withFrequencyAveraging(Bands reach) {
        return new Conversion(seconds, Optional.of(reach), field, leastSignalToNoise);
    }

    /** Sets the width of the field that averaging keeps sharp. By default it comes from each file's data. */
    public Conversion withField(Angle width) {
        return new Conversion(seconds, bands, Optional.of(width), leastSignalToNoise);
    }

    /** Leaves out what is weaker than this after averaging. */
    public Conversion withMinimumSignalToNoise(double ratio) {
        return new Conversion(seconds, bands, field, ratio);
    }

    /**
     * Converts the files into one observation. The sink is called once, and only when all of them have been read.
     *
     * @throws InputException if a file cannot be used or is optical, or nothing is left
     */
    public Counts run(Imager imager, Inputs inputs, Sink sink) throws IOException {
        Pass pass = inputs.start(imager);
        Observation all = pass.join(request -> convert(pass, request));
        sink.write(all);
        return new Counts(pass.usable(), all.samples().size(), pass.dropped());
    }

    private Optional<Observation> convert(Pass pass, ReadContext request) {
        PartAverager parts =
                new PartAverager(first -> field.orElseGet(() -> Averager.naturalField(first)), this::average);
        pass.inParts(request, part -> requireComplex(request, part), parts::add);
        if (parts.count() == 0) {
            return Optional.empty();
        }
        if (seconds.isPresent() || bands.isPresent()) {
            pass.note(request.file(), "averaged " + parts.limits());
        }
        return Pass.selectedIn(this::strongEnough, parts.result());
    }

    private static void requireComplex(ReadContext request, Observation part) {
        if (!part.hasStationGains()) {
            throw new InputException(
                    request.file() + " holds optical data, which have no complex visibilities to convert");
        }
    }

    private Observation average(Supplier<Averager> averager, Observation part) {
        Observation narrowed = bands.map(reach -> reach == Bands.IFS
                        ? averager.get().acrossWindows(part)
                        : averager.get().inFrequency(part))
                .orElse(part);
        return seconds.isEmpty() ? narrowed : averager.get().inTime(narrowed, seconds.getAsDouble());
    }

    private Observation strongEnough(Observation observation) {
        Visibilities data = observation.visibilities();
        return observation.select(i -> data.signalToNoise(i) >= leastSignalToNoise);
    }
}
