package org.cloister.api.plugin;

import java.util.Optional;

/** Makes a {@link FourierOperator} for a frame and a set of points. */
public interface FourierOperatorProvider extends Plugin {
    FourierOperator bind(TransformContext context, Options options);

    /** What the operator would cost, worked out without making it. With no estimate, {@code auto} passes it over. */
    default Optional<CostEstimate> estimate(TransformContext context, Options options) {
        return Optional.empty();
    }
}
