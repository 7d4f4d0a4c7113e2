package org.cloister.sky;

import java.util.List;
import org.cloister.api.plugin.Option;
import org.cloister.api.plugin.Options;
import org.cloister.api.sky.Parameter;
import org.cloister.api.sky.Shape;
import org.cloister.api.sky.ShapeProvider;
import org.cloister.api.sky.SkyContext;

/** {@code crescent}: a {@link Ring} of one mode, measured at its ridge. At an asymmetry of 1 its faint side is dark. */
public final class CrescentProvider implements ShapeProvider {
    @Override
    public String name() {
        return "crescent";
    }

    @Override
    public String description() {
        return "A blurred ring that is brighter towards pa, by its asymmetry";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(Ring.DIAMETER_AT);
    }

    @Override
    public Shape bind(SkyContext context, Options options) {
        List<Parameter> slope = List.of(Parameter.number("asymmetry", 0.5).between(0, 1), Parameter.direction("pa"));
        return new Ring(context, slope, options, "ridge");
    }
}
