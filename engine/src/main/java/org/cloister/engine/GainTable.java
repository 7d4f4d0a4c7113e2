package org.cloister.engine;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.cloister.engine.internal.calibration.StationGain;

/** Station gains fitted against an image. */
public final class GainTable {
    private final List<StationGain> fitted;
    private final List<Gain> gains;

    GainTable(List<StationGain> fitted) {
        this.fitted = List.copyOf(fitted);
        gains = fitted.stream().map(Gain::new).toList();
    }

    /** The gains, by band, subarray, time and station. */
    public List<Gain> gains() {
        return gains;
    }

    /** The root mean square of ln|g|: 0.1 means that amplitudes were off by about 10%. */
    public double amplitudeScatter() {
        return StationGain.amplitudeScatter(fitted);
    }

    /** {@link #amplitudeScatter} for each station, in order of name. */
    public Map<String, Double> amplitudeScatterByStation() {
        return fitted.stream()
                .collect(Collectors.groupingBy(
                        StationGain::station,
                        TreeMap::new,
                        Collectors.collectingAndThen(Collectors.toList(), StationGain::amplitudeScatter)));
    }
}
