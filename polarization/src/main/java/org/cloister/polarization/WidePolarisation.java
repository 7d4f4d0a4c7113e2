package org.cloister.polarization;

import java.util.List;
import org.cloister.api.closure.Colocation;
import org.cloister.api.data.Observation;
import org.cloister.api.plugin.VisibilityBuffer;
import org.cloister.api.sky.Corruption;
import org.cloister.api.sky.Parameter;

/** The polarisation of flux that only baselines within a site see: there, Q, U and V each gain a share of I. */
final class WidePolarisation implements Corruption, WhitePrior {
    static final String SHARES = "white-shares";

    private final int[] withinSites;
    private final double rms;
    private final int count;

    WidePolarisation(Observation observation, Priors priors, boolean hasCircular) {
        withinSites = Colocation.samplesWithinSites(observation);
        rms = priors.rms(Spread.WIDE);
        count = hasCircular ? 3 : 2;
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(Parameter.number(SHARES, 0).times(count));
    }

    @Override
    public void apply(double[] values, VisibilityBuffer model) {
        for (int k = 0; k < count; k++) {
            double share = rms * values[k];
            for (int i : withinSites) {
                model.polarisation().get(k).add(i, share * model.real()[i], share * model.imaginary()[i]);
            }
        }
    }

    @Override
    public void pullBack(double[] values, VisibilityBuffer input, VisibilityBuffer modelGradient, double[] gradient) {
        for (int k = 0; k < count; k++) {
            double[] real = modelGradient.polarisation().get(k).real();
            double[] imaginary = modelGradient.polarisation().get(k).imaginary();
            for (int i : withinSites) {
                gradient[k] += rms * (real[i] * input.real()[i] + imaginary[i] * input.imaginary()[i]);
                modelGradient.add(i, rms * values[k] * real[i], rms * values[k] * imaginary[i]);
            }
        }
    }
}
