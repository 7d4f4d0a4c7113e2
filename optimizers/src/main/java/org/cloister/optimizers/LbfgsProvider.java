package org.cloister.optimizers;

import java.util.List;
import org.cloister.api.plugin.Optimizer;
import org.cloister.api.plugin.OptimizerProvider;
import org.cloister.api.plugin.Option;
import org.cloister.api.plugin.Options;

/** {@code lbfgs}: limited-memory BFGS with a strong Wolfe line search. */
public final class LbfgsProvider implements OptimizerProvider {
    /** In the middle of the usual 3 to 20. Each step costs two vectors, in memory and in every iteration. */
    private static final Option<Long> MEMORY = Option.integer("memory", "How many past steps shape the next")
            .between(1, 200)
            .withDefault(10L);

    /** The default holds ten steps for up to 1.8 million parameters, and so limits only larger images. */
    private static final Option<Long> MOST_MEGABYTES = Option.integer(
                    "most-megabytes", "Keep fewer past steps if they would take more than this, but at least three")
            .atLeast(1)
            .withDefault(300L);

    /** The low end of the usual range; with fewer, little of the curvature is remembered. */
    private static final int FEWEST_STEPS = 3;

    @Override
    public String name() {
        return "lbfgs";
    }

    @Override
    public String description() {
        return "Limited-memory BFGS with a strong Wolfe line search";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(MEMORY, MOST_MEGABYTES);
    }

    @Override
    public Optimizer bind(int parameterCount, Options options) {
        double affordable = 1e6 * options.get(MOST_MEGABYTES) / (2.0 * Double.BYTES * parameterCount);
        return new Descent(parameterCount, new Lbfgs(parameterCount, (int)
                Math.min(options.get(MEMORY), Math.max(FEWEST_STEPS, affordable))));
    }
}
