package org.cloister.optimizers;

import org.cloister.api.plugin.OptimizerProvider;
import org.cloister.testkit.OptimizerContract;

class CgTest extends OptimizerContract {
    @Override
    protected OptimizerProvider provider() {
        return new CgProvider();
    }
}
