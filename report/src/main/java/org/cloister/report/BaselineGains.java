package org.cloister.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.cloister.api.data.Slot;
import org.cloister.engine.Gain;
import org.cloister.engine.GainTable;
import org.jspecify.annotations.Nullable;

/** Finds the fitted gains that apply to a sample. It is quickest with samples in order, and serves one thread. */
final class BaselineGains {
    private final Evidence evidence;
    private final Map<List<Object>, List<Gain>> byReceiver = new HashMap<>();

    /** By station: the slot that was last looked up, and what was found for it. */
    private final @Nullable Slot[] slots;

    private final double[] amplitudes;
    private final double[] phases;

    BaselineGains(Evidence evidence, GainTable table) {
        this.evidence = evidence;
        for (Gain gain : table.gains()) {
            byReceiver
                    .computeIfAbsent(
                            List.of(gain.station(), gain.frequencyHz(), gain.subarray()), key -> new ArrayList<>())
                    .add(gain);
        }
        byReceiver.values().forEach(gains -> gains.sort(Comparator.comparingDouble(Gain::endMjd)));
        slots = new Slot[evidence.observation().stations().size()];
        amplitudes = new double[slots.length];
        phases = new double[slots.length];
    }

    /** |g₁g₂|; NaN if a station has no gain at that time. */
    double amplitude(int sample) {
        return amplitudes[lookUp(evidence.samples().firstStation(sample), sample)]
                * amplitudes[lookUp(evidence.samples().secondStation(sample), sample)];
    }

    /** The phase of g₁·conj(g₂), likewise. */
    double phaseRadians(int sample) {
        return phases[lookUp(evidence.samples().firstStation(sample), sample)]
                - phases[lookUp(evidence.samples().secondStation(sample), sample)];
    }

    /** Brings a station's entries to a sample's time, and returns the station. */
    private int lookUp(int station, int sample) {
        Slot last = slots[station];
        if (last == null || sample < last.start() || sample >= last.end()) {
            Slot slot = evidence.slotOf(sample);
            List<Gain> gains = byReceiver.getOrDefault(
                    List.of(evidence.stationName(station), evidence.frequencyHz(slot), slot.subarray()), List.of());
            int found = Evidence.first(gains, gain -> gain.endMjd() >= slot.mjd());
            boolean applies = found < gains.size() && gains.get(found).startMjd() <= slot.mjd();
            amplitudes[station] = applies ? gains.get(found).amplitude() : Double.NaN;
            phases[station] = applies ? gains.get(found).phaseRadians() : Double.NaN;
            slots[station] = slot;
        }
        return station;
    }
}
