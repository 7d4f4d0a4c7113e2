package org.cloister.formats.uvfits;

import org.cloister.api.Target;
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
    static final int TIMES_COMPARED = 200;

    private final Target target;
    private final Misfit stated = new Misfit(1);
    private final Misfit mirrored = new Misfit(-1);

    /** Σ |(u,v) − the projected baseline|² in m², for whichever order of the two stations fits better. */
    private final class Misfit {
        private final int signOfY;
        private double squares;
        private double products;

        Misfit(int signOfY) {
            this.signOfY = signOfY;
        }

        void add(double hour, double[] one, double[] other, double uMetres, double vMetres) {
            double declination = target.declination().radians();
            double x = one[0] - other[0];
            double y = signOfY * (one[1] - other[1]);
            double u = x * Math.sin(hour) + y * Math.cos(hour);
            double v = (y * Math.sin(hour) - x * Math.cos(hour)) * Math.sin(declination)
                    + (one[2] - other[2]) * Math.cos(declination);
            squares += u * u + v * v + uMetres * uMetres + vMetres * vMetres;
            products += u * uMetres + v * vMetres;
        }

        double total() {
            return Math.max(0, squares - 2 * Math.abs(products));
        }
    }

    Handedness(Target target) {
        this.target = target;
    }

    /** The observation with Y towards 90° east. */
    static Observation rightHanded(Observation observation) {
        Handedness handedness = new Handedness(observation.target());
        Samples samples = observation.samples();
        for (int i = 0; i < samples.slots().size(); i += 1 + samples.slots().size() / TIMES_COMPARED) {
            Slot slot = samples.slots().get(i);
            double metres = Earth.LIGHT_METRES_PER_SECOND
                    / observation.bands().get(slot.band()).frequencyHz();
            for (int sample = slot.start(); sample < slot.end(); sample++) {
                handedness.add(
                        slot.mjd(),
                        observation.stations().get(samples.firstStation(sample)),
                        observation.stations().get(samples.secondStation(sample)),
                        metres * samples.u(sample),
                        metres * samples.v(sample));
            }
        }
        return handedness.runsWestwards() ? observation.withStations(Handedness::mirrored) : observation;
    }

    static Station mirrored(Station station) {
        double[] at = station.positionMetres();
        return station.withPosition(at[0], -at[1], at[2]);
    }

    void add(double mjd, Station one, Station other, double uMetres, double vMetres) {
        double hour = Earth.siderealRadians(mjd) - target.rightAscension().radians();
        stated.add(hour, one.positionMetres(), other.positionMetres(), uMetres, vMetres);
        mirrored.add(hour, one.positionMetres(), other.positionMetres(), uMetres, vMetres);
    }

    boolean runsWestwards() {
        return mirrored.total() < CLEARLY_BETTER * stated.total();
    }
}
