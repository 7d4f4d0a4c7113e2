package org.cloister.optimizers;

import org.cloister.api.plugin.Optimizer;
import org.cloister.api.plugin.OptimizerProvider;
import org.cloister.api.plugin.Options;

/** {@code cg}: nonlinear conjugate gradients. It needs more evaluations than {@code lbfgs}, and far less memory. */
public final class CgProvider implements OptimizerProvider {
    @Override
    public String name() {
        return "cg";
    }

    @Override
    public String description() {
        return "Conjugate gradients (Polak-Ribiere); slower than lbfgs, in less memory";
    }

    @Override
    public Optimizer bind(int parameterCount, Options options) {
        return new Descent(parameterCount, new ConjugateGradient());
    }
}
