package org.cloister.sky;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.cloister.api.plugin.Options;
import org.cloister.api.sky.Parameter;
import org.cloister.api.sky.Plane;
import org.cloister.api.sky.SkyContext;
import org.cloister.api.sky.SkyEffect;
import org.cloister.api.sky.SkyEffectContext;
import org.cloister.api.sky.SkyEffectProvider;
import org.cloister.numerics.internal.Kernels;

/** {@code power-law}: I(ν) = I · (ν/ν₀)^index, with one index for the whole image and a plane for each frequency. */
public final class PowerLawProvider implements SkyEffectProvider {
    @Override
    public String name() {
        return "power-law";
    }

    @Override
    public String description() {
        return "Gives the whole image one spectral index";
    }

    @Override
    public SkyEffect bind(SkyEffectContext context, Options options) {
        return new PowerLaw(context);
    }

    private static final class PowerLaw implements SkyEffect {
        /** One plane that is made, the input that it comes from, and its ln(ν/ν₀). */
        private record Output(Plane plane, int source, double logRatio) {}

        private final List<Output> outputs = new ArrayList<>();

        PowerLaw(SkyEffectContext context) {
            SkyContext points = context.points();
            double[] observed = IntStream.range(0, points.pointCount())
                    .mapToDouble(points::frequencyHz)
                    .sorted()
                    .distinct()
                    .toArray();
            for (int source = 0; source < context.input().size(); source++) {
                Plane plane = context.input().get(source);
                for (double frequency : plane.frequencyHz().isPresent()
                        ? plane.frequencyHz().stream().toArray()
                        : observed) {
                    outputs.add(new Output(
                            plane.withFrequencyHz(frequency),
                            source,
                            Math.log(frequency / points.referenceFrequencyHz())));
                }
            }
        }

        @Override
        public List<Parameter> parameters() {
            return List.of(Parameter.number("index", 0));
        }

        @Override
        public List<Plane> planes() {
            return outputs.stream().map(Output::plane).toList();
        }

        @Override
        public void apply(double[] values, double[][] input, double[][] output) {
            for (int k = 0; k < output.length; k++) {
                double factor = Math.exp(values[0] * outputs.get(k).logRatio());
                double[] source = input[outputs.get(k).source()];
                for (int pixel = 0; pixel < source.length; pixel++) {
                    output[k][pixel] = factor * source[pixel];
                }
            }
        }

        @Override
        public void pullBack(
                double[] values,
                double[][] input,
                double[][] outputGradient,
                double[][] inputGradient,
                double[] gradient) {
            for (int k = 0; k < outputGradient.length; k++) {
                Output output = outputs.get(k);
                double factor = Math.exp(values[0] * output.logRatio());
                double[] sum = inputGradient[output.source()];
                Kernels.BEST.addScaled(sum, factor, outputGradient[k], sum);
                gradient[0] += factor * output.logRatio() * Kernels.BEST.dot(outputGradient[k], input[output.source()]);
            }
        }
    }
}
