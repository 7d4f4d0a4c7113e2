package org.cloister.formats.internal;

import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.cloister.api.data.Station;
import org.cloister.api.plugin.ReadContext;

/** Counts the sound cells of each product, and finds the stations that have only one of their two feeds. */
public final class HandTally {
    private final ReadContext context;
    private final Map<Integer, Set<String>> parallelByStation = new TreeMap<>();

    public HandTally(ReadContext context) {
        this.context = context;
    }

    public void add(String product, int first, int second, long cells) {
        context.countHand(product, cells);
        if (cells > 0 && product.length() == 2 && product.charAt(0) == product.charAt(1)) {
            Stream.of(first, second)
                    .forEach(station -> parallelByStation
                            .computeIfAbsent(station, key -> new TreeSet<>())
                            .add(product));
        }
    }

    public void tell(IntFunction<Station> stations) {
        if (parallelByStation.values().stream().anyMatch(hands -> hands.size() > 1)) {
            parallelByStation.forEach((station, hands) -> {
                if (hands.size() == 1) {
                    context.note(stations.apply(station) + " has only its "
                            + hands.iterator().next().charAt(0) + " feed");
                }
            });
        }
    }
}
