package org.cloister.models;

import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.cloister.api.Grid;
import org.cloister.api.plugin.Anchor;
import org.cloister.api.plugin.ImageContext;
import org.cloister.api.plugin.ImageModel;
import org.cloister.api.plugin.ModelImage;
import org.cloister.numerics.internal.CosineTransform;
import org.cloister.numerics.internal.Kernels;

/**
 * The {@link Field} as it is sampled: with every mode, a {@link FreeSpectrum}, and parameters that suit strong data.
 *
 * <p>Data are linear in the pixels, so in their logarithms the posterior is a thin, curved sheet. Here a pixel is
 * knee · ln(1 + e^y), which is linear where the data see it and exponential where they do not, and the sheet is flat.
 * The parameters are the modes of y less the anchor's, over their heights. A change of level thus stretches the sheet
 * along itself, and makes no funnel. The prior's cost has the Jacobian of all this, so it changes no image's density.
 */
final class SampledField implements ImageModel, ModelImage {
    private static final String RMS = "rms";
    private static final String SLOPE = "slope";

    /** A pixel that fell far below its anchor in a linear coordinate would meet a wall in the prior. */
    private static final double LEAST_KNEE_OF_ANCHOR = 0.25;

    /** Faint knots come and go at a few times the noise. Below a lower knee they would have far to travel. */
    private static final double LEAST_KNEE_OF_NOISE = 4;

    /** About what the data leave of the level's error, so that its parameter is as wide as the others. */
    private static final double LEVEL_STEP = 0.1;

    /** The prior's width in ln(flux), where data measure it. */
    private static final double FREE_FLUX_SIGMA = 1;

    /** The same where they do not, and any width gives the same shapes. */
    private static final double HELD_FLUX_SIGMA = 0.02;

    /** Beyond this |y|, ln(1 + e^y) is y or e^y to the last bit. */
    private static final double FAR = 36;

    private final int size;
    private final double fluxJy;
    private final double fluxSigma;
    private final int[] masked;
    private final CosineTransform transform;
    private final FreeSpectrum spectrum;
    private final double[] logPrior;

    /** At the anchor, with the change of each that a unit parameter makes. */
    private final double anchorLevel;

    private final double anchorSlope;
    private final double slopeStep;
    private final double[] heights;
    private final double[] anchors;
    private final double[] steps;
    private final double[] knees;
    private final double[] logKnees;

    /** As last rendered. The offsets are y less the anchor's, in steps; the rates are ∂ln I/∂y. */
    private final double[] offsets;

    private final double[] pixels;
    private final double[] logs;
    private final double[] rates;
    private final double[] sigmoids;
    private final double[] field;
    private double[] rendered = {};
    private double stretch = 1;

    private final double[] modes;
    private final double[] scratch;
    private final double[] bySpectrum = new double[2];

    SampledField(ImageContext context, Anchor anchor, double lengthPixels, double rms) {
        Grid grid = context.grid();
        size = grid.size();
        fluxJy = context.fluxJy();
        fluxSigma = anchor.isFluxMeasured() ? FREE_FLUX_SIGMA : HELD_FLUX_SIGMA;
        masked = IntStream.range(0, size).filter(i -> !context.isFree(i)).toArray();
        transform = new CosineTransform(grid.width(), grid.height(), grid.width(), grid.height());
        logPrior = Exponential.logsOf(context.prior().toArray());
        spectrum = new FreeSpectrum(grid, lengthPixels, rms);
        anchorSlope = anchor.namedValues().getOrDefault(SLOPE, FreeSpectrum.USUAL_SLOPE);
        anchorLevel = spectrum.levelOf(anchor.namedValues().getOrDefault(RMS, rms), anchorSlope);
        slopeStep = spectrum.slopeError();
        spectrum.set(anchorLevel, anchorSlope);
        // The constant mode has no height of its own.
        heights = IntStream.range(0, size)
                .mapToDouble(i -> spectrum.height(Math.max(1, i)))
                .toArray();
        double[] near = filled(anchor.image().toArray());
        knees = Arrays.stream(near)
                .map(pixel -> Math.max(LEAST_KNEE_OF_NOISE * anchor.noiseJy(), LEAST_KNEE_OF_ANCHOR * pixel))
                .toArray();
        logKnees = Arrays.stream(knees).map(Math::log).toArray();
        anchors = new double[size];
        Arrays.setAll(anchors, i -> levered(near[i] / knees[i]));
        steps = new double[size];
        Arrays.setAll(steps, i -> near[i] / knees[i] / -Math.expm1(-near[i] / knees[i]));
        offsets = new double[size];
        pixels = new double[size];
        logs = new double[size];
        rates = new double[size];
        sigmoids = new double[size];
        field = new double[size];
        modes = new double[size];
        scratch = new double[size];
    }

    /** The modes, the level and the slope. */
    @Override
    public int parameterCount() {
        return size + 2;
    }

