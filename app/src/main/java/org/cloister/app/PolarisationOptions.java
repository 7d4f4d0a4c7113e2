package org.cloister.app;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.cloister.api.InputException;
import org.cloister.engine.Recipe;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that ask for a polarised image. */
final class PolarisationOptions {
    private static final String MODE = "polarisation";

    @Option(
            names = "--stokes",
            paramLabel = "I|IQU|IQUV",
            description = "Also image the polarisation, and fit each station's leakage. Default: I.")
    private @Nullable String stokes;

    @Option(
            names = "--field-rotation",
            paramLabel = "corrected|uncorrected",
            description = "Whether the data were turned back by the feeds' angle. Default: whichever fits.")
    private @Nullable String fieldRotation;

    @Option(
            names = "--reference-station",
            paramLabel = "NAME",
            description = "The station whose R-L phase fixes the EVPA. Default: the most sensitive.")
    private @Nullable String reference;

    Recipe applyTo(Recipe recipe) {
        Map<String, String> options = new LinkedHashMap<>();
        if (stokes != null && !stokes.equalsIgnoreCase("I")) {
            options.put("stokes", stokes.toUpperCase(Locale.ROOT));
        } else if (stokes != null && recipe.modes().contains(MODE)) {
            throw new InputException("--stokes I goes against the recipe; take polarisation out of its modes");
        } else if (fieldRotation != null || reference != null) {
            throw new InputException(
                    "--field-rotation and --reference-station are for a polarised image; give --stokes IQU too");
        }
        if (fieldRotation != null) {
            options.put("field-rotation", fieldRotation);
        }
        if (reference != null) {
            options.put("reference", reference);
        }
        return options.isEmpty() ? recipe : recipe.withMode(MODE, options);
    }
}
