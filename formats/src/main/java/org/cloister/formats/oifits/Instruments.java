package org.cloister.formats.oifits;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.cloister.api.InputException;
import org.cloister.api.internal.Earth;
import org.cloister.formats.internal.FitsTable;

/** Picks among a file's instruments, and notices two that recorded the same light. */
final class Instruments {
    /** The channels of one exposure are stamped up to this far apart, and changing instruments takes longer. */
    private static final double SAME_EXPOSURE_SECONDS = 120;

    /** No beam is split among more; the limit keeps the search linear. */
    private static final int MOST_AT_ONCE = 8;

    /** GRAVITY's two polarizations are different photons. */
    private static final Pattern POLARIZATION = Pattern.compile("_P[12]$");

    private record Exposure(int firstStation, int secondStation, long tick) {}

    private final Set<String> chosen = new HashSet<>();
    private final Map<String, DoubleSummaryStatistics> wavelengths = new HashMap<>();
    private final Map<Exposure, Set<String>> byExposure = new HashMap<>();

    /** The request is names with commas between them. Each is a whole name, or else the start of some. */
    Instruments(List<FitsTable> data, Optional<String> request) {
        List<String> names = data.stream().map(Instruments::of).distinct().toList();
        if (request.isEmpty()) {
            chosen.addAll(names);
        } else if (names.contains(request.get())) {
            chosen.add(request.get());
        } else {
            Stream.of(request.get().split(",", -1)).forEach(name -> chosen.addAll(matching(name.strip(), names)));
        }
    }

    static String of(FitsTable table) {
        return table.header().text("INSNAME");
    }

    boolean includes(FitsTable table) {
        return chosen.contains(of(table));
    }

    /** Records that an instrument gave a usable measurement. */
    void measured(String instrument, double metres) {
        wavelengths
                .computeIfAbsent(instrument, name -> new DoubleSummaryStatistics())
                .accept(metres);
    }

    /** Records when an instrument used a baseline. An unknown time, which is zero, shows nothing. */
    void exposed(String instrument, int[] stations, double mjd) {
        long tick = (long) Math.floor(mjd * Earth.SECONDS_PER_DAY / SAME_EXPOSURE_SECONDS);
        // Two ticks, so that stamps on either side of a boundary still meet.
        for (int later = 0; later < 2 && mjd > 0 && chosen.size() > 1; later++) {
            Set<String> present = byExposure.computeIfAbsent(
                    new Exposure(Math.min(stations[0], stations[1]), Math.max(stations[0], stations[1]), tick + later),
                    key -> new LinkedHashSet<>());
            if (present.size() < MOST_AT_ONCE) {
                present.add(instrument);
            }
        }
    }

    void noteSharedLight(Consumer<String> notes) {
        List<String> pairs = new ArrayList<>();
        for (Set<String> present : new HashSet<>(byExposure.values())) {
            for (String one : present) {
                present.stream()
                        .filter(other -> one.compareTo(other) < 0 && shareLight(one, other))
                        .forEach(other -> pairs.add(one + " and " + other));
            }
        }
        pairs.stream()
                .distinct()
                .sorted()
                .limit(MOST_AT_ONCE)
                .forEach(pair -> notes.accept("the instruments " + pair + " observed the same baselines and wavelengths"
                        + " at once, so the same light is counted twice; choose one with --instrument"));
    }

    private boolean shareLight(String one, String other) {
        DoubleSummaryStatistics first = wavelengths.get(one);
        DoubleSummaryStatistics second = wavelengths.get(other);
        boolean arePolarizations = POLARIZATION.matcher(one).find()
                && POLARIZATION.matcher(other).find()
                && one.charAt(one.length() - 1) != other.charAt(other.length() - 1);
        return first != null
                && second != null
                && first.getMin() <= second.getMax()
                && second.getMin() <= first.getMax()
                && !arePolarizations;
    }

    private static List<String> matching(String typed, List<String> names) {
        List<String> whole = names.stream().filter(typed::equalsIgnoreCase).toList();
        List<String> found = !whole.isEmpty() || typed.isEmpty()
                ? whole
                : names.stream()
                        .filter(name -> name.toUpperCase(Locale.ROOT).startsWith(typed.toUpperCase(Locale.ROOT)))
                        .toList();
        if (found.isEmpty()) {
            throw InputException.unknownName("instrument", typed, names);
        }
        return found;
    }
}
