package org.cloister.engine;

import java.util.Arrays;
import org.cloister.api.Image;
import org.cloister.api.plugin.ImageContext;
import org.cloister.api.plugin.ImageModel;
import org.cloister.api.plugin.ModelImage;
import org.cloister.api.plugin.VisibilityBuffer;
import org.cloister.numerics.internal.Kernels;

/**
 * From parameters to model visibilities: M = exp(α) · (A·I + F·β² on baselines within a site). The image model's
 * parameters come first; α and β follow if either is fitted.
 */
final class ForwardModel {
    /** α and β move all the flux at once, and a pixel only a little of it; this evens out their curvature. */
    private static final double STEP = 0.3;

    /** At β = 0 the gradient vanishes, so outside flux could never appear. */
    private static final double LEAST_OUTSIDE_SHARE = 0.05;

    /** What one unit of unreduced χ² weighs in the objective, and what one standard deviation of it does. */
    record Weights(double unit, double deviation) {}

    /** What is fitted and charged for apart from the image, and the samples on baselines within a site. */
    @SuppressWarnings("ArrayRecordComponent") // The samples are shared on purpose.
    record Extras(boolean fitsFlux, boolean fitsOutside, double unseenCost, int[] withinSites) {}

    private final ImageModel imageModel;
    private final ImageContext context;
    private final Telescope telescope;
    private final boolean fitsFlux;
    private final boolean fitsOutside;
    private final double unseenCost;

    private final int[] withinSites;
    private final int count;
    private final double[] imageGradient;

    private double[] imageParameters;
    private double factor = 1;
    private double beta;

    ForwardModel(ImageModel imageModel, ImageContext context, Telescope telescope, Extras extras) {
        fitsOutside = extras.fitsOutside() && extras.withinSites().length > 0;
        unseenCost = extras.unseenCost();
        this.imageModel = imageModel;
        this.context = context;
        this.telescope = telescope;
        fitsFlux = extras.fitsFlux();
        withinSites = extras.withinSites();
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
        if (fitsOutside) {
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
     * The chain rule at the parameters last observed. It overwrites the gradient, uses up the other arguments, and
     * returns the parameters' own weighted cost.
     */
    double pullBack(
            VisibilityBuffer model,
            VisibilityBuffer modelGradient,
            double[] pixelGradient,
            Weights weights,
            double[] gradient) {
        double[] target = hasExtras() ? imageGradient : gradient;
        double cost = 0;
        if (hasExtras()) {
            gradient[count] = fitsFlux ? STEP * dot(model, modelGradient) : 0;
            double slope = 0;
            for (int sample : withinSites) {
                slope += factor * context.fluxJy() * modelGradient.real()[sample];
            }
            gradient[count + 1] = fitsOutside ? 2 * STEP * beta * slope : 0;
        }
        if (unseenCost > 0) {
            cost += chargeUnseenFlux(model, weights.deviation() * unseenCost, modelGradient);
        }
        scale(modelGradient);
        telescope.pullBack(modelGradient, pixelGradient);
        Arrays.fill(target, 0);
        imageModel.pullBack(pixelGradient, target);
        cost += imageModel.priorCost(imageParameters, weights.unit(), target);
        if (hasExtras()) {
            System.arraycopy(target, 0, gradient, 0, count);
        }
        return cost;
    }

    /**
     * −weight · ln(mean of |A·I|/F between sites). Flux that every baseline resolves out costs the data nothing, and a
     * prior for smooth images would otherwise fill the field with it.
     */
    private double chargeUnseenFlux(VisibilityBuffer model, double weight, VisibilityBuffer modelGradient) {
        for (int sample : withinSites) {
            model.real()[sample] = 0;
            model.imaginary()[sample] = 0;
        }
        double sum = 0;
        for (int i = 0; i < model.size(); i++) {
            double amplitude =
                    Math.sqrt(model.real()[i] * model.real()[i] + model.imaginary()[i] * model.imaginary()[i]);
            sum += amplitude;
            double inverse = amplitude > 0 ? 1 / amplitude : 0;
            model.real()[i] *= inverse;
            model.imaginary()[i] *= inverse;
        }
        Kernels.BEST.addScaled(modelGradient.real(), -weight / sum, model.real(), modelGradient.real());
        Kernels.BEST.addScaled(modelGradient.imaginary(), -weight / sum, model.imaginary(), modelGradient.imaginary());
        return -weight * Math.log(sum / (model.size() - withinSites.length) / (factor * context.fluxJy()));
    }

    private static double dot(VisibilityBuffer a, VisibilityBuffer b) {
        return Kernels.BEST.dot(a.real(), b.real()) + Kernels.BEST.dot(a.imaginary(), b.imaginary());
    }

    private boolean hasExtras() {
        return fitsFlux || fitsOutside;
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
