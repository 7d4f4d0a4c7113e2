package org.cloister.api.data;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;

/** Places stations in the (u,v) plane baseline by baseline, and so finds the loops and how well they close. */
final class StationPlaces {
    private static final class Place {
        double u;
        double v;

        /** All the places that baselines join to this one. */
        List<Place> joined = new ArrayList<>(List.of(this));
    }

    private final Map<Integer, Place> places = new HashMap<>();

    /** Adds a baseline. If it closes a loop, returns by how much the loop's (u,v) miss adding up to zero. */
    @SuppressWarnings("ReferenceEquality") // Joined places share one list.
    OptionalDouble add(int first, int second, double u, double v) {
        Place from = places.computeIfAbsent(first, station -> new Place());
        Place to = places.computeIfAbsent(second, station -> new Place());
        double missU = from.u + u - to.u;
        double missV = from.v + v - to.v;
        if (from.joined == to.joined) {
            return OptionalDouble.of(Math.hypot(missU, missV));
        }
        if (to.joined.size() <= from.joined.size()) {
            move(to.joined, missU, missV, from.joined);
        } else {
            move(from.joined, -missU, -missV, to.joined);
        }
        return OptionalDouble.empty();
    }

    private static void move(List<Place> group, double u, double v, List<Place> into) {
        for (Place place : group) {
            place.u += u;
            place.v += v;
            place.joined = into;
        }
        into.addAll(group);
    }
}
