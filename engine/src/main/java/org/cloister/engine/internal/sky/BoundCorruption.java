package org.cloister.engine.internal.sky;

import org.cloister.api.plugin.VisibilityBuffer;
import org.cloister.api.sky.Corruption;
import org.cloister.api.sky.Parameter;

/** A corruption with the values that it is lent, and the input that its chain rule needs. */
record BoundCorruption(Corruption corruption, OwnedValues owned, VisibilityBuffer input) {
    void apply(VisibilityBuffer model) {
        Buffers.copy(model, input);
        corruption.apply(owned.values, model);
    }

    void pullBack(VisibilityBuffer gradient) {
        corruption.pullBack(owned.values, input, gradient, owned.gradient);
    }

    boolean scalesTheSky() {
        return owned.declarations.stream()
                .anyMatch(each -> each.parameter().quantity() == Parameter.Quantity.LOG_SKY_SCALE);
    }
}
