package org.cloister.sky;

import java.util.List;
import org.cloister.api.plugin.Option;
import org.cloister.api.plugin.Options;
import org.cloister.api.sky.Shape;
import org.cloister.api.sky.ShapeProvider;
import org.cloister.api.sky.SkyContext;

/** {@code ring}: an even {@link Ring}. */
public final class RingProvider implements ShapeProvider {
    @Override
    public String name() {
        return "ring";
    }

    @Override
    public String description() {
        return "A circle with a diameter, blurred to a width";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(Ring.DIAMETER_AT);
    }

    @Override
    public Shape bind(SkyContext context, Options options) {
        return new Ring(context, List.of(), options, "circle");
    }
}
