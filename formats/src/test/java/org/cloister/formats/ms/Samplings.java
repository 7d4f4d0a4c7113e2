package org.cloister.formats.ms;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.cloister.api.data.Observation;
import org.cloister.api.data.Samples;
import org.cloister.api.data.Slot;
import org.cloister.api.data.Visibilities;

/** Lists visibilities by when and where they were measured, so that two readings can be compared. */
final class Samplings {
    private Samplings() {}

    /** Each has u, v, the real part, the imaginary part and the weight. */
    static Map<String, List<Double>> of(Observation observation) {
        Samples samples = observation.samples();
        Visibilities data = observation.visibilities();
        Map<String, List<Double>> all = new TreeMap<>();
        for (Slot slot : samples.slots()) {
            for (int i = slot.start(); i < slot.end(); i++) {
                all.put(
                        key(
                                slot.mjd(),
                                observation.bands().get(slot.band()).frequencyHz(),
                                observation
                                        .stations()
                                        .get(samples.firstStation(i))
                                        .name(),
                                observation
                                        .stations()
                                        .get(samples.secondStation(i))
                                        .name()),
                        List.of(
                                samples.u(i),
                                samples.v(i),
                                data.real(i),
                                data.imaginary(i),
                                Math.pow(data.sigma(i), -2)));
            }
        }
        return all;
    }

    /** To the second and the hertz. */
    static String key(double mjd, double frequencyHz, String first, String second) {
        return Math.round(mjd * 86_400) + " " + Math.round(frequencyHz) + " " + first + " " + second;
    }

    /** The largest relative difference of any number; infinite if the two do not list the same visibilities. */
    static double difference(Map<String, List<Double>> one, Map<String, List<Double>> other) {
        double largest = one.keySet().equals(other.keySet()) ? 0 : Double.POSITIVE_INFINITY;
        for (Map.Entry<String, List<Double>> entry : one.entrySet()) {
            List<Double> twin = other.getOrDefault(entry.getKey(), List.of());
            for (int i = 0; i < twin.size(); i++) {
                double value = entry.getValue().get(i);
                largest = Math.max(largest, Math.abs(value - twin.get(i)) / (1e-30 + Math.abs(value)));
            }
        }
        return largest;
    }
}
