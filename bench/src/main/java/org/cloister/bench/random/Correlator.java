package org.cloister.bench.random;

import java.util.List;
import org.cloister.api.data.Band;
import org.cloister.api.data.Observation;
import org.cloister.api.data.Samples;
import org.cloister.api.data.Slot;
import org.cloister.api.internal.Earth;
import org.cloister.api.plugin.VisibilityBuffer;

/** Averages a sky's visibilities over each sample's channel and integration, about the phase centre. */
record Correlator(Observation track, boolean overChannel, boolean overIntegration) {
    /** Places from −½ to ½, and their weights: Gauss–Legendre, good to 10⁻³ for 1.3 turns of phase. */
    private static final double[][] NODES = {
        {-0.453089922969332, 0.118463442528095},
        {-0.269234655052842, 0.239314335249683},
        {0, 0.284444444444444},
        {0.269234655052842, 0.239314335249683},
        {0.453089922969332, 0.118463442528095}
    };

    private static final double[][] MIDDLE = {{0, 1}};
    private static final double EARTH_RADIANS_PER_SECOND = 7.292115e-5;

    VisibilityBuffer observe(List<Piece> pieces, double scale) {
        int size = track.samples().size();
        VisibilityBuffer sum = new VisibilityBuffer(size);
        double[] u = new double[size];
        double[] v = new double[size];
        for (double[] channel : overChannel ? NODES : MIDDLE) {
            for (double[] moment : overIntegration ? NODES : MIDDLE) {
                track.samples().slots().forEach(slot -> place(slot, channel[0], moment[0], u, v));
                double weight = scale * channel[1] * moment[1];
                for (Piece piece : pieces) {
                    VisibilityBuffer values = piece.placed().visibilities(u, v);
                    for (int i = 0; i < size; i++) {
                        sum.add(i, weight * values.real()[i], weight * values.imaginary()[i]);
                    }
                }
            }
        }
        return sum;
    }

    /** With the hour angle H, du/dH is the baseline's part in the meridian's plane, and dv/dH is u·sin δ. */
    private void place(Slot slot, double inChannel, double inIntegration, double[] u, double[] v) {
        Samples samples = track.samples();
        Band band = track.bands().get(slot.band());
        double stretch = 1 + inChannel * band.widthHz() / band.frequencyHz();
        double hourAngle = Earth.siderealRadians(slot.mjd())
                - track.target().rightAscension().radians();
        double sinDeclination = Math.sin(track.target().declination().radians());
        for (int i = slot.start(); i < slot.end(); i++) {
            double[] first = track.stations().get(samples.firstStation(i)).positionMetres();
            double[] second = track.stations().get(samples.secondStation(i)).positionMetres();
            double meridian =
                    ((first[0] - second[0]) * Math.cos(hourAngle) - (first[1] - second[1]) * Math.sin(hourAngle))
                            * band.frequencyHz()
                            / Earth.LIGHT_METRES_PER_SECOND;
            double turn = inIntegration * samples.integrationSeconds(i) * EARTH_RADIANS_PER_SECOND;
            u[i] = stretch * (samples.u(i) + turn * meridian);
            v[i] = stretch * (samples.v(i) + turn * samples.u(i) * sinDeclination);
        }
    }
}
