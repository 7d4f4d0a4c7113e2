package org.cloister.engine.input;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import org.cloister.api.Angle;
import org.cloister.api.data.Correlations;
import org.cloister.api.data.Observation;
import org.cloister.api.internal.Heap;
import org.cloister.engine.Averager;
import org.jspecify.annotations.Nullable;

/** Averages the parts of a file as they are read, and keeps only the averages. */
final class PartAverager {
    /** A part of this many samples takes about 200 MB while it is read and averaged. */
    static final int PART_SAMPLES = 1 << 20;

    /** An average as it is kept, and its copy while the parts are put together. */
    private static final double PEAK_BYTES_PER_SAMPLE = 220;

    private static final double PEAK_BYTES_WITH_HANDS = 600;

    private final Function<Observation, Angle> fieldOf;
    private final BiFunction<Supplier<Averager>, Observation, Observation> average;
    private final List<Observation> parts = new ArrayList<>();
    private @Nullable Averager averager;
    private Angle field = Angle.ZERO;
    private long samples;
    private long samplesGiven;

    /** The field to keep sharp is chosen once, from the first part, and only if an averager is asked for. */
    PartAverager(
            Function<Observation, Angle> fieldOf, BiFunction<Supplier<Averager>, Observation, Observation> average) {
        this.fieldOf = fieldOf;
        this.average = average;
    }

    void add(Observation part) {
        Observation averaged = average.apply(() -> averagerFor(part), part);
        samplesGiven += part.samples().size();
        samples += averaged.samples().size();
        boolean hasHands = part.find(Correlations.class).isPresent();
        Heap.require(
                (hasHands ? PEAK_BYTES_WITH_HANDS : PEAK_BYTES_PER_SAMPLE) * (double) samples,
                "keeping " + samples + " visibilities and more",
                "select fewer, or average them for a smaller --fov" + (hasHands ? ", or keep only --stokes I" : ""));
        parts.add(averaged);
    }

    int count() {
        return parts.size();
    }

    /** How many samples there were before averaging. */
    long samplesGiven() {
        return samplesGiven;
    }

    Observation result() {
        return Observation.concatenate(parts);
    }

    /** What the averages were held to, in words. */
    String limits() {
        return "for a field of " + field.rounded(3) + ", "
                + requireNonNull(averager).limits();
    }

    private Averager averagerFor(Observation part) {
        if (averager == null) {
            field = fieldOf.apply(part);
            averager = new Averager(field);
        }
        return averager;
    }
}
