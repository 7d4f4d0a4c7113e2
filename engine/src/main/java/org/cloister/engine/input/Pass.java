package org.cloister.engine.input;

import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.cloister.api.Angle;
import org.cloister.api.InputException;
import org.cloister.api.data.Observation;
import org.cloister.api.plugin.ReadContext;
import org.cloister.engine.Averager;
import org.cloister.engine.Imager;

/** One pass over some files, which selects from each and joins what is left. */
final class Pass {
    /** The first part of a file may lack the shortest baselines, which set the field. */
    private static final double FIELD_MARGIN = 2;

    private final Imager imager;
    private final List<ReadContext> requests;
    private final Selector selector;
    private final Consumer<String> notes;
    private final Map<String, Long> dropped = new LinkedHashMap<>();
    private long usable;

    Pass(Imager imager, List<ReadContext> requests, Selector selector, Consumer<String> notes) {
        this.imager = imager;
        this.requests = Repeats.removed(requests, ReadContext::file, notes);
        this.selector = selector;
        this.notes = notes;
    }

    Observation whole() {
        return join(request -> selectedIn(selector.forFile(), read(request)));
    }

    /**
     * Averages the files that come in parts, and no others.
     *
     * @param field the field to keep sharp, if it is known
     */
    Observation averagingLarge(Optional<Angle> field, double mostSeconds) {
        return join(request -> averagingLarge(request, field, mostSeconds));
    }

    /** Joins what a reading makes of each file, which may be nothing. */
    Observation join(Function<ReadContext, Optional<Observation>> reading) {
        List<Observation> kept =
                requests.stream().map(reading).flatMap(Optional::stream).toList();
        selector.requireNamesSeen();
        if (kept.isEmpty()) {
            throw new InputException("the selection leaves none of the " + usable + " visibilities");
        }
        return Observation.join(kept, notes);
    }

    /** Checks each part of a file, and hands over what is selected from it, unless that is nothing. */
    void inParts(ReadContext request, Consumer<Observation> check, Consumer<Observation> receiver) {
        UnaryOperator<Observation> filter = selector.forFile();
        Consumer<Observation> select =
                check.andThen(part -> selectedIn(filter, part).ifPresent(receiver));
        select.accept(read(request.inParts(PartAverager.PART_SAMPLES, select)));
    }

    /** How many measurements the readers have kept so far, before any selection. */
    long usable() {
        return usable;
    }

    /** How many they have left out, by reason. */
    Map<String, Long> dropped() {
        return Collections.unmodifiableMap(dropped);
    }

    void note(Path file, String remark) {
        notes.accept(file + ": " + remark);
    }

    static Optional<Observation> selectedIn(UnaryOperator<Observation> filter, Observation part) {
        return Optional.of(filter.apply(part)).filter(left -> left.samples().size() > 0);
    }

    private Optional<Observation> averagingLarge(ReadContext request, Optional<Angle> field, double mostSeconds) {
        PartAverager parts = new PartAverager(
                first -> field.orElseGet(() -> Averager.naturalField(first).times(FIELD_MARGIN)),
                (averager, part) -> averager.get().inTime(averager.get().inFrequency(part), mostSeconds));
        UnaryOperator<Observation> filter = selector.forFile();
        ReadContext context = request.inParts(
                PartAverager.PART_SAMPLES, part -> selectedIn(filter, part).ifPresent(parts::add));
        Optional<Observation> last = selectedIn(filter, read(context));
        if (parts.count() == 0) {
            return last;
        }
        last.ifPresent(parts::add);
        Observation averaged = parts.result();
        note(
                context.file(),
                "%d visibilities were averaged to %d while they were read; %s"
                        .formatted(parts.samplesGiven(), averaged.samples().size(), parts.limits()));
        return Optional.of(averaged);
    }

    private Observation read(ReadContext context) {
        Observation last = imager.read(context);
        context.notes().forEach(remark -> note(context.file(), remark));
        usable += context.usable();
        context.dropped().forEach((reason, count) -> dropped.merge(reason, count, Long::sum));
        return last;
    }
}
