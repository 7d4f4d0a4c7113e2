package org.cloister.sky.spectral;

import java.util.List;
import org.cloister.api.data.Observation;
import org.cloister.api.data.Samples;
import org.cloister.api.plugin.VisibilityBuffer;
import org.cloister.api.sky.Corruption;
import org.cloister.api.sky.Parameter;

/**
 * Moves a jet's core by d · (ν₀/ν − 1), and widens it in step, as in a conical jet that absorbs its own light. The rest
 * of the sky stays, so the bands are aligned on that. It takes a Gaussian away at the core's place and puts it back
 * beside it, which serves whether pixels or a shape draw the core.
 */
final class MovingCore implements Corruption {
    static final String FLUX = "white-flux";
    static final String EAST = "white-east";
    static final String NORTH = "white-north";

    /** What the variance of the Gaussian gains for a unit of the lever, in the unit of {@link #fading}. */
    static final String GROWTH = "white-growth";

    /** A core seldom moves by more than a resolution. */
    static final double SHIFT_SIGMA = 1;

    /**
     * What a unit parameter stands for, of d in resolutions and of the growth. With short steps the index would take up
     * the shift before the core could, and the fit would stay there.
     */
    static final double SHIFT_STEP = 2;

    static final double GROWTH_STEP = 10;

    private final Samples samples;

    /** The phase of a unit of d's parameter, for each wavelength of baseline. */
    private final double turnStep;

    private final double[] levers;

    /** −ln V for a unit of growth. */
    private final double[] fadings;

    /** The core's visibility where it is, for a unit flux. */
    private final VisibilityBuffer resting;

    MovingCore(Observation observation, Patch core, double referenceHz, double resolution) {
        turnStep = 2 * Math.PI * SHIFT_STEP * resolution;
        samples = observation.samples();
        double[] frequencies = Bands.frequenciesOf(observation);
        levers = new double[samples.size()];
        fadings = new double[samples.size()];
        resting = new VisibilityBuffer(samples.size());
        for (int i = 0; i < levers.length; i++) {
            double x = Math.log(frequencies[i] / referenceHz);
            double amplitude = core.fluxAt(x) / core.flux() * core.taper(samples.u(i), samples.v(i));
            double phase = core.phase(samples.u(i), samples.v(i));
            levers[i] = lever(x);
            fadings[i] = GROWTH_STEP * levers[i] * fading(samples.length(i), resolution);
            resting.add(i, amplitude * Math.cos(phase), amplitude * Math.sin(phase));
        }
    }

    /** The multiple of d at x = ln(ν/ν₀). */
    static double lever(double x) {
        return Math.expm1(-x);
    }

    /** A unit of growth takes an e-fold from the longest baseline's amplitude, at a unit of the lever. */
    static double fading(double baseline, double resolution) {
        return Math.pow(baseline * resolution, 2);
    }

    /** The flux is one only so that it scales with the sky; a round holds it. */
    @Override
    public List<Parameter> parameters() {
        return List.of(
                Parameter.flux(FLUX, 0.5),
                Parameter.number(EAST, 0),
                Parameter.number(NORTH, 0),
                Parameter.number(GROWTH, 0));
    }

    @Override
    public double priorCost(double[] values, double weight, double[] gradient) {
        double[] sigmas = {Double.POSITIVE_INFINITY, SHIFT_SIGMA / SHIFT_STEP, SHIFT_SIGMA / SHIFT_STEP, 1 / GROWTH_STEP
        };
        double cost = 0;
        for (int k = 0; k < sigmas.length; k++) {
            cost += weight * Math.pow(values[k] / sigmas[k], 2);
            gradient[k] += 2 * weight * values[k] / (sigmas[k] * sigmas[k]);
        }
        return cost;
    }

    @Override
    public void apply(double[] values, VisibilityBuffer model) {
        for (int i = 0; i < levers.length; i++) {
            double turn = turn(values, i);
            double kept = Math.exp(-values[3] * fadings[i]);
            double real = values[0] * (kept * Math.cos(turn) - 1);
            double imaginary = values[0] * kept * Math.sin(turn);
            model.add(
                    i,
                    real * resting.real()[i] - imaginary * resting.imaginary()[i],
                    real * resting.imaginary()[i] + imaginary * resting.real()[i]);
        }
    }

    @Override
    public void pullBack(double[] values, VisibilityBuffer input, VisibilityBuffer modelGradient, double[] gradient) {
        for (int i = 0; i < levers.length; i++) {
            double turn = turn(values, i);
            double kept = Math.exp(-values[3] * fadings[i]);
            double real = kept * Math.cos(turn);
            double imaginary = kept * Math.sin(turn);
            double along =
                    modelGradient.real()[i] * resting.real()[i] + modelGradient.imaginary()[i] * resting.imaginary()[i];
            double across = modelGradient.imaginary()[i] * resting.real()[i]
                    - modelGradient.real()[i] * resting.imaginary()[i];
            double byMoved = along * real + across * imaginary;
            double byPlace = turnStep * levers[i] * values[0] * (across * real - along * imaginary);
            gradient[0] += byMoved - along;
            gradient[1] += byPlace * samples.u(i);
            gradient[2] += byPlace * samples.v(i);
            gradient[3] -= values[0] * fadings[i] * byMoved;
        }
    }

    private double turn(double[] values, int sample) {
        return turnStep * levers[sample] * (samples.u(sample) * values[1] + samples.v(sample) * values[2]);
    }
}
