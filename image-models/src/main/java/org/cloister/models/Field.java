package org.cloister.models;

import java.util.Arrays;
import org.cloister.api.plugin.ImageContext;
import org.cloister.api.plugin.ImageModel;
import org.cloister.api.plugin.ModelImage;
import org.cloister.numerics.internal.CosineTransform;
import org.cloister.numerics.internal.Kernels;

/** The model that {@link FieldProvider} describes. */
final class Field implements ImageModel {
    /** Finer modes are left out: the data say nothing of them, and the spectrum gives them almost no height. */
    private static final double MOST_CYCLES_PER_RESOLUTION = 2;

    private final Exponential image;
    private final CosineTransform transform;
    private final double[] logPrior;
    private final double[] spectrum;
    private final double[] modes;
    private final double[] exponents;

    Field(ImageContext context, double lengthPixels, double rms) {
        int width = context.grid().width();
        int height = context.grid().height();
        image = new Exponential(context, true);
        int across = modesOn(width, context);
        int down = modesOn(height, context);
        transform = new CosineTransform(width, height, across, down);
        logPrior = Arrays.stream(context.prior().toArray()).map(Math::log).toArray();
        spectrum = new double[across * down];
        Arrays.setAll(spectrum, i -> {
            double east = 2 * Math.PI * lengthPixels * CosineTransform.frequency(i % across, width);
            double north = 2 * Math.PI * lengthPixels * CosineTransform.frequency(i / across, height);
            return 1 / (1 + east * east + north * north);
        });
        double scale = rms / Math.sqrt(Kernels.BEST.dot(spectrum, spectrum) / logPrior.length);
        Arrays.setAll(spectrum, i -> scale * spectrum[i]);
        modes = new double[spectrum.length];
        exponents = new double[logPrior.length];
    }

    @Override
    public int parameterCount() {
        return spectrum.length;
    }

    @Override
    public ModelImage render(double[] parameters) {
        for (int i = 0; i < modes.length; i++) {
            modes[i] = spectrum[i] * parameters[i];
        }
        transform.synthesize(modes, exponents);
        Kernels.BEST.addScaled(exponents, 1, logPrior, exponents);
        image.render(exponents);
        return image;
    }

    @Override
    public void pullBack(double[] imageGradient, double[] gradient) {
        Arrays.fill(exponents, 0);
        image.pullBack(imageGradient, exponents);
        transform.analyze(exponents, modes);
        for (int i = 0; i < modes.length; i++) {
            gradient[i] += spectrum[i] * modes[i];
        }
    }

    @Override
    public double[] parametersOf(double[] pixels) {
        double[] logs = Exponential.logsOf(pixels);
        // An empty pixel says nothing, as under a mask, and a cliff there would cost a great deal.
        Arrays.setAll(logs, i -> pixels[i] > 0 ? logs[i] - logPrior[i] : 0);
        double[] parameters = new double[spectrum.length];
        transform.analyze(logs, parameters);
        // The first mode is a constant, which the scaling to the flux takes out.
        Arrays.setAll(parameters, i -> i == 0 ? 0 : parameters[i] / spectrum[i]);
        return parameters;
    }

    @Override
    public double priorCost(double[] parameters, double weight, double[] gradient) {
        Kernels.BEST.addScaled(gradient, 2 * weight, parameters, gradient);
        return weight * Kernels.BEST.dot(parameters, parameters);
    }

    private static int modesOn(int pixels, ImageContext context) {
        double wanted = Math.min(pixels, 2 * MOST_CYCLES_PER_RESOLUTION * pixels / context.pixelsPerResolution());
        return Math.min(pixels, Kernels.roundUp((int) Math.ceil(wanted), Kernels.BLOCK));
    }
}
