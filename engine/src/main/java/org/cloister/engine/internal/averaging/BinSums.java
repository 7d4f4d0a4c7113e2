package org.cloister.engine.internal.averaging;

import java.util.ArrayList;
import java.util.List;
import org.cloister.api.data.Correlations;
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

        /** The same for each of the four hands, if there are any. */
        Sum[] hands = NO_HANDS;

        private void add(double x, double y, double inverseVariance) {
            count++;
            weight += inverseVariance;
            real += inverseVariance * x;
            imaginary += inverseVariance * y;
            power += inverseVariance * (x * x + y * y);
        }
    }

    private static final Sum[] NO_HANDS = {};

    private final Samples samples;
    private final Visibilities data;
    private final @Nullable Correlations hands;
    private final Baselines baselines;
    private final @Nullable Sum[] byBaseline;

    BinSums(Observation observation, Baselines baselines) {
        this.samples = observation.samples();
        this.data = observation.visibilities();
        this.hands = observation.find(Correlations.class).orElse(null);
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
            if (hands != null) {
                sum.hands = new Sum[] {new Sum(), new Sum(), new Sum(), new Sum()};
            }
            byBaseline[baseline] = sum;
            sums.add(sum);
        }
        return sum;
    }

    private void add(int sample, Sum sum) {
        double weight = 1 / (data.sigma(sample) * data.sigma(sample));
        sum.lastSample = sample;
        sum.add(data.real(sample), data.imaginary(sample), weight);
        sum.u += weight * samples.u(sample);
        sum.v += weight * samples.v(sample);
        sum.seconds += samples.integrationSeconds(sample);
        for (int hand = 0; hands != null && hand < Correlations.HANDS; hand++) {
            if (!hands.isMissing(sample, hand)) {
                double sigma = hands.sigma(sample, hand);
                sum.hands[hand].add(hands.real(sample, hand), hands.imaginary(sample, hand), 1 / (sigma * sigma));
            }
        }
    }
}
