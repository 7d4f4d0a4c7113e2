package org.cloister.engine.internal.recipe;

import java.nio.file.Path;
import java.util.List;
import org.cloister.api.Angle;
import org.cloister.api.InputException;
import org.cloister.api.plugin.Option;
import org.cloister.api.plugin.Options;

/** A further image with its own centre and pixel size, as the setting {@code windows} describes it. */
public record Window(Component component, Options options) {
    private static final String NAME = "window";

    public static final Option<Angle> FOV =
            Option.angle("fov", "The width of the window").positive();
    public static final Option<Long> PIXELS =
            Option.integer("pixels", "The number of pixels across it").between(2, 8192);
    public static final Option<Angle> EAST =
            Option.angle("east", "Its centre's offset to the east").withDefault(Angle.ZERO);
    public static final Option<Angle> NORTH =
            Option.angle("north", "Its centre's offset to the north").withDefault(Angle.ZERO);
    public static final List<Option<?>> OPTIONS = List.of(FOV, PIXELS, EAST, NORTH);

    public static List<Window> allOf(Plan plan) {
        return plan.components(Settings.WINDOWS).stream().map(Window::of).toList();
    }

    private static Window of(Component component) {
        Options options = component.options(OPTIONS, Path.of(""));
        if (!component.name().equals(NAME) || options.find(FOV).isEmpty()) {
            throw new InputException("write each like window(east=30mas, north=-5mas, fov=8mas)")
                    .at(Settings.WINDOWS.name());
        }
        return new Window(component, options);
    }
}
