package org.cloister.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.cloister.api.data.Slot;
import org.cloister.engine.Gain;
import org.cloister.engine.GainTable;

/** Finds the fitted gains that apply to a sample. */
final class BaselineGains {
    private final Evidence evidence;
    private final Map<List<Object>, List<Gain>> byReceiver = new HashMap<>();

    BaselineGains(Evidence evidence, GainTable table) {
        this.evidence = evidence;
        for (Gain gain : table.gains()) {
            byReceiver
                    .computeIfAbsent(
                            List.of(gain.station(), gain.frequencyHz(), gain.subarray()), key -> new ArrayList<>())
                    .add(gain);
        }
        byReceiver.values().forEach(gains -> gains.sort(Comparator.comparingDouble(Gain::endMjd)));
    }

    /** |g₁g₂|; NaN if a station has no gain at that time. */
    double amplitude(int sample) {
        Slot slot = evidence.slotOf(sample);
        return amplitude(evidence.samples().firstStation(sample), slot)
                * amplitude(evidence.samples().secondStation(sample), slot);
    }

    private double amplitude(int station, Slot slot) {
        List<Gain> gains = byReceiver.getOrDefault(
                List.of(evidence.stationName(station), evidence.frequencyHz(slot), slot.subarray()), List.of());
        int found = Evidence.first(gains, gain -> gain.endMjd() >= slot.mjd());
        return found < gains.size() && gains.get(found).startMjd() <= slot.mjd()
                ? gains.get(found).amplitude()
                : Double.NaN;
    }
}
