package org.cloister.app;

import java.util.LinkedHashMap;
import java.util.Map;
import org.cloister.api.InputException;
import org.cloister.engine.Recipe;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flag that puts the source behind a screen. */
final class ScatteringOptions {
    /** The screen that the plugins' defaults describe. */
    private static final String GALACTIC_CENTRE = "sgra";

    @Option(
            names = "--scattering",
            paramLabel = "SCREEN",
            description = "Image the source behind an interstellar screen: sgra, or what differs from that, such as "
                    + "'major=2mas, minor=1mas, pa=30deg'.")
    private @Nullable String screen;

    Recipe applyTo(Recipe recipe) {
        return screen == null ? recipe : recipe.withMode("scattering", lineOfSight(screen));
    }

    /** The options that the flag's text states. */
    static Map<String, String> lineOfSight(String text) {
        Map<String, String> options = new LinkedHashMap<>();
        if (!text.strip().equalsIgnoreCase(GALACTIC_CENTRE)) {
            for (String pair : text.split(",", -1)) {
                String[] parts = pair.split("=", -1);
                if (parts.length != 2 || parts[0].isBlank() || parts[1].isBlank()) {
                    throw new InputException("--scattering must be sgra, or keys such as 'major=2mas, minor=1mas, "
                            + "pa=30deg', not '" + text + "'");
                }
                if (options.put(parts[0].strip(), parts[1].strip()) != null) {
                    throw new InputException("--scattering gives " + parts[0].strip() + " twice");
                }
            }
        }
        return options;
    }
}
