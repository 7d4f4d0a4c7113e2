package org.cloister.optimizers;

import java.util.List;
import org.cloister.api.plugin.Optimizer;
import org.cloister.api.plugin.OptimizerProvider;
import org.cloister.api.plugin.Option;
import org.cloister.api.plugin.Options;

/** {@code lbfgs}: limited-memory BFGS with a strong Wolfe line search. */
public final class LbfgsProvider implements OptimizerProvider {
    private static final Option<Long> MEMORY = Option.integer("memory", "How many past steps shape the next")
            .between(1, 200)
            .withDefault(10L);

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
        return List.of(MEMORY);
    }

    @Override
    public Optimizer bind(int parameterCount, Options options) {
        return new Descent(
                parameterCount, new Lbfgs(parameterCount, options.get(MEMORY).intValue()));
    }
}
