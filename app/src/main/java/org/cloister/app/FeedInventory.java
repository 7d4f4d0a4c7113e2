package org.cloister.app;

import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.cloister.api.Angle;
import org.cloister.api.data.FieldRotation;
import org.cloister.api.data.Observation;
import org.cloister.api.data.Samples;
import org.cloister.api.data.Slot;
import org.cloister.api.data.Station;
import org.cloister.api.internal.Earth;
import org.cloister.api.plugin.ReadContext;
import org.cloister.report.internal.Json;

/** What some observations hold for polarisation: their hands and, if there are cross hands, how each feed turns. */
final class FeedInventory {
    private static final Set<String> CROSS_HANDS = Set.of("RL", "LR", "XY", "YX", "Q", "U");
    private static final int TURN = 360;

    /** Away from the zenith, feeds turn by well under a degree in this time. */
    private static final double STEP_SECONDS = 20;

    /** The shortest arc that holds all of a station's angles, in whole degrees. */
    private record Arc(int from, int span) {}

    /** A station, and the whole degrees at which its feeds were seen. */
    private record Entry(Station station, BitSet degrees) {
        Optional<Arc> arc() {
            return degrees.stream()
                    .mapToObj(from -> {
                        int last = degrees.previousSetBit(from - 1);
                        return new Arc(
                                from > TURN / 2 ? from - TURN : from,
                                Math.floorMod((last < 0 ? degrees.length() - 1 : last) - from, TURN));
                    })
                    .reduce((one, other) -> other.span() < one.span() ? other : one);
        }
    }

    final Map<String, Long> hands = new LinkedHashMap<>();
    private final Map<String, Entry> byName = new LinkedHashMap<>();

    /** Takes in a part of a file, and gives the reasons why the field rotation of any of its stations is not known. */
    List<String> add(ReadContext context, Observation part) {
        if (context.hands().keySet().stream().noneMatch(CROSS_HANDS::contains)) {
            return List.of();
        }
        FieldRotation sky = FieldRotation.of(part.target());
        List<Entry> entries = part.stations().stream()
                .map(station -> byName.computeIfAbsent(station.name(), name -> new Entry(station, new BitSet())))
                .toList();
        List<Optional<String>> unknown =
                part.stations().stream().map(sky::whyUnknown).toList();
        Set<List<Long>> seen = new HashSet<>();
        for (Slot slot : part.samples().slots()) {
            long step = Math.round(slot.mjd() * Earth.SECONDS_PER_DAY / STEP_SECONDS);
            stationsIn(part.samples(), slot).stream()
                    .filter(station -> unknown.get(station).isEmpty() && seen.add(List.of(step, (long) station)))
                    .forEach(station -> {
                        double radians = sky.radians(part.stations().get(station), slot.mjd());
                        entries.get(station).degrees().set(Math.floorMod(Math.round(Math.toDegrees(radians)), TURN));
                    });
        }
        return unknown.stream().flatMap(Optional::stream).limit(1).toList();
    }

    void finish(ReadContext context) {
        context.hands().forEach((hand, count) -> hands.merge(hand, count, Long::sum));
    }

    String handsInWords() {
        return hands.entrySet().stream()
                        .map(each -> each.getKey() + " (" + each.getValue() + ")")
                        .collect(Collectors.joining(" "))
                + (byName.isEmpty() ? "; no cross hands" : "");
    }

    /** A line for each station. */
    List<String> stationsInWords() {
        int width = byName.keySet().stream().mapToInt(String::length).max().orElse(1);
        return byName.values().stream()
                .map(entry -> String.format(
                        Locale.ROOT,
                        "%-" + width + "s  %-8s  %-13s  feed angle %5.1f, field rotation %s",
                        entry.station().name(),
                        entry.station().feeds(),
                        entry.station().mount(),
                        entry.station().feedAngle().in(Angle.Unit.DEGREE),
                        entry.arc()
                                .map(arc -> arc.from() + " to " + (arc.from() + arc.span()) + " deg")
                                .orElse("not known")))
                .toList();
    }

    List<Map<String, Object>> stationsForJson() {
        return byName.values().stream()
                .map(entry -> {
                    Station station = entry.station();
                    Map<String, Object> keys = Json.object(
                            "station", station.name(),
                            "feeds", station.feeds().toString(),
                            "mount", station.mount().toString(),
                            "feed_angle_deg", station.feedAngle().in(Angle.Unit.DEGREE));
                    entry.arc()
                            .ifPresent(arc ->
                                    keys.put("field_rotation_deg", List.of(arc.from(), arc.from() + arc.span())));
                    return keys;
                })
                .toList();
    }

    private static BitSet stationsIn(Samples samples, Slot slot) {
        BitSet stations = new BitSet();
        for (int i = slot.start(); i < slot.end(); i++) {
            stations.set(samples.firstStation(i));
            stations.set(samples.secondStation(i));
        }
        return stations;
    }
}
