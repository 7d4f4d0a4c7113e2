package org.cloister.engine.internal.calibration;

import java.util.List;
import org.cloister.api.data.Slot;

/** One station's complex gain over the slots from the first to the last. */
public record StationGain(
        String station, Slot first, Slot last, double frequencyHz, double amplitude, double phaseRadians) {
    /** The root mean square of ln|g|. */
    public static double amplitudeScatter(List<StationGain> gains) {
        return Math.sqrt(gains.stream()
                .mapToDouble(gain -> Math.pow(Math.log(gain.amplitude()), 2))
                .average()
                .orElse(0));
    }
}
