package org.cloister.polarization;

import org.cloister.api.data.Observation;
import org.cloister.api.plugin.DataTermProvider;
import org.cloister.testkit.DataTermContract;

class HandsTermTest extends DataTermContract {
    @Override
    protected DataTermProvider provider() {
        return new HandsProvider();
    }

    @Override
    protected Observation observation() {
        return Scenes.random("c", 5, 2);
    }
}
