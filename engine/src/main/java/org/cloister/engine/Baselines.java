package org.cloister.engine;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.cloister.api.data.Observation;
import org.cloister.api.data.Samples;

/** Numbers an observation's baselines, so that sums over them can be kept in arrays. */
final class Baselines {
    private final int[] numbers;
    private final int count;

    Baselines(Observation observation) {
        Samples samples = observation.samples();
        Map<Long, Integer> known = new HashMap<>();
        numbers = new int[samples.size()];
        Arrays.setAll(numbers, i -> known.computeIfAbsent(Merger.baselineOf(samples, i), pair -> known.size()));
        count = known.size();
    }

    int count() {
        return count;
    }

    int of(int sample) {
        return numbers[sample];
    }
}
