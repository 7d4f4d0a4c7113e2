package org.cloister.api.plugin;

import java.util.Map;

/** A map from free parameters to an image with no negative pixel. */
public interface ImageModel {
    int parameterCount();

    /** The image of the parameters. It stays valid until the next call. */
    ModelImage render(double[] parameters);

    /** The chain rule at the parameters last rendered: adds (∂I/∂parameters)ᵀ · imageGradient to the gradient. */
    void pullBack(double[] imageGradient, double[] gradient);

    /** Parameters that render as nearly as they can to the pixels, which are in Jy and may be zero. */
    double[] parametersOf(double[] pixels);

    /**
     * Returns weight times the parameters' own cost, and adds its gradient. The cost is −2 ln(prior probability), on
     * the scale of a χ² that has not been divided by its count.
     */
    default double priorCost(double[] parameters, double weight, double[] gradient) {
        return 0;
    }

    /**
     * The numbers among the parameters that people should see, such as those that shape the prior. A posterior reports
     * each as {@code MODEL.name}. The names, and their order, are the same at every call.
     */
    default Map<String, Double> namedValues(double[] parameters) {
        return Map.of();
    }
}
