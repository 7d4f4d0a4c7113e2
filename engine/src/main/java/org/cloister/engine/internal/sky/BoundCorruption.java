package org.cloister.engine.internal.sky;

import org.cloister.api.plugin.VisibilityBuffer;
import org.cloister.api.sky.Corruption;
import org.cloister.api.sky.Parameter;

/** A corruption with the values that it is lent, and the input that its chain rule needs. */
record BoundCorruption(Corruption corruption, OwnedValues owned, VisibilityBuffer input) {
    void apply(VisibilityBuffer model) {
        Buffers.copy(model, input);
        for (int s = 0; s < calls(); s++) {
            corruption.apply(owned.values, Buffers.stokes(model, s));
        }
    }

    void pullBack(VisibilityBuffer gradient) {
        for (int s = 0; s < calls(); s++) {
            corruption.pullBack(owned.values, Buffers.stokes(input, s), Buffers.stokes(gradient, s), owned.gradient);
        }
    }

    boolean scalesTheSky() {
        return owned.declarations.stream()
                .anyMatch(each -> each.parameter().quantity() == Parameter.Quantity.LOG_SKY_SCALE);
    }

    private int calls() {
        return input.polarisation().isEmpty() || !corruption.actsOnEachStokes() ? 1 : Buffers.stokesCount(input);
    }
}
