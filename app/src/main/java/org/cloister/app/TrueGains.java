package org.cloister.app;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.cloister.api.data.Correlations;
import org.cloister.api.data.Jones;
import org.cloister.api.data.Observation;
import org.cloister.api.data.Samples;
import org.cloister.api.data.Slot;
import org.cloister.api.data.Station;
import org.cloister.api.internal.CsvWriter;
import org.cloister.evaluation.simulation.Simulation;

/** The table that {@code simulate --gains} writes. With four hands it also has each station's g_R/g_L. */
final class TrueGains {
    private TrueGains() {}

    static void write(Simulation simulation, OutputStream output) throws IOException {
        Observation data = simulation.observation();
        boolean hasHands = data.find(Correlations.class).isPresent();
        CsvWriter csv = new CsvWriter(output);
        List<String> header = List.of("mjd", "station", "amplitude", "phase_deg", "rl_ratio", "rl_phase_deg");
        csv.row(hasHands ? header : header.subList(0, header.indexOf("rl_ratio")));
        for (Slot slot : data.samples().slots()) {
            for (int number : stationsIn(data.samples(), slot)) {
                Station station = data.stations().get(number);
                List<Object> row = new ArrayList<>(List.of(
                        slot.mjd(),
                        station.name(),
                        simulation.gainAmplitude(slot, number),
                        Math.toDegrees(simulation.gainPhaseRadians(slot, number))));
                if (hasHands) {
                    Jones ratio = simulation.handGains(station).times(simulation.handGains(station));
                    row.add(Math.hypot(ratio.real(Correlations.RR), ratio.imaginary(Correlations.RR)));
                    row.add(Math.toDegrees(Math.atan2(ratio.imaginary(Correlations.RR), ratio.real(Correlations.RR))));
                }
                csv.row(row);
            }
        }
        csv.flush();
    }

    private static int[] stationsIn(Samples samples, Slot slot) {
        return IntStream.range(slot.start(), slot.end())
                .flatMap(sample -> IntStream.of(samples.firstStation(sample), samples.secondStation(sample)))
                .distinct()
                .sorted()
                .toArray();
    }
}