    @Override
    public ModelImage render(double[] parameters) {
        rendered = parameters.clone();
        stretch = Math.exp(LEVEL_STEP * parameters[size]);
        for (int i = 0; i < size; i++) {
            modes[i] = stretch * heights[i] * parameters[i];
        }
        transform.synthesize(modes, offsets);
        for (int i = 0; i < size; i++) {
            scratch[i] = anchors[i] + steps[i] * offsets[i];
        }
        Kernels.BEST.exp(scratch, sigmoids);
        for (int i = 0; i < size; i++) {
            double power = sigmoids[i];
            double soft = scratch[i] > FAR ? scratch[i] : Math.log1p(power);
            sigmoids[i] = power / (1 + power);
            rates[i] = sigmoids[i] / soft;
            pixels[i] = knees[i] * soft;
            logs[i] = logKnees[i] + (scratch[i] < -FAR ? scratch[i] : Math.log(soft));
            field[i] = logs[i] - logPrior[i];
        }
        for (int pixel : masked) {
            pixels[pixel] = 0;
            logs[pixel] = LOG_OF_ZERO;
        }
        return this;
    }

    @Override
    public double[] pixels() {
        return pixels;
    }

    @Override
    public double[] logPixels() {
        return logs;
    }

    @Override
    public void pullBack(double[] imageGradient, double[] gradient) {
        for (int i = 0; i < size; i++) {
            scratch[i] = imageGradient[i] * pixels[i] * rates[i] * steps[i];
        }
        pullBackOffsets(gradient);
    }

    /** The level and the slope are the anchor's. */
    @Override
    public double[] parametersOf(double[] image) {
        double[] given = filled(image);
        Arrays.setAll(scratch, i -> (levered(given[i] / knees[i]) - anchors[i]) / steps[i]);
        transform.analyze(scratch, modes);
        double[] parameters = new double[parameterCount()];
        Arrays.setAll(parameters, i -> i < size ? modes[i] / heights[i] : 0);
        return parameters;
    }

    @Override
    public double priorCost(double[] parameters, double weight, double[] gradient) {
        if (!Arrays.equals(parameters, rendered)) {
            render(parameters);
        }
        setSpectrum(parameters);
        transform.analyze(field, modes);
        double cost = spectrum.cost(modes, bySpectrum) - 2 * size * LEVEL_STEP * parameters[size];
        gradient[size] += weight * LEVEL_STEP * (bySpectrum[0] - 2 * size);
        gradient[size + 1] += weight * slopeStep * bySpectrum[1];
        transform.synthesize(modes, scratch);
        double sum = Arrays.stream(pixels).sum();
        double excess = Math.log(sum / fluxJy) / fluxSigma;
        double byFlux = 2 * excess / fluxSigma / sum;
        for (int i = 0; i < size; i++) {
            double byVolume = -2 * (1 - sigmoids[i] - rates[i]);
            scratch[i] = weight * steps[i] * ((scratch[i] + byFlux * pixels[i]) * rates[i] + byVolume);
        }
        pullBackOffsets(gradient);
        return weight * (cost + excess * excess - 2 * sumOfLogs(rates));
    }

    @Override
    public Map<String, Double> namedValues(double[] parameters) {
        setSpectrum(parameters);
        return new TreeMap<>(Map.of(RMS, spectrum.rms(), SLOPE, anchorSlope + slopeStep * parameters[size + 1]));
    }

    private void setSpectrum(double[] parameters) {
        spectrum.set(anchorLevel + LEVEL_STEP * parameters[size], anchorSlope + slopeStep * parameters[size + 1]);
    }

    /** From a gradient by the offsets, which is in the scratch array. */
    private void pullBackOffsets(double[] gradient) {
        gradient[size] += LEVEL_STEP * Kernels.BEST.dot(scratch, offsets);
        transform.analyze(scratch, modes);
        for (int i = 0; i < size; i++) {
            gradient[i] += stretch * heights[i] * modes[i];
        }
    }

    /** An empty pixel says nothing, as under a mask, so it takes the prior's value. */
    private double[] filled(double[] image) {
        return IntStream.range(0, size)
                .mapToDouble(i -> image[i] > 0 ? image[i] : Math.exp(logPrior[i]))
                .toArray();
    }

    /** The y of a pixel that is so many knees bright. */
    private static double levered(double brightness) {
        return brightness + Math.log(-Math.expm1(-brightness));
    }

    /** With one logarithm for each block, which is short enough for its product to stay in range. */
    private static double sumOfLogs(double[] values) {
        double sum = 0;
        for (int start = 0; start < values.length; start += Kernels.BLOCK) {
            double product = 1;
            for (int i = start; i < Math.min(values.length, start + Kernels.BLOCK); i++) {
                product *= values[i];
            }
            sum += Math.log(product);
        }
        return sum;
    }
}
