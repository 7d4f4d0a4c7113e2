package org.cloister.engine.internal.sky;

import org.cloister.api.plugin.VisibilityBuffer;
import org.cloister.api.sky.Shape;

/** A shape with the values that it is lent. */
record BoundShape(Shape shape, OwnedValues owned) implements Profile {
    @Override
    public void observe(VisibilityBuffer visibilities) {
        shape.observe(owned.values, visibilities);
    }

    @Override
    public void pullBack(VisibilityBuffer visibilities, VisibilityBuffer gradient) {
        shape.pullBack(owned.values, gradient, owned.gradient);
    }
}
