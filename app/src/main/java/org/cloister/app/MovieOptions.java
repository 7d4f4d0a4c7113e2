package org.cloister.app;

import java.util.Map;
import java.util.stream.Stream;
import org.cloister.api.InputException;
import org.cloister.engine.Recipe;
import org.cloister.engine.Reconstruction;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that ask for a movie. */
final class MovieOptions {
    private static final String MODE = "movie";

    @Option(names = "--movie", description = "Make frames of a source that may change, in one night or over epochs.")
    private boolean movie;

    @Option(
            names = "--frames",
            paramLabel = "N",
            description = "How many frames of a movie to write, evenly spaced. Default: as the data need.")
    private @Nullable Long frames;

    /** The verdict on a movie and what its frames show; nothing for another run. */
    static Stream<String> lines(Reconstruction result) {
        return Stream.ofNullable(result.reasons().get("movie verdict"))
                .flatMap(verdict -> Stream.of(
                        verdict + ".",
                        "%d frames of %s, in movie.fits and movie.gif"
                                .formatted(
                                        result.planes().size(), result.reasons().get("movie prior"))));
    }

    Recipe applyTo(Recipe recipe) {
        boolean isNamed = recipe.modes().contains(MODE);
        if (frames == null) {
            return movie && !isNamed ? recipe.withMode(MODE, Map.of()) : recipe;
        }
        if (!movie && !isNamed) {
            throw new InputException("--frames is for a movie; give --movie too");
        }
        return recipe.withMode(MODE, Map.of("frames", frames));
    }
}
