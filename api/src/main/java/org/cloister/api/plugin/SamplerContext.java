package org.cloister.api.plugin;

import java.util.Arrays;
import java.util.List;

/** The density that a {@link Sampler} draws from, and what is known of it beforehand. */
public final class SamplerContext {
    private final Objective objective;
    private final double[] scales;
    private final List<double[]> modes;

    private SamplerContext(Objective objective, double[] scales, List<double[]> modes) {
        this.objective = objective;
        this.scales = scales;
        this.modes = modes;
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
        return new SamplerContext(objective, newScales.clone(), modes);
    }

    public SamplerContext withModes(List<double[]> newModes) {
        if (newModes.stream().anyMatch(mode -> mode.length != scales.length)) {
            throw new IllegalArgumentException("a mode needs a value for each parameter");
        }
        return new SamplerContext(objective, scales, copyOf(newModes));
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

    /** A point near each peak of the density that is known. There may be none, and the density may have others. */
    public List<double[]> modes() {
        return copyOf(modes);
    }

    private static List<double[]> copyOf(List<double[]> points) {
        return points.stream().map(double[]::clone).toList();
    }
}
