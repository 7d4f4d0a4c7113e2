package org.cloister.api.plugin;

import java.util.Arrays;
import java.util.List;

/** The density that a {@link Sampler} draws from, and what is known of it beforehand. */
public final class SamplerContext {
    private final Objective objective;
    private final double[] scales;
    private final List<Peak> peaks;

    private SamplerContext(Objective objective, double[] scales, List<Peak> peaks) {
        this.objective = objective;
        this.scales = scales;
        this.peaks = peaks;
    }

    /** A density of which nothing more is known. */
    public static SamplerContext of(Objective objective, int parameterCount) {
        double[] ones = new double[parameterCount];
        Arrays.fill(ones, 1);
        return new SamplerContext(objective, ones, List.of());
    }

    public SamplerContext withScales(double[] newScales) {
        if (newScales.length != scales.length
                || !Arrays.stream(newScales).allMatch(scale -> scale > 0 && Double.isFinite(scale))) {
            throw new IllegalArgumentException("each parameter needs a finite scale above zero");
        }
        return new SamplerContext(objective, newScales.clone(), peaks);
    }

    public SamplerContext withPeaks(List<Peak> newPeaks) {
        if (newPeaks.stream().anyMatch(peak -> peak.centre().length != scales.length)) {
            throw new IllegalArgumentException("a peak needs a value for each parameter");
        }
        return new SamplerContext(objective, scales, List.copyOf(newPeaks));
    }

    /** −2 ln(density), up to a constant. Where it is NaN or infinite, the density is zero. */
    public Objective objective() {
        return objective;
    }

    public int parameterCount() {
        return scales.length;
    }

    /** A first guess at each parameter's standard deviation, which may be far off. It is one unless given. */
    public double[] scales() {
        return scales.clone();
    }

    /** The modes that are known. There may be none, and the density may have others. */
    public List<Peak> peaks() {
        return peaks;
    }
}
