package org.cloister.engine.input;

import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cloister.api.InputException;
import org.cloister.api.data.Band;
import org.cloister.api.data.Observation;
import org.cloister.api.data.Samples;
import org.cloister.api.data.Slot;
import org.cloister.api.data.Station;
import org.cloister.api.internal.Earth;

/** Applies a selection to the files of one reading, and remembers their stations to find a mistyped name. */
final class Selector {
    private final Selection selection;
    private final Selection.Names named;
    private final Set<String> stationsSeen = new LinkedHashSet<>();

    Selector(Selection selection) {
        this.selection = selection;
        named = selection.names;
    }

    /** A filter for the parts of one file, which must come in order of time. */
    UnaryOperator<Observation> forFile() {
        return selection.equals(Selection.ALL) ? UnaryOperator.identity() : new Filter();
    }

    /** Throws an {@link InputException} if a name that was given was in none of the data. */
    void requireNamesSeen() {
        Stream.concat(named.kept().stream(), named.flagged().stream())
                .filter(name -> stationsSeen.stream().noneMatch(name::equalsIgnoreCase))
                .findFirst()
                .ifPresent(name -> {
                    throw InputException.unknownName("station", name, stationsSeen);
                });
        for (String baseline : named.flaggedBaselines()) {
            if (stationsSeen.stream()
                    .noneMatch(one -> stationsSeen.stream().anyMatch(other -> joins(baseline, one, other)))) {
                throw new InputException("'%s' is not a baseline; join two of these with a hyphen: %s"
                        .formatted(baseline, String.join(", ", stationsSeen)));
            }
        }
    }

    /** Names may hold hyphens themselves, so a baseline is matched and not split. */
    private static boolean joins(String baseline, String one, String other) {
        return baseline.equalsIgnoreCase(one + "-" + other) || baseline.equalsIgnoreCase(other + "-" + one);
    }

    private final class Filter implements UnaryOperator<Observation> {
        private double midnightMjd = Double.POSITIVE_INFINITY;

        @Override
        public Observation apply(Observation part) {
            Samples samples = part.samples();
            List<String> names = part.stations().stream().map(Station::name).toList();
            stationsSeen.addAll(names);
            samples.slots().forEach(slot -> midnightMjd = Math.min(midnightMjd, Math.floor(slot.mjd())));
            BitSet stations = new BitSet();
            IntStream.range(0, names.size())
                    .filter(station -> keepsStation(names.get(station)))
                    .forEach(stations::set);
            BitSet chosen = new BitSet();
            samples.slots().stream()
                    .filter(slot -> keepsSlot(slot, part.bands().get(slot.band())))
                    .flatMapToInt(slot -> IntStream.range(slot.start(), slot.end()))
                    .filter(i -> stations.get(samples.firstStation(i))
                            && stations.get(samples.secondStation(i))
                            && selection.lengths.includes(samples.length(i)))
                    .filter(i -> named.flaggedBaselines().isEmpty()
                            || named.flaggedBaselines().stream()
                                    .noneMatch(baseline -> joins(
                                            baseline,
                                            names.get(samples.firstStation(i)),
                                            names.get(samples.secondStation(i)))))
                    .forEach(chosen::set);
            return chosen.cardinality() == samples.size() ? part : part.select(chosen::get);
        }

        private boolean keepsStation(String name) {
            return (named.kept().isEmpty() || named.kept().stream().anyMatch(name::equalsIgnoreCase))
                    && named.flagged().stream().noneMatch(name::equalsIgnoreCase);
        }

        private boolean keepsSlot(Slot slot, Band band) {
            // To the second, as times are shown and typed.
            double hours = Math.rint((slot.mjd() - midnightMjd) * Earth.SECONDS_PER_DAY) / 3600;
            return allow(selection.times.keptHours(), hours)
                    && selection.times.flaggedHours().stream().noneMatch(range -> range.includes(hours))
                    && allow(selection.times.scans(), slot.scan() + 1)
                    && allow(selection.windows, band.window() + 1);
        }

        private static boolean allow(List<Range> ranges, double value) {
            return ranges.isEmpty() || ranges.stream().anyMatch(range -> range.includes(value));
        }
    }
}
