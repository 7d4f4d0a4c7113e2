package org.cloister.api.data;

import java.util.HashMap;
import java.util.Map;
import org.cloister.api.internal.Earth;

/** Numbers scans from 0, and remembers where each subarray stopped, so that a scan can span the parts of a file. */
final class ScanCounter {
    private static final class Last {
        double mjd;
        int stated;
        int number;
    }

    private final Map<Integer, Last> bySubarray = new HashMap<>();
    private int count;

    /** Replaces each row's stated scan. A new one starts wherever a subarray pauses or its stated scan changes. */
    void renumber(Rows rows, int[] bySubarrayAndTime, double gapSeconds) {
        for (int row : bySubarrayAndTime) {
            Last last = bySubarray.get(rows.subarray[row]);
            double step = last == null ? -1 : (rows.mjd[row] - last.mjd) * Earth.SECONDS_PER_DAY;
            if (last == null || step < 0 || step > gapSeconds || (step > 0 && rows.scan[row] != last.stated)) {
                last = new Last();
                last.number = count++;
                bySubarray.put(rows.subarray[row], last);
            }
            last.mjd = rows.mjd[row];
            last.stated = rows.scan[row];
            rows.scan[row] = last.number;
        }
    }
}
