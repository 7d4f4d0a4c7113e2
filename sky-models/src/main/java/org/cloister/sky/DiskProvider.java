package org.cloister.sky;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.cloister.api.InputException;
import org.cloister.api.plugin.Option;
import org.cloister.api.plugin.Options;
import org.cloister.api.sky.Shape;
import org.cloister.api.sky.ShapeProvider;
import org.cloister.api.sky.SkyContext;

/** {@code disk}: a star, uniform or darkened towards its limb. */
public final class DiskProvider implements ShapeProvider {
    private static final Option<String> LAW = Option.choice(
                    "law", "The limb darkening, if neither u nor alpha is named", "uniform", "linear", "power")
            .withoutDefault();
    private static final Option<String> LINEAR = Option.text("u", "Name this parameter for I = 1 - u (1 - mu)");
    private static final Option<String> POWER = Option.text("alpha", "Name this parameter for I = mu^alpha");

    @Override
    public String name() {
        return "disk";
    }

    @Override
    public String description() {
        return "A disk with a diameter, uniform or limb-darkened";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(LAW, LINEAR, POWER);
    }

    @Override
    public Shape bind(SkyContext context, Options options) {
        List<String> laws = Stream.of(
                        options.find(LAW),
                        options.find(LINEAR).map(named -> "linear"),
                        options.find(POWER).map(named -> "power"))
                .flatMap(Optional::stream)
                .distinct()
                .toList();
        if (laws.size() > 1) {
            throw new InputException("it cannot follow both the %s and the %s law; u is linear, and alpha a power"
                    .formatted(laws.get(0), laws.get(1)));
        }
        return new Disk(
                context,
                laws.isEmpty() ? Disk.Law.UNIFORM : Disk.Law.valueOf(laws.get(0).toUpperCase(Locale.ROOT)));
    }
}
