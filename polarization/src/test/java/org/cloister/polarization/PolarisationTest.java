package org.cloister.polarization;

import java.util.List;
import org.cloister.api.data.Observation;
import org.cloister.api.mode.ModeProvider;
import org.cloister.testkit.ModeContract;

class PolarisationTest extends ModeContract {
    @Override
    protected ModeProvider provider() {
        return new PolarisationProvider();
    }

    @Override
    protected List<Observation> observations() {
        return List.of(Scenes.random("c", 4, 2), Scenes.random("l", 4, 2));
    }
}
