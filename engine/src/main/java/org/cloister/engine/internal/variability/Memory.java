package org.cloister.engine.internal.variability;

import java.util.List;
import java.util.OptionalDouble;
import org.cloister.api.data.Observation;
import org.cloister.api.data.Samples;
import org.cloister.engine.internal.variability.Sites.Visit;

/** How long a baseline's residuals stay alike. */
final class Memory {
    /** Lags are binned from a minute, in steps of √2, up to about two hours, in which a track leaves its place. */
    private static final int BINS = 15;

    private static final double LOG_STEP = Math.log(2) / 2;

    /** With less, in pairs of samples that are all change and no noise, a correlation is not known to a third. */
    private static final double LEAST_PAIRS = 10;

    private final Observation observation;
    private final double[] real;
    private final double[] imaginary;
    private final double[] shares;

    Memory(Observation observation) {
        this.observation = observation;
        real = new double[observation.samples().size()];
        imaginary = new double[real.length];
        shares = new double[real.length];
    }

    /** A residual over its σ, and the share of σ² that is the source's and not the noise. */
    void add(int sample, double realPart, double imaginaryPart, double share) {
        real[sample] = realPart;
        imaginary[sample] = imaginaryPart;
        shares[sample] = share;
    }

    /** The time in which the correlation falls by e; empty if no two times are near enough to tell. */
    OptionalDouble minutes() {
        double[] products = new double[BINS];
        double[] powers = new double[BINS];
        double[] pairs = new double[BINS];
        Samples samples = observation.samples();
        for (List<Visit> track : new Sites(observation).tracks()) {
            List<Visit> used =
                    track.stream().filter(visit -> shares[visit.sample()] > 0).toList();
            for (int later = 1; later < used.size(); later++) {
                for (Visit earlier : used.subList(0, later)) {
                    int i = earlier.sample();
                    int j = used.get(later).sample();
                    long bin = Math.round(Math.log(used.get(later).minutes() - earlier.minutes()) / LOG_STEP);
                    boolean isSameWayRound = samples.u(i) * samples.u(j) + samples.v(i) * samples.v(j) > 0;
                    if (bin >= 0 && bin < BINS && isSameWayRound) {
                        double weight = Math.sqrt(shares[i] * shares[j]);
                        products[(int) bin] += weight * (real[i] * real[j] + imaginary[i] * imaginary[j]);
                        powers[(int) bin] += weight * weight * (power(i) + power(j)) / 2;
                        pairs[(int) bin] += weight * weight;
                    }
                }
            }
        }
        OptionalDouble last = OptionalDouble.empty();
        for (int bin = 0; bin < BINS; bin++) {
            if (pairs[bin] >= LEAST_PAIRS) {
                if (products[bin] * Math.E < powers[bin]) {
                    return OptionalDouble.of(Math.exp((bin - 0.5) * LOG_STEP));
                }
                last = OptionalDouble.of(Math.exp(bin * LOG_STEP));
            }
        }
        return last;
    }

    private double power(int sample) {
        return real[sample] * real[sample] + imaginary[sample] * imaginary[sample];
    }
}
