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
    void renumber(double[] mjd, int[] subarray, int[] scan, int[] bySubarrayAndTime, double gapSeconds) {
        for (int row : bySubarrayAndTime) {
            Last last = bySubarray.get(subarray[row]);
            double step = last == null ? -1 : (mjd[row] - last.mjd) * Earth.SECONDS_PER_DAY;
            if (last == null || step < 0 || step > gapSeconds || (step > 0 && scan[row] != last.stated)) {
                last = new Last();
                last.number = count++;
                bySubarray.put(subarray[row], last);
            }
            last.mjd = mjd[row];
            last.stated = scan[row];
            scan[row] = last.number;
        }
    }
}
