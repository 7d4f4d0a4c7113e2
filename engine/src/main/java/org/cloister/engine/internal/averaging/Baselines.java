package org.cloister.engine.internal.averaging;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.cloister.api.data.Observation;
import org.cloister.api.data.Samples;

/** Numbers an observation's baselines, so that sums over them can be kept in arrays. */
public final class Baselines {
    private final int[] numbers;
    private final int count;

    public Baselines(Observation observation) {
        Samples samples = observation.samples();
        Map<Long, Integer> known = new HashMap<>();
        numbers = new int[samples.size()];
        Arrays.setAll(numbers, i -> known.computeIfAbsent(keyOf(samples, i), pair -> known.size()));
        count = known.size();
    }

    /** A key for a sample's pair of stations. Two ints packed side by side would hash alike for most pairs. */
    public static long keyOf(Samples samples, int sample) {
        return samples.firstStation(sample) * 1_000_003L + samples.secondStation(sample);
    }

    public int count() {
        return count;
    }

    public int of(int sample) {
        return numbers[sample];
    }
}
