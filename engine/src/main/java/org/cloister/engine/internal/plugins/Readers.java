package org.cloister.engine.internal.plugins;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.cloister.api.InputException;
import org.cloister.api.data.Correlations;
import org.cloister.api.data.Observation;
import org.cloister.api.data.Station;
import org.cloister.api.internal.Reading;
import org.cloister.api.internal.StationFacts;
import org.cloister.api.internal.Unreadable;
import org.cloister.api.plugin.ObservationReaderProvider;
import org.cloister.api.plugin.Options;
import org.cloister.api.plugin.Plugin;
import org.cloister.api.plugin.ReadContext;

/** Picks the reader for a file by its content. */
public final class Readers {
    public static final String CROSS_HANDS = "cross-hands";

    /** With these two values, that option asks nothing of a format that has no cross hands. */
    public static final String IF_PRESENT = "if-present";

    public static final String COUNT = "count";

    /** As much of a file as the API promises to a reader that is asked whether it recognises it. */
    private static final int SNIFFED_BYTES = 1 << 16;

    private Readers() {}

    public static Observation read(List<ObservationReaderProvider> readers, ReadContext context) {
        return Reading.from(context.file(), () -> {
            ObservationReaderProvider reader = readerOf(context, readers);
            return wanted(reader.bind(optionsOf(reader, context)).read(context), context);
        });
    }

    /** What a context asks for of data that were read or built already. Few options can act on those. */
    public static Observation fromMemory(Observation data, ReadContext context) {
        return Reading.from(context.file(), () -> {
            String own = data.target().name();
            context.target().filter(name -> !name.equalsIgnoreCase(own)).ifPresent(name -> {
                throw InputException.unknownName("target", name, List.of(own));
            });
            Observation kept = wanted(withHands(withStationFacts(data, context), context), context);
            context.countUsable(kept.samples().size());
            return kept;
        });
    }

    private static Observation withStationFacts(Observation data, ReadContext context) {
        for (String name : context.options().keySet()) {
            if (!name.equals(CROSS_HANDS)
                    && StationFacts.OPTIONS.stream()
                            .noneMatch(fact -> fact.name().equals(name))) {
                throw new InputException("'" + name + "' acts only while a file is read, and not on data in memory");
            }
        }
        StationFacts facts = StationFacts.among(context.options());
        facts.namesNotAmong(data.stations().stream().map(Station::name).toList())
                .forEach(name -> context.note("it has no station " + name + " to give a feed angle, mount or feeds"));
        return data.withStations(facts::applyTo);
    }

    private static Observation withHands(Observation data, ReadContext context) {
        Object wish = context.options().getOrDefault(CROSS_HANDS, "no");
        if (wish.equals("yes") && data.find(Correlations.class).isEmpty()) {
            throw new InputException("polarisation needs the four hands, and these data were not given them");
        }
        return wish.equals("no") ? data.withoutCorrelations() : data;
    }

    private static ObservationReaderProvider readerOf(ReadContext context, List<ObservationReaderProvider> readers)
            throws IOException {
        Stream<ObservationReaderProvider> available =
                readers.stream().filter(reader -> reader.whyUnavailable().isEmpty());
        if (Files.isDirectory(context.file())) {
            return available
                    .filter(reader -> reader.recognizesFolder(context.file()))
                    .findFirst()
                    .orElseThrow(() -> Unreadable.folder(context.file()));
        }
        try (InputStream input = context.open()) {
            byte[] start = input.readNBytes(SNIFFED_BYTES);
            return available
                    .filter(reader -> reader.recognizes(start.clone()))
                    .findFirst()
                    .orElseThrow(() -> Unreadable.file(
                            start, readers.stream().map(Plugin::name).toList()));
        }
    }

    /** One request may cover files of several formats, so an option that a reader lacks is noted and not refused. */
    private static Options optionsOf(ObservationReaderProvider reader, ReadContext context) {
        Map<String, Object> known = new HashMap<>();
        context.options().forEach((name, value) -> {
            if (reader.options().stream().anyMatch(option -> option.name().equals(name))) {
                known.put(name, value);
            } else if (!(name.equals(CROSS_HANDS) && (value.equals(IF_PRESENT) || value.equals(COUNT)))) {
                context.note("the format " + reader.name() + " has no option '" + name + "', so it was not used");
            }
        });
        return Options.of(reader.options(), known);
    }

    /** The bands that a context asks for. A reader may leave that to us. */
    public static Observation wanted(Observation observation, ReadContext context) {
        if (observation.bands().stream().allMatch(context::wants)) {
            return observation;
        }
        BitSet kept = new BitSet();
        observation.samples().slots().stream()
                .filter(slot -> context.wants(observation.bands().get(slot.band())))
                .forEach(slot -> kept.set(slot.start(), slot.end()));
        if (kept.isEmpty()) {
            throw new InputException("it has no usable data in the range of wavelengths");
        }
        return observation.select(kept::get);
    }
}
