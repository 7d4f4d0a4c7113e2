package org.cloister.regularizers;

import org.cloister.api.plugin.Option;
import org.cloister.api.plugin.Options;
import org.cloister.api.plugin.Regularizer;

/** The option that every regularizer here has. */
final class Normalization {
    static final Option<Boolean> OPTION = Option.flag(
                    "normalize", "Scale so that a weight means the same at any flux, pixel size and resolution")
            .withDefault(true);

    private Normalization() {}

    /** The sum times the factor, or the plain sum if the options ask for that. */
    static Regularizer apply(Options options, double factor, Regularizer sum) {
        return options.get(OPTION) ? (image, weight, gradient) -> sum.evaluate(image, weight * factor, gradient) : sum;
    }
}
