package org.cloister.sky;

import java.util.List;
import org.cloister.api.plugin.Options;
import org.cloister.api.plugin.VisibilityBuffer;
import org.cloister.api.sky.Corruption;
import org.cloister.api.sky.CorruptionContext;
import org.cloister.api.sky.CorruptionProvider;
import org.cloister.api.sky.Parameter;
import org.cloister.numerics.internal.Kernels;

/** {@code flux-scale}: M′ = exp(α) · M. It lets amplitudes set the flux while the priors see an image of fixed flux. */
public final class FluxScaleProvider implements CorruptionProvider {
    @Override
    public String name() {
        return "flux-scale";
    }

    @Override
    public String description() {
        return "A factor on the whole model; a round's fit-flux turns it on";
    }

    @Override
    public Corruption bind(CorruptionContext context, Options options) {
        return new FluxScale();
    }

    private static final class FluxScale implements Corruption {
        @Override
        public List<Parameter> parameters() {
            return List.of(Parameter.logSkyScale("log-factor"));
        }

        @Override
        public boolean actsOnEachStokes() {
            return true;
        }

        @Override
        public void apply(double[] values, VisibilityBuffer model) {
            double excess = Math.exp(values[0]) - 1;
            Kernels.BEST.addScaled(model.real(), excess, model.real(), model.real());
            Kernels.BEST.addScaled(model.imaginary(), excess, model.imaginary(), model.imaginary());
        }

        @Override
        public void pullBack(
                double[] values, VisibilityBuffer input, VisibilityBuffer modelGradient, double[] gradient) {
            apply(values, modelGradient);
            gradient[0] += Kernels.BEST.dot(input.real(), modelGradient.real())
                    + Kernels.BEST.dot(input.imaginary(), modelGradient.imaginary());
        }
    }
}
