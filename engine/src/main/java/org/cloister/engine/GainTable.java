package org.cloister.engine;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Station gains fitted against an image. */
public final class GainTable {
    private final List<Gain> gains;

    GainTable(List<Gain> gains) {
        this.gains = List.copyOf(gains);
    }

    /** The gains, by band, subarray, time and station. */
    public List<Gain> gains() {
        return gains;
    }

    /** The root mean square of ln|g|: 0.1 means that amplitudes were off by about 10%. */
    public double amplitudeScatter() {
        return scatterOf(gains);
    }

    /** {@link #amplitudeScatter} for each station, in order of name. */
    public Map<String, Double> amplitudeScatterByStation() {
        return gains.stream()
                .collect(Collectors.groupingBy(
                        Gain::station,
                        TreeMap::new,
                        Collectors.collectingAndThen(Collectors.toList(), GainTable::scatterOf)));
    }

    private static double scatterOf(List<Gain> some) {
        return Math.sqrt(some.stream()
                .mapToDouble(gain -> Math.pow(Math.log(gain.amplitude()), 2))
                .average()
                .orElse(0));
    }
}
