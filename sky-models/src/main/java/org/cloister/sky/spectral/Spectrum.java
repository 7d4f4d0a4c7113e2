package org.cloister.sky.spectral;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.cloister.api.InputException;
import org.cloister.api.sky.Parameter;
import org.cloister.api.sky.Plane;
import org.cloister.api.sky.SkyEffect;
import org.cloister.api.sky.SkyEffectContext;
import org.cloister.numerics.internal.Kernels;

/** The sky effect ln I = ln I₀ + α·x + β·x², with x = ln(ν/ν₀), and a map for each of α and β. */
final class Spectrum implements SkyEffect {
    private final PlaneFrequencies frequencies;
    private final SmoothMap index;
    private final SmoothMap curvature;
    private final double[] logRatios;
    private final double[] indices;
    private final double[] curvatures;
    private final double[] factors;
    private final double[] byIndex;
    private final double[] byCurvature;

    Spectrum(
            SkyEffectContext context,
            PlaneFrequencies frequencies,
            double referenceHz,
            SmoothMap index,
            SmoothMap curvature) {
        if (!context.input().equals(List.of(Plane.BASE))) {
            throw new InputException("a spectrum acts on the image itself, so no other sky effect may come before it");
        }
        this.frequencies = frequencies;
        this.index = index;
        this.curvature = curvature;
        logRatios = frequencies.hertz().stream()
                .mapToDouble(hz -> Math.log(hz / referenceHz))
                .toArray();
        int size = context.image().grid().size();
        indices = new double[size];
        curvatures = new double[size];
        factors = new double[size];
        byIndex = new double[size];
        byCurvature = new double[size];
    }

    @Override
    public List<Parameter> parameters() {
        return Stream.concat(index.parameters().stream(), curvature.parameters().stream())
                .filter(each -> each.count() > 0)
                .toList();
    }

    @Override
    public double priorCost(double[] values, double weight, double[] gradient) {
        return index.priorCost(values, 0, weight, gradient)
                + curvature.priorCost(values, index.count(), weight, gradient);
    }

    @Override
    public List<Plane> planes() {
        return frequencies.hertz().stream().map(Plane.BASE::withFrequencyHz).toList();
    }

    @Override
    public boolean interpolatesInFrequency() {
        return frequencies.isBlended();
    }

    @Override
    public boolean isIntrinsic() {
        return true;
    }

    @Override
    public void apply(double[] values, double[][] input, double[][] output) {
        render(values);
        double[] image = input[0];
        for (int plane = 0; plane < output.length; plane++) {
            findFactors(logRatios[plane]);
            double[] pixels = output[plane];
            for (int i = 0; i < pixels.length; i++) {
                pixels[i] = factors[i] * image[i];
            }
        }
    }

    @Override
    public void pullBack(
            double[] values, double[][] input, double[][] outputGradient, double[][] inputGradient, double[] gradient) {
        render(values);
        Arrays.fill(byIndex, 0);
        Arrays.fill(byCurvature, 0);
        for (int plane = 0; plane < outputGradient.length; plane++) {
            double x = logRatios[plane];
            findFactors(x);
            multiply(factors, outputGradient[plane]);
            Kernels.BEST.addScaled(inputGradient[0], 1, factors, inputGradient[0]);
            Kernels.BEST.addScaled(byIndex, x, factors, byIndex);
            Kernels.BEST.addScaled(byCurvature, x * x, factors, byCurvature);
        }
        multiply(byIndex, input[0]);
        multiply(byCurvature, input[0]);
        index.pullBack(byIndex, gradient, 0);
        curvature.pullBack(byCurvature, gradient, index.count());
    }

    private void render(double[] values) {
        index.render(values, 0, indices);
        curvature.render(values, index.count(), curvatures);
    }

    private void findFactors(double x) {
        for (int i = 0; i < factors.length; i++) {
            factors[i] = x * (indices[i] + x * curvatures[i]);
        }
        Kernels.BEST.exp(factors, factors);
    }

    private static void multiply(double[] values, double[] by) {
        for (int i = 0; i < values.length; i++) {
            values[i] *= by[i];
        }
    }
}
