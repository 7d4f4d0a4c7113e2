package org.cloister.engine.internal.averaging;

import java.util.ArrayList;
import java.util.List;
import org.cloister.api.data.Observation;
import org.cloister.api.data.Samples;
import org.cloister.api.data.Slot;
import org.cloister.api.data.Visibilities;
import org.jspecify.annotations.Nullable;

/** The sums of one bin's unflagged samples, by baseline and with weights 1/σ². It is used for bin after bin. */
final class BinSums {
    /** The sums of one baseline. */
    static final class Sum {
        int baseline;
        int lastSample;
        int count;
        double weight;
        double u;
        double v;
        double real;
        double imaginary;
        double power;
        double seconds;
    }

    private final Samples samples;
    private final Visibilities data;
    private final Baselines baselines;
    private final @Nullable Sum[] byBaseline;

    BinSums(Observation observation, Baselines baselines) {
        this.samples = observation.samples();
        this.data = observation.visibilities();
        this.baselines = baselines;
        byBaseline = new Sum[baselines.count()];
    }

    List<Sum> of(Bin bin) {
        List<Sum> sums = new ArrayList<>();
        for (Slot slot : bin.slots()) {
            for (int i = slot.start(); i < slot.end(); i++) {
                if (!data.isFlagged(i)) {
                    add(i, sumFor(baselines.of(i), sums));
                }
            }
        }
        sums.forEach(sum -> byBaseline[sum.baseline] = null);
        return sums;
    }

    private Sum sumFor(int baseline, List<Sum> sums) {
        Sum sum = byBaseline[baseline];
        if (sum == null) {
            sum = new Sum();
            sum.baseline = baseline;
            byBaseline[baseline] = sum;
            sums.add(sum);
        }
        return sum;
    }

    private void add(int sample, Sum sum) {
        double weight = 1 / (data.sigma(sample) * data.sigma(sample));
        sum.lastSample = sample;
        sum.count++;
        sum.weight += weight;
        sum.u += weight * samples.u(sample);
        sum.v += weight * samples.v(sample);
        sum.real += weight * data.real(sample);
        sum.imaginary += weight * data.imaginary(sample);
        sum.power += weight * (data.real(sample) * data.real(sample) + data.imaginary(sample) * data.imaginary(sample));
        sum.seconds += samples.integrationSeconds(sample);
    }
}
