package org.cloister.samplers;

import org.cloister.api.plugin.SamplerProvider;
import org.cloister.testkit.SamplerContract;

class NutsTest extends SamplerContract {
    @Override
    protected SamplerProvider provider() {
        return new NutsProvider();
    }
}
