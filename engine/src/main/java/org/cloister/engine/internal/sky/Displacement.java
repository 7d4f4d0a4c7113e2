package org.cloister.engine.internal.sky;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.cloister.api.plugin.VisibilityBuffer;
import org.cloister.api.sky.SkyContext;
import org.jspecify.annotations.Nullable;

/** The factor exp(2πi(u · east + v · north)) that moves a part from the phase centre, times any {@link Smearing}. */
public final class Displacement {
    /** Between two entries of the table, a series to the fifth power is good to rounding. */
    private static final int STEPS_PER_TURN = 512;

    private static final double[] SINES = IntStream.range(0, STEPS_PER_TURN)
            .mapToDouble(step -> Math.sin(2 * Math.PI * step / STEPS_PER_TURN))
            .toArray();

    /** Below this many turns, sinc and its slope come from their series, which do not cancel. */
    private static final double FEW_TURNS = 0.02;

    private final SkyContext points;
    private final @Nullable Smearing smearing;
    private final VisibilityBuffer phasors;
    private final double[] fadings;
    private final double[] fadingsByEast;
    private final double[] fadingsByNorth;
    private double east = Double.NaN;
    private double north = Double.NaN;

    /** The cosine and sine, or the sinc and its slope, that were last worked out. */
    private double even;

    private double odd;

    public Displacement(SkyContext points, @Nullable Smearing smearing) {
        this.points = points;
        this.smearing = smearing;
        phasors = new VisibilityBuffer(points.pointCount());
        fadings = new double[points.pointCount()];
        Arrays.fill(fadings, 1);
        fadingsByEast = new double[fadings.length];
        fadingsByNorth = new double[fadings.length];
    }

    /** Most parts never move, and the sines are most of a point's cost. */
    public void moveTo(double eastRadians, double northRadians) {
        if (eastRadians == east && northRadians == north) {
            return;
        }
        east = eastRadians;
        north = northRadians;
        for (int i = 0; i < fadings.length; i++) {
            double turns = points.u(i) * east + points.v(i) * north;
            turn(turns);
            phasors.real()[i] = even;
            phasors.imaginary()[i] = odd;
            if (smearing != null) {
                fade(smearing, i, turns);
            }
        }
    }

    public double real(int point) {
        return fadings[point] * phasors.real()[point];
    }

    public double imaginary(int point) {
        return fadings[point] * phasors.imaginary()[point];
    }

    /** Adds a profile, moved and given a flux, to a sky. */
    void addMoved(VisibilityBuffer profile, double flux, VisibilityBuffer sky) {
        for (int i = 0; i < profile.size(); i++) {
            double real = flux * real(i);
            double imaginary = flux * imaginary(i);
            sky.add(
                    i,
                    profile.real()[i] * real - profile.imaginary()[i] * imaginary,
                    profile.real()[i] * imaginary + profile.imaginary()[i] * real);
        }
    }

    /** Adds the slopes by east and north of Re(conj(pull) · the factor) at a point to two neighbours in an array. */
    public void addSlopes(int point, double pullReal, double pullImaginary, double[] slopes, int eastIndex) {
        double cos = phasors.real()[point];
        double sin = phasors.imaginary()[point];
        double byTurns = 2 * Math.PI * fadings[point] * (pullImaginary * cos - pullReal * sin);
        double byFading = pullReal * cos + pullImaginary * sin;
        slopes[eastIndex] += byTurns * points.u(point) + byFading * fadingsByEast[point];
        slopes[eastIndex + 1] += byTurns * points.v(point) + byFading * fadingsByNorth[point];
    }

    private void fade(Smearing by, int i, double turns) {
        sinc(by.shares[i] * turns);
        double inBand = even;
        double byTurns = odd * by.shares[i];
        sinc(by.driftsU[i] * east + by.driftsV[i] * north);
        fadings[i] = inBand * even;
        fadingsByEast[i] = byTurns * points.u(i) * even + inBand * odd * by.driftsU[i];
        fadingsByNorth[i] = byTurns * points.v(i) * even + inBand * odd * by.driftsV[i];
    }

    private void sinc(double turns) {
        double angle = Math.PI * turns;
        if (Math.abs(turns) < FEW_TURNS) {
            double square = angle * angle;
            even = 1 - square * (1.0 / 6 - square * (1.0 / 120 - square * (1.0 / 5040)));
            odd = -Math.PI * angle * (1.0 / 3 - square * (1.0 / 30 - square * (1.0 / 840)));
        } else {
            turn(turns / 2);
            double sinc = odd / angle;
            odd = (even - sinc) / turns;
            even = sinc;
        }
    }

    private void turn(double turns) {
        double steps = Math.rint(turns * STEPS_PER_TURN);
        double rest = 2 * Math.PI * (turns - steps / STEPS_PER_TURN);
        double square = rest * rest;
        double cos = 1 - square * (1.0 / 2 - square * (1.0 / 24));
        double sin = rest * (1 - square * (1.0 / 6 - square * (1.0 / 120)));
        int step = (int) (long) steps;
        double tableSin = SINES[step & (STEPS_PER_TURN - 1)];
        double tableCos = SINES[(step + STEPS_PER_TURN / 4) & (STEPS_PER_TURN - 1)];
        even = tableCos * cos - tableSin * sin;
        odd = tableSin * cos + tableCos * sin;
    }
}
