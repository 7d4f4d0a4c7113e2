package org.cloister.testkit;

import java.util.List;
import org.cloister.api.data.Observation;
import org.cloister.api.plugin.VisibilityBuffer;
import org.cloister.api.sky.Corruption;
import org.cloister.api.sky.CorruptionContext;
import org.cloister.api.sky.CorruptionProvider;
import org.junit.jupiter.api.Test;

/** What every corruption must do. */
public abstract class CorruptionContract extends ParameterizedContract<CorruptionProvider> {
    protected CorruptionContract() {
        super(CorruptionProvider.class);
    }

    @Test
    final void inputGradientMatchesFiniteDifferences() {
        assertInputGradient();
    }

    @Override
    final List<Case<Link>> cases() {
        return observations().stream()
                .map(data -> new Case<Link>(
                        Case.nameOf(data),
                        () -> new CorruptionLink(provider().bind(CorruptionContext.of(data), options()), data)))
                .toList();
    }

    private record CorruptionLink(Corruption owner, Observation data) implements Link {
        @Override
        public double resolutionRadians() {
            return data.resolution().radians();
        }

        @Override
        public double[] input(long seed) {
            return Vectors.flatten(Fixtures.model(data.samples().size(), seed));
        }

        @Override
        public double[] apply(double[] values, double[] input) {
            VisibilityBuffer model = Vectors.toBuffer(input);
            Link.lend(values, lent -> owner.apply(lent, model));
            return Vectors.flatten(model);
        }

        @Override
        public void pullBack(
                double[] values, double[] input, double[] outputGradient, double[] inputGradient, double[] gradient) {
            VisibilityBuffer model = Vectors.toBuffer(input);
            VisibilityBuffer modelGradient = Vectors.toBuffer(outputGradient);
            Link.lend(values, lent -> owner.pullBack(lent, model, modelGradient, gradient));
            Link.assertUnchanged("the input visibilities", input, Vectors.flatten(model));
            double[] sums = Vectors.plus(inputGradient, 1, Vectors.flatten(modelGradient));
            System.arraycopy(sums, 0, inputGradient, 0, sums.length);
        }
    }
}
