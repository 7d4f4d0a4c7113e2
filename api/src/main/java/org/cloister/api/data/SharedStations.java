package org.cloister.api.data;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** One description of each station, for observations that are joined. Only those with four hands depend on it. */
final class SharedStations {
    /** Headers hold a feed angle in single precision. */
    private static final double SAME_ANGLE_RADIANS = 1e-5;

    private final Map<String, Station> byName = new HashMap<>();
    private boolean feedsDiffer;

    SharedStations(List<Observation> parts, Consumer<String> notes) {
        parts.stream()
                .filter(part -> part.find(Correlations.class).isPresent())
                .flatMap(part -> part.stations().stream())
                .forEach(station -> add(station, notes));
    }

    /** The part with the shared stations. One table cannot hold hands that mean different things. */
    Observation agreeing(Observation part) {
        return feedsDiffer
                ? part.withoutCorrelations()
                : part.withStations(station -> byName.getOrDefault(station.name(), station));
    }

    private void add(Station station, Consumer<String> notes) {
        Station known = byName.putIfAbsent(station.name(), station);
        if (known == null || feedsDiffer) {
            return;
        }
        if (known.feeds() != station.feeds()) {
            feedsDiffer = true;
            notes.accept(("%s has %s feeds in one observation and %s in another, so only Stokes I is kept; take them"
                            + " one at a time for polarisation")
                    .formatted(station, known.feeds(), station.feeds()));
        } else if (known.mount() == Mount.UNKNOWN) {
            byName.put(station.name(), station);
        } else if (station.mount() != Mount.UNKNOWN && !turnAlike(known, station)) {
            notes.accept(("%s is %s in one observation and %s in another; the first is taken, unless --mount and"
                            + " --feed-angle say otherwise")
                    .formatted(station, described(known), described(station)));
        }
    }

    private static boolean turnAlike(Station one, Station other) {
        return one.mount() == other.mount()
                && Math.abs(one.feedAngle().radians() - other.feedAngle().radians()) < SAME_ANGLE_RADIANS;
    }

    private static String described(Station station) {
        return "%s with its feeds at %d°"
                .formatted(
                        station.mount(),
                        Math.round(Math.toDegrees(station.feedAngle().radians())));
    }
}
