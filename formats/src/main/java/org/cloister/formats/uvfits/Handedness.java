package org.cloister.formats.uvfits;

import java.util.List;
import org.cloister.api.data.Observation;
import org.cloister.api.data.Samples;
import org.cloister.api.data.Slot;
import org.cloister.api.data.Station;
import org.cloister.api.internal.Earth;

/** Older VLBI files count Y westwards, and often do not say so. The (u,v) show which way it runs. */
final class Handedness {
    /** Either way fits to a per cent when it is right, so this is far from both a tie and a true case. */
    private static final double CLEARLY_BETTER = 0.1;

    /** Plenty for a choice between two. */
    private static final int SLOTS_COMPARED = 200;

    private Handedness() {}

    /** The stations' X, Y and Z, with Y towards 90° east. */
    static double[][] rightHandedPositions(Observation observation) {
        double[][] stated = positions(observation.stations(), 1);
        double[][] mirrored = positions(observation.stations(), -1);
        return misfit(observation, mirrored) < CLEARLY_BETTER * misfit(observation, stated) ? mirrored : stated;
    }

    private static double[][] positions(List<Station> stations, int signOfY) {
        return stations.stream()
                .map(Station::positionMetres)
                .map(at -> new double[] {at[0], signOfY * at[1], at[2]})
                .toArray(double[][]::new);
    }

    /** Σ |(u,v) − the projected baseline|² in m², for whichever order of the two stations fits better. */
    private static double misfit(Observation observation, double[][] positions) {
        Samples samples = observation.samples();
        double declination = observation.target().declination().radians();
        double squares = 0;
        double products = 0;
        for (int i = 0; i < samples.slots().size(); i += 1 + samples.slots().size() / SLOTS_COMPARED) {
            Slot slot = samples.slots().get(i);
            double hour = Earth.siderealRadians(slot.mjd())
                    - observation.target().rightAscension().radians();
            double metres = Earth.LIGHT_METRES_PER_SECOND
                    / observation.bands().get(slot.band()).frequencyHz();
            for (int sample = slot.start(); sample < slot.end(); sample++) {
                double[] one = positions[samples.firstStation(sample)];
                double[] other = positions[samples.secondStation(sample)];
                double x = one[0] - other[0];
                double y = one[1] - other[1];
                double u = x * Math.sin(hour) + y * Math.cos(hour);
                double v = (y * Math.sin(hour) - x * Math.cos(hour)) * Math.sin(declination)
                        + (one[2] - other[2]) * Math.cos(declination);
                squares += u * u + v * v + Math.pow(metres * samples.length(sample), 2);
                products += metres * (u * samples.u(sample) + v * samples.v(sample));
            }
        }
        return Math.max(0, squares - 2 * Math.abs(products));
    }
}
