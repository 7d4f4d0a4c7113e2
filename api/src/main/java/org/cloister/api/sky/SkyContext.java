package org.cloister.api.sky;

import java.util.Arrays;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.cloister.api.Angle;
import org.cloister.api.data.Observation;
import org.cloister.api.data.Samples;
import org.cloister.api.data.Slot;

/** The points at which the sky is to be seen: each a (u,v), a frequency and a time. */
public final class SkyContext {
    private final double[] u;
    private final double[] v;
    private final double[] frequenciesHz;
    private final double[] mjds;
    private final Supplier<Angle> resolution;
    private final double referenceFrequencyHz;

    private SkyContext(double[] u, double[] v, double frequencyHz, double mjd) {
        this.u = u.clone();
        this.v = v.clone();
        frequenciesHz = new double[u.length];
        mjds = new double[u.length];
        Arrays.fill(frequenciesHz, frequencyHz);
        Arrays.fill(mjds, mjd);
        referenceFrequencyHz = frequencyHz;
        double longest = IntStream.range(0, u.length)
                .mapToDouble(i -> Math.hypot(u[i], v[i]))
                .reduce(1, Math::max);
        resolution = () -> Angle.ofRadians(1 / longest);
    }

    private SkyContext(Observation observation, int count) {
        resolution = observation::resolution;
        referenceFrequencyHz = observation.imageHeader().frequencyHz().orElseThrow();
        u = new double[count];
        v = new double[count];
        frequenciesHz = new double[count];
        mjds = new double[count];
        Samples samples = observation.samples();
        int origin = samples.size();
        for (Slot slot : samples.slots()) {
            for (int sample = slot.start(); sample < slot.end(); sample++) {
                u[sample] = samples.u(sample);
                v[sample] = samples.v(sample);
                stamp(sample, slot, observation);
            }
            if (origin < count) {
                stamp(origin++, slot, observation);
            }
        }
    }

    /** An observation's samples. */
    public static SkyContext of(Observation observation) {
        return new SkyContext(observation, observation.samples().size());
    }

    /** An observation's samples, and then the origin of (u,v) for each of its slots, where the sky shows its flux. */
    public static SkyContext withOrigins(Observation observation) {
        Samples samples = observation.samples();
        return new SkyContext(observation, samples.size() + samples.slots().size());
    }

    /** Any points (u,v), in wavelengths, at one frequency and time. */
    public static SkyContext at(double[] u, double[] v, double frequencyHz, double mjd) {
        if (u.length != v.length) {
            throw new IllegalArgumentException(u.length + " values of u for " + v.length + " of v");
        }
        return new SkyContext(u, v, frequencyHz, mjd);
    }

    public int pointCount() {
        return u.length;
    }

    /** The baseline's eastward part, in wavelengths. */
    public double u(int point) {
        return u[point];
    }

    /** The baseline's northward part, in wavelengths. */
    public double v(int point) {
        return v[point];
    }

    public double frequencyHz(int point) {
        return frequenciesHz[point];
    }

    /** The time, as a modified Julian date. */
    public double mjd(int point) {
        return mjds[point];
    }

    /** The data's mean frequency. Fluxes are stated at it, and the image shows the sky at it. */
    public double referenceFrequencyHz() {
        return referenceFrequencyHz;
    }

    /** One over the longest baseline, from which a size can take its start. */
    public Angle resolution() {
        return resolution.get();
    }

    private void stamp(int point, Slot slot, Observation observation) {
        frequenciesHz[point] = observation.bands().get(slot.band()).frequencyHz();
        mjds[point] = slot.mjd();
    }
}
