package org.cloister.samplers;

import org.cloister.api.plugin.SamplerProvider;
import org.cloister.testkit.SamplerContract;

class TemperingTest extends SamplerContract {
    @Override
    protected SamplerProvider provider() {
        return new TemperingProvider();
    }
}
