package org.cloister.sky.spectral;

import java.util.Arrays;
import java.util.List;
import org.cloister.api.closure.Colocation;
import org.cloister.api.data.Observation;
import org.cloister.api.plugin.VisibilityBuffer;
import org.cloister.api.sky.Corruption;
import org.cloister.api.sky.Parameter;

/** M′ = (M + outside flux) · e^scale, with a scale for each band, and a flux that only baselines within a site see. */
final class BandLevels implements Corruption {
    static final String LABEL = "bands";
    static final String SCALES = LABEL + ".white-scale";
    static final String OUTSIDE = LABEL + ".white-outside";

    /** Small enough to leave a fit where it is, and large enough to have a gradient to grow by. */
    private static final double LEAST_SHARE_AT_START = 0.02;

    private final int count;
    private final int[] bands;
    private final boolean hasOutside;
    private final int[] withinSites;

    BandLevels(Observation observation, Bands bands, boolean hasOutside) {
        count = bands.count();
        this.bands = bands.ofSamples(observation);
        this.hasOutside = hasOutside;
        withinSites = hasOutside ? Colocation.samplesWithinSites(observation) : new int[0];
    }

    @Override
    public List<Parameter> parameters() {
        Parameter scales = Parameter.number(SCALES, 0).times(count);
        return hasOutside
                ? List.of(
                        scales,
                        Parameter.flux(OUTSIDE, 0)
                                .restartingFrom(LEAST_SHARE_AT_START)
                                .times(count))
                : List.of(scales);
    }

    @Override
    public void apply(double[] values, VisibilityBuffer model) {
        for (int sample : withinSites) {
            model.real()[sample] += values[count + bands[sample]];
        }
        scale(values, model);
    }

    @Override
    public void pullBack(double[] values, VisibilityBuffer input, VisibilityBuffer modelGradient, double[] gradient) {
        scale(values, modelGradient);
        for (int i = 0; i < bands.length; i++) {
            gradient[bands[i]] += input.real()[i] * modelGradient.real()[i]
                    + input.imaginary()[i] * modelGradient.imaginary()[i];
        }
        for (int sample : withinSites) {
            gradient[bands[sample]] +=
                    values[count + bands[sample]] * modelGradient.real()[sample];
            gradient[count + bands[sample]] += modelGradient.real()[sample];
        }
    }

    private void scale(double[] values, VisibilityBuffer buffer) {
        double[] factors = Arrays.stream(values, 0, count).map(Math::exp).toArray();
        for (int i = 0; i < bands.length; i++) {
            buffer.real()[i] *= factors[bands[i]];
            buffer.imaginary()[i] *= factors[bands[i]];
        }
    }
}
