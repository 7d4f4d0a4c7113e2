package org.cloister.formats;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.cloister.api.data.Observation;
import org.cloister.api.data.Samples;
import org.cloister.api.data.Slot;
import org.cloister.api.data.Visibilities;

/** Visibilities as lines that a test can spell out: "A-B MHz u v real imaginary weight". */
final class Listing {
    private Listing() {}

    static List<String> of(Observation observation) {
        Samples samples = observation.samples();
        Visibilities data = observation.visibilities();
        List<String> lines = new ArrayList<>();
        for (Slot slot : samples.slots()) {
            for (int i = slot.start(); i < slot.end(); i++) {
                String numbers = DoubleStream.of(
                                observation.bands().get(slot.band()).frequencyHz() / 1e6,
                                samples.u(i),
                                samples.v(i),
                                data.real(i),
                                data.imaginary(i),
                                Math.pow(data.sigma(i), -2))
                        .mapToObj(value ->
                                String.format(Locale.ROOT, "%.2f", value + 1e-9).replaceFirst("\\.?0+$", ""))
                        .collect(Collectors.joining(" "));
                lines.add(observation.stations().get(samples.firstStation(i)) + "-"
                        + observation.stations().get(samples.secondStation(i)) + " " + numbers);
            }
        }
        return lines;
    }
}
