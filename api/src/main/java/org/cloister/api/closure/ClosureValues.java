package org.cloister.api.closure;

import org.cloister.api.data.Visibilities;

/**
 * The measured closure phases or log closure amplitudes of a set, their noise, and how far a model misses them. It is
 * immutable.
 *
 * <p>Either quantity is a signed sum, over its legs, of one part of ln V: arg V for triangles, and ln|V| for
 * quadrangles. A model is given as that part of its visibility at each sample, so that it takes one logarithm for each
 * baseline and none for each closure.
 */
public final class ClosureValues {
    private final ClosureSet closures;
    private final Visibilities data;
    private final ClosureRules rules;
    private final boolean arePhases;
    private final double[] values;

    private ClosureValues(ClosureSet closures, Visibilities data, ClosureRules rules) {
        this.closures = closures;
        this.data = data;
        this.rules = rules;
        arePhases = closures.legs() == Loop.TRIANGLE.legs();
        values = new double[closures.size()];
        for (int closure = 0; closure < values.length; closure++) {
            for (int leg = 0; leg < closures.legs(); leg++) {
                int sample = closures.sample(closure, leg);
                values[closure] += closures.sign(closure, leg)
                        * (arePhases ? data.phaseRadians(sample) : Math.log(amplitude(sample)));
            }
        }
    }

    /**
     * Forms the quantities of a set.
     *
     * @param data the visibilities that the set was found in, with any added noise
     * @param rules they say whether the amplitudes of quadrangles are debiased; those of triangles never are
     */
    public static ClosureValues of(ClosureSet closures, Visibilities data, ClosureRules rules) {
        return new ClosureValues(closures, data, rules);
    }

    /**
     * The misfit of a phase that is off by δ: 2 sin(δ/2), with δ from −π to π. It is δ where that is small, and its
     * square is the 2(1 − cos δ) of a closure phase's χ².
     */
    public static double phaseMisfit(double radians) {
        return chord(wrapped(radians));
    }

    /** Whether these are closure phases, and not log closure amplitudes. */
    public boolean arePhases() {
        return arePhases;
    }

    /** The log closure amplitude, or the closure phase in radians from −π to π. */
    public double value(int closure) {
        return arePhases ? wrapped(values[closure]) : values[closure];
    }

    /** The value's noise to first order, which is the same for either kind: √Σ(σ/|V|)² over the legs. */
    public double sigma(int closure) {
        double variance = 0;
        for (int leg = 0; leg < closures.legs(); leg++) {
            int sample = closures.sample(closure, leg);
            variance += Math.pow(data.sigma(sample) / amplitude(sample), 2);
        }
        return Math.sqrt(variance);
    }

    /** The model's value minus the measured one; for phases, from −π to π. */
    public double excess(int closure, double[] modelParts) {
        double sum = -values[closure];
        for (int leg = 0; leg < closures.legs(); leg++) {
            sum += closures.sign(closure, leg) * modelParts[closures.sample(closure, leg)];
        }
        return arePhases ? wrapped(sum) : sum;
    }

    /** What χ² squares for an {@link #excess}: the {@link #phaseMisfit}, or for log amplitudes the excess itself. */
    public double misfit(double excess) {
        return arePhases ? chord(excess) : excess;
    }

    /** Data minus model, in units of σ. The mean of their squares is the χ² of {@code cphase} or {@code logcamp}. */
    public double residual(int closure, double[] modelParts) {
        return -misfit(excess(closure, modelParts)) / sigma(closure);
    }

    private double amplitude(int sample) {
        return arePhases ? data.amplitude(sample) : rules.amplitude(data, sample);
    }

    private static double wrapped(double radians) {
        return radians - 2 * Math.PI * Math.rint(radians / (2 * Math.PI));
    }

    private static double chord(double radians) {
        return 2 * Math.sin(radians / 2);
    }
}
