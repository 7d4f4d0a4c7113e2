package org.cloister.polarization;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.cloister.api.data.Band;
import org.cloister.api.data.Observation;
import org.cloister.api.data.Slot;

/** The days and bands of an observation. A station's hands keep about one ratio of gains within a band on one day. */
final class Sessions {
    /** A day ends at a pause this long, which no track has, or when it has lasted 24 hours. */
    private static final double LONGEST_PAUSE_DAYS = 0.5;

    /** More bands than this are channels, which share the electronics of their spectral window. */
    private static final int MOST_BANDS = 16;

    private final List<Band> bands;

    /** Each day's first and last MJD. */
    private final List<double[]> days = new ArrayList<>();

    private final Map<List<Integer>, Integer> numbers = new HashMap<>();

    Sessions(Observation observation) {
        bands = observation.bands();
        List<Slot> slots = observation.samples().slots();
        for (double mjd : slots.stream().mapToDouble(Slot::mjd).sorted().toArray()) {
            double[] last = days.isEmpty() ? null : days.get(days.size() - 1);
            if (last == null || mjd - last[1] > LONGEST_PAUSE_DAYS || mjd - last[0] > 1) {
                days.add(new double[] {mjd, mjd});
            } else {
                last[1] = mjd;
            }
        }
        slots.forEach(slot -> numbers.putIfAbsent(keyOf(slot), numbers.size()));
    }

    /** The number of pairs of a day and a band that have data. */
    int count() {
        return numbers.size();
    }

    int of(Slot slot) {
        return requireNonNull(numbers.get(keyOf(slot)));
    }

    int dayCount() {
        return days.size();
    }

    int dayOf(Slot slot) {
        int day = 0;
        while (slot.mjd() > days.get(day)[1]) {
            day++;
        }
        return day;
    }

    double longestDayHours() {
        return 24 * days.stream().mapToDouble(day -> day[1] - day[0]).max().orElse(0);
    }

    private List<Integer> keyOf(Slot slot) {
        return List.of(
                dayOf(slot), bands.size() > MOST_BANDS ? bands.get(slot.band()).window() : slot.band());
    }
}
