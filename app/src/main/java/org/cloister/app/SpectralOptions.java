package org.cloister.app;

import java.util.Map;
import org.cloister.engine.Recipe;
import picocli.CommandLine.Option;

/** The flag of {@code image} that asks for a spectral index. */
final class SpectralOptions {
    private static final String MODE = "spectral";

    @Option(
            names = "--spectral",
            description = "Also map the spectral index, from the files of several bands or the channels of one.")
    private boolean isWanted;

    /** A recipe that names the mode itself keeps the options that it gives. */
    Recipe applyTo(Recipe recipe) {
        return isWanted && !recipe.modes().contains(MODE) ? recipe.withMode(MODE, Map.of()) : recipe;
    }
}
