package org.cloister.sky.scattering;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.cloister.api.data.Observation;
import org.cloister.api.plugin.VisibilityBuffer;
import org.cloister.api.sky.Corruption;
import org.cloister.api.sky.Parameter;
import org.cloister.api.sky.SkyContext;
import org.cloister.numerics.internal.Kernels;

/**
 * What a screen's ripples add to a blurred source. They displace it by ∇ψ, which to first order adds ∇ψ · ∇I. A ripple
 * ψ = a·cos(2π w·x) + b·sin(2π w·x) so adds a(T(w) + T(−w)) − ib(T(w) − T(−w)) to the visibility at u, where T(w) =
 * 2π² w·(u + w) · V(u + w). The V are those of a template, which is scaled to the model. The screen does not move.
 */
final class Refraction implements Corruption {
    /** Each ripple's a and b, over their standard deviation. */
    static final String RIPPLES = "white";

    /** Frequencies within a percent share a blurred template. */
    private static final double LOG_FREQUENCY_STEP = 0.01;

    private final List<Parameter> parameters;
    private final double[] held;

    /** For each value, or once for all that are held, what it adds at each sample. */
    private final double[][] real;

    private final double[][] imaginary;
    private final int sampleCount;
    private final double templateNorm;

    private Refraction(Screen screen, Observation observation, double[] held) {
        this.held = held;
        SkyContext points = SkyContext.of(observation);
        sampleCount = points.pointCount();
        int rows = held.length == 0 ? screen.valueCount() : 1;
        parameters = held.length == 0 ? List.of(Parameter.number(RIPPLES, 0).times(rows)) : List.of();
        real = new double[rows][sampleCount];
        imaginary = new double[rows][sampleCount];
        double reference = points.referenceFrequencyHz();
        double[] deviations = screen.deviations(reference);
        Map<Long, Template> blurred = new HashMap<>();
        double power = 0;
        for (int i = 0; i < sampleCount; i++) {
            double frequency = points.frequencyHz(i);
            Template template = blurred.computeIfAbsent(
                    Math.round(Math.log(frequency) / LOG_FREQUENCY_STEP),
                    step -> screen.template().times((u, v) -> screen.sight().kernel(u, v, frequency)));
            double[] own = template.about(points.u(i), points.v(i));
            power += own[0] * own[0] + own[1] * own[1];
            addSample(i, points, screen, template, deviations, Math.pow(reference / frequency, 2));
        }
        templateNorm = power > 0 ? Math.sqrt(power) : Double.POSITIVE_INFINITY;
    }

    /** With the ripples as parameters. */
    static Refraction free(Screen screen, Observation observation) {
        return new Refraction(screen, observation, new double[0]);
    }

    /** With no parameters, which costs a later fit next to nothing. */
    static Refraction held(Screen screen, Observation observation, double[] ripples) {
        return new Refraction(screen, observation, ripples);
    }

    @Override
    public List<Parameter> parameters() {
        return parameters;
    }

    @Override
    public double priorCost(double[] values, double weight, double[] gradient) {
        double sum = 0;
        for (int k = 0; k < (parameters.isEmpty() ? 0 : real.length); k++) {
            sum += values[k] * values[k];
            gradient[k] += 2 * weight * values[k];
        }
        return weight * sum;
    }

    @Override
    public void apply(double[] values, VisibilityBuffer model) {
        double scale = normOf(model) / templateNorm;
        VisibilityBuffer added = new VisibilityBuffer(sampleCount);
        for (int k = 0; k < real.length; k++) {
            double factor = scale * (parameters.isEmpty() ? 1 : values[k]);
            Kernels.BEST.addScaled(added.real(), factor, real[k], added.real());
            Kernels.BEST.addScaled(added.imaginary(), factor, imaginary[k], added.imaginary());
        }
        for (int i = 0; i < sampleCount; i++) {
            model.add(i, added.real()[i], added.imaginary()[i]);
        }
    }

    @Override
    public void pullBack(double[] values, VisibilityBuffer input, VisibilityBuffer modelGradient, double[] gradient) {
        double[] byReal = Arrays.copyOf(modelGradient.real(), sampleCount);
        double[] byImaginary = Arrays.copyOf(modelGradient.imaginary(), sampleCount);
        double norm = normOf(input);
        double byScale = 0;
        for (int k = 0; k < real.length; k++) {
            double along = Kernels.BEST.dot(real[k], byReal) + Kernels.BEST.dot(imaginary[k], byImaginary);
            byScale += along * (parameters.isEmpty() ? 1 : values[k]);
            if (!parameters.isEmpty()) {
                gradient[k] += along * norm / templateNorm;
            }
        }
        double factor = norm > 0 ? byScale / (norm * templateNorm) : 0;
        for (int i = 0; i < sampleCount; i++) {
            modelGradient.add(i, factor * input.real()[i], factor * input.imaginary()[i]);
        }
    }

    /** The template's spectrum is about its centre, and so is the screen, so each sum is then moved there. */
    private void addSample(
            int i, SkyContext points, Screen screen, Template template, double[] deviations, double chromatic) {
        double u = points.u(i);
        double v = points.v(i);
        double cos = Math.cos(template.phaseOfCentre(u, v));
        double sin = Math.sin(template.phaseOfCentre(u, v));
        for (int r = 0; r < deviations.length; r++) {
            Screen.Ripple w = screen.ripples().get(r);
            double size = 2 * Math.PI * Math.PI * deviations[r] * chromatic;
            double own = w.u() * w.u() + w.v() * w.v();
            double across = w.u() * u + w.v() * v;
            double[] plus = template.about(u + w.u(), v + w.v());
            double[] minus = template.about(u - w.u(), v - w.v());
            Arrays.setAll(plus, part -> plus[part] * size * (own + across));
            Arrays.setAll(minus, part -> minus[part] * size * (own - across));
            add(2 * r, i, plus[0] + minus[0], plus[1] + minus[1], cos, sin);
            add(2 * r + 1, i, plus[1] - minus[1], minus[0] - plus[0], cos, sin);
        }
    }

    private void add(int value, int sample, double re, double im, double cos, double sin) {
        int row = held.length == 0 ? value : 0;
        double factor = held.length == 0 ? 1 : held[value];
        real[row][sample] += factor * (re * cos - im * sin);
        imaginary[row][sample] += factor * (re * sin + im * cos);
    }

    private double normOf(VisibilityBuffer model) {
        double power = 0;
        for (int i = 0; i < sampleCount; i++) {
            power += model.real()[i] * model.real()[i] + model.imaginary()[i] * model.imaginary()[i];
        }
        return Math.sqrt(power);
    }
}
