package org.cloister.engine;

import java.util.Arrays;
import org.cloister.api.Image;
import org.cloister.api.plugin.ImageContext;
import org.cloister.api.plugin.ImageModel;
import org.cloister.api.plugin.ModelImage;
import org.cloister.api.plugin.VisibilityBuffer;
import org.cloister.numerics.internal.Kernels;

/**
 * From parameters to model visibilities: M = exp(α) · (A·I + F·β² on baselines within a site). The image model's parameters
 * come first; α and β follow if either is fitted.
 */
final class Sky {
    /** α and β move all the flux at once, and a pixel only a little of it; this evens out their curvature. */
    private static final double STEP = 0.05;

    /** At β = 0 the gradient vanishes, so outside flux could never appear. */
    private static final double LEAST_OUTSIDE_SHARE = 0.01;

    private final ImageModel imageModel;
    private final ImageContext context;
    private final Telescope telescope;
    private final boolean fitsFlux;
    private final int[] withinSites;
    private final int count;
    private final double[] imageGradient;

    private double[] imageParameters;
    private double factor = 1;
    private double beta;

    /** A sky with no outside flux has no samples within sites. */
    Sky(ImageModel imageModel, ImageContext context, Telescope telescope, boolean fitsFlux, int[] withinSites) {
        this.imageModel = imageModel;
        this.context = context;
        this.telescope = telescope;
        this.fitsFlux = fitsFlux;
        this.withinSites = withinSites;
        count = imageModel.parameterCount();
        imageParameters = new double[hasExtras() ? count : 0];
        imageGradient = imageParameters.clone();
    }

    int parameterCount() {
        return hasExtras() ? count + 2 : count;
    }

    int pointCount() {
        return telescope.pointCount();
    }

    int pixelCount() {
        return context.grid().size();
    }

    String transformName() {
        return telescope.transformName();
    }

    double[] parametersOf(Estimate estimate) {
        Image image = fitsFlux ? estimate.image().withFluxJy(context.fluxJy()) : estimate.image();
        double[] parameters = Arrays.copyOf(imageModel.parametersOf(image.toArray()), parameterCount());
        if (fitsFlux) {
            parameters[count] = Math.log(estimate.image().fluxJy() / context.fluxJy()) / STEP;
        }
        if (withinSites.length > 0) {
            parameters[count + 1] = Math.sqrt(Math.max(LEAST_OUTSIDE_SHARE, estimate.outsideShare())) / STEP;
        }
        return parameters;
    }

    Estimate estimateOf(double[] parameters) {
        double[] pixels = render(parameters).pixels();
        return new Estimate(
                Image.of(
                        context.grid(),
                        Arrays.stream(pixels).map(pixel -> factor * pixel).toArray()),
                factor * context.fluxJy() * beta * beta);
    }

    /** Writes the model visibilities, and returns the image before the factor exp(α). */
    ModelImage observe(double[] parameters, VisibilityBuffer model) {
        ModelImage image = render(parameters);
        telescope.observe(image.pixels(), model);
        for (int sample : withinSites) {
            model.real()[sample] += context.fluxJy() * beta * beta;
        }
        scale(model);
        return image;
    }

    /**
     * The chain rule at the parameters last observed. It overwrites the gradient, uses up the other two, and returns the
     * image model's own weighted cost.
     */
    double pullBack(
            VisibilityBuffer model,
            VisibilityBuffer modelGradient,
            double[] pixelGradient,
            double priorWeight,
            double[] gradient) {
        double[] target = hasExtras() ? imageGradient : gradient;
        if (hasExtras()) {
            gradient[count] = fitsFlux
                    ? STEP
                            * (Kernels.BEST.dot(model.real(), modelGradient.real())
                                    + Kernels.BEST.dot(model.imaginary(), modelGradient.imaginary()))
                    : 0;
            scale(modelGradient);
            gradient[count + 1] = 0;
            for (int sample : withinSites) {
                gradient[count + 1] +=
                        2 * STEP * context.fluxJy() * beta * modelGradient.real()[sample];
            }
        }
        telescope.pullBack(modelGradient, pixelGradient);
        Arrays.fill(target, 0);
        imageModel.pullBack(pixelGradient, target);
        double cost = imageModel.priorCost(imageParameters, priorWeight, target);
        if (hasExtras()) {
            System.arraycopy(target, 0, gradient, 0, count);
        }
        return cost;
    }

    private boolean hasExtras() {
        return fitsFlux || withinSites.length > 0;
    }

    private ModelImage render(double[] parameters) {
        if (hasExtras()) {
            System.arraycopy(parameters, 0, imageParameters, 0, count);
            factor = Math.exp(STEP * parameters[count]);
            beta = STEP * parameters[count + 1];
        } else {
            imageParameters = parameters;
        }
        return imageModel.render(imageParameters);
    }

    private void scale(VisibilityBuffer values) {
        if (fitsFlux) {
            Kernels.BEST.addScaled(values.real(), factor - 1, values.real(), values.real());
            Kernels.BEST.addScaled(values.imaginary(), factor - 1, values.imaginary(), values.imaginary());
        }
    }
}
