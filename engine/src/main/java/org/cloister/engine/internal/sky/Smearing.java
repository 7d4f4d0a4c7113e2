package org.cloister.engine.internal.sky;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.cloister.api.data.Band;
import org.cloister.api.data.Observation;
import org.cloister.api.data.Samples;
import org.cloister.api.data.Slot;
import org.cloister.api.internal.Earth;
import org.cloister.api.sky.SkyContext;
import org.cloister.numerics.internal.Kernels;

/**
 * How far each point's (u,v) moves across its channel and during its integration. A part that is far from the phase
 * centre turns in phase meanwhile, and fades by sinc(turns) for each of the two.
 */
public final class Smearing {
    /** The Earth turns by 15° in this time, over which a chord of the track still gives its speed to 1%. */
    private static final double MOST_GAP_DAYS = 1.0 / 24;

    /** No baseline moves faster than this many of the longest in a day: 2π, and some room for foreshortening. */
    private static final double FASTEST = 10;

    /** Each channel's width over its frequency. */
    final double[] shares;

    /** In wavelengths over one integration. */
    final double[] driftsU;

    final double[] driftsV;

    private Smearing(int pointCount) {
        shares = new double[pointCount];
        driftsU = new double[pointCount];
        driftsV = new double[pointCount];
    }

    /** For the samples and the origins of {@link SkyContext#withOrigins}. Speeds come from neighbours on a track.
     * Optical files state the time spent on a whole sequence, so only their channels count. */
    public static Smearing of(Observation observation) {
        Samples samples = observation.samples();
        Smearing smearing = new Smearing(samples.size() + samples.slots().size());
        double fastest = FASTEST * samples.longestBaseline();
        double[] mjds = new double[samples.size()];
        Map<List<Integer>, Integer> latest = new HashMap<>();
        for (Slot slot : samples.slots()) {
            Band band = observation.bands().get(slot.band());
            for (int i = slot.start(); i < slot.end(); i++) {
                mjds[i] = slot.mjd();
                smearing.shares[i] = band.widthHz() / band.frequencyHz();
                Integer before = latest.put(List.of(slot.band(), samples.firstStation(i), samples.secondStation(i)), i);
                if (before != null && observation.hasStationGains()) {
                    smearing.follow(samples, before, i, mjds[i] - mjds[before], fastest);
                }
            }
        }
        return smearing;
    }

    /** That of channels and integrations that are so many times as wide. */
    public Smearing times(double factor) {
        Smearing scaled = new Smearing(shares.length);
        Kernels.BEST.addScaled(scaled.shares, factor, shares, scaled.shares);
        Kernels.BEST.addScaled(scaled.driftsU, factor, driftsU, scaled.driftsU);
        Kernels.BEST.addScaled(scaled.driftsV, factor, driftsV, scaled.driftsV);
        return scaled;
    }

    /** The distance in radians at which a part first vanishes from a sample, in the worst direction. */
    public double firstNull(Samples samples, int sample) {
        return 1 / Math.max(shares[sample] * samples.length(sample), Math.hypot(driftsU[sample], driftsV[sample]));
    }

    private void follow(Samples samples, int earlier, int later, double days, double fastest) {
        double east = samples.u(later) - samples.u(earlier);
        double north = samples.v(later) - samples.v(earlier);
        if (days > 0 && days <= MOST_GAP_DAYS && Math.hypot(east, north) <= fastest * days) {
            for (int i : driftsU[earlier] == 0 ? new int[] {earlier, later} : new int[] {later}) {
                // Integrations do not overlap, though some files state the sum of the times of all their IFs.
                double share = Math.min(1, samples.integrationSeconds(i) / Earth.SECONDS_PER_DAY / days);
                driftsU[i] = share * east;
                driftsV[i] = share * north;
            }
        }
    }
}
