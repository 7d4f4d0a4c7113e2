package org.cloister.app;

import java.util.ArrayList;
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
import picocli.CommandLine.Option;

/** Which visibilities to keep. Times, scans and IFs are counted in each file as {@code info} shows them. */
final class SelectionOptions {
    @Option(
            names = "--stations",
            split = ",",
            paramLabel = "NAME",
            description = "Keep only the baselines among these stations.")
    private List<String> kept = new ArrayList<>();

    @Option(names = "--flag-stations", split = ",", paramLabel = "NAME", description = "Leave out these stations.")
    private List<String> flagged = new ArrayList<>();

    @Option(names = "--flag-baselines", split = ",", paramLabel = "A-B", description = "Leave out these baselines.")
    private List<String> flaggedBaselines = new ArrayList<>();

    @Option(
            names = "--times",
            split = ",",
            paramLabel = "RANGE",
            description = "Keep only these hours of UTC, from the first day's midnight, such as 2:30..26:00.")
    private List<String> times = new ArrayList<>();

    @Option(names = "--flag-times", split = ",", paramLabel = "RANGE", description = "Leave out these hours.")
    private List<String> flaggedTimes = new ArrayList<>();

    @Option(
            names = "--scans",
            split = ",",
            paramLabel = "RANGE",
            description = "Keep only these scans, such as 3,5..9.")
    private List<String> scans = new ArrayList<>();

    @Option(names = "--ifs", split = ",", paramLabel = "RANGE", description = "Keep only these IFs, such as 1..4.")
    private List<String> windows = new ArrayList<>();

    @Option(
            names = "--uv-range",
            paramLabel = "RANGE",
            description = "Keep only baselines of these lengths in wavelengths, such as 100M..8G or 0.1G..")
    private String lengths = "..";

    private final Set<String> stationsSeen = new LinkedHashSet<>();

    /** A filter for the parts of one file, which must come in order of time. */
    UnaryOperator<Observation> forFile() {
        return new Filter();
    }

    /** Throws an {@link InputException} if a name that was given was in none of the data. */
    void requireNamesSeen() {
        Stream.concat(kept.stream(), flagged.stream())
                .filter(name -> stationsSeen.stream().noneMatch(name::equalsIgnoreCase))
                .findFirst()
                .ifPresent(name -> {
                    throw InputException.unknownName("station", name, stationsSeen);
                });
        for (String baseline : flaggedBaselines) {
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
        private final List<Range> keptHours =
                times.stream().map(text -> Range.ofTimes("--times", text)).toList();
        private final List<Range> flaggedHours = flaggedTimes.stream()
                .map(text -> Range.ofTimes("--flag-times", text))
                .toList();
        private final List<Range> keptScans =
                scans.stream().map(text -> Range.ofNumbers("--scans", text)).toList();
        private final List<Range> keptWindows =
                windows.stream().map(text -> Range.ofNumbers("--ifs", text)).toList();
        private final Range keptLengths = Range.ofBaselines("--uv-range", lengths);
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
                            && keptLengths.includes(samples.length(i)))
                    .filter(i -> flaggedBaselines.isEmpty()
                            || flaggedBaselines.stream()
                                    .noneMatch(baseline -> joins(
                                            baseline,
                                            names.get(samples.firstStation(i)),
                                            names.get(samples.secondStation(i)))))
                    .forEach(chosen::set);
            return chosen.cardinality() == samples.size() ? part : part.select(chosen::get);
        }

        private boolean keepsStation(String name) {
            return (kept.isEmpty() || kept.stream().anyMatch(name::equalsIgnoreCase))
                    && flagged.stream().noneMatch(name::equalsIgnoreCase);
        }

        private boolean keepsSlot(Slot slot, Band band) {
            // To the second, as times are shown and typed.
            double hours = Math.rint((slot.mjd() - midnightMjd) * Earth.SECONDS_PER_DAY) / 3600;
            return allow(keptHours, hours)
                    && flaggedHours.stream().noneMatch(range -> range.includes(hours))
                    && allow(keptScans, slot.scan() + 1)
                    && allow(keptWindows, band.window() + 1);
        }

        private static boolean allow(List<Range> ranges, double value) {
            return ranges.isEmpty() || ranges.stream().anyMatch(range -> range.includes(value));
        }
    }
}
