package org.cloister.sky;

import java.util.ArrayList;
import java.util.List;
import org.cloister.api.plugin.Option;
import org.cloister.api.plugin.Options;
import org.cloister.api.sky.Parameter;
import org.cloister.api.sky.Shape;
import org.cloister.api.sky.ShapeProvider;
import org.cloister.api.sky.SkyContext;

/** {@code m-ring}: a {@link Ring} of any number of modes. In the literature's terms, amp = 2|β|. */
public final class MRingProvider implements ShapeProvider {
    /** Mode m shows only on a ring that is m/π resolutions across, so no array comes near the limit. */
    private static final Option<Long> ORDER =
            Option.integer("order", "The number of modes; 1 unless it is given").between(0, 50);

    @Override
    public String name() {
        return "m-ring";
    }

    @Override
    public String description() {
        return "A blurred ring that goes as 1 + sum of ampM cos M(angle - paM)";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(ORDER, Ring.DIAMETER_AT);
    }

    @Override
    public Shape bind(SkyContext context, Options options) {
        long order = options.find(ORDER).orElse(1L);
        List<Parameter> modes = new ArrayList<>();
        for (int m = 1; m <= order; m++) {
            // Together the starts stay under one, so the ring starts positive.
            modes.add(Parameter.number("amp" + m, 0.5 / order).between(0, 1));
            modes.add(Parameter.direction("pa" + m));
        }
        return new Ring(context, modes, options, "circle");
    }
}
