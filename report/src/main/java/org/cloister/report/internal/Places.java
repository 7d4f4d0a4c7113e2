package org.cloister.report.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cloister.api.InputException;
import org.jspecify.annotations.Nullable;

/** Checks the files that a command was told to write, where the user names each of them. */
public final class Places {
    private Places() {}

    /**
     * Requires the outputs to be free, and to be neither each other nor an input. Nulls stand for files not asked for.
     *
     * @throws InputException if not
     */
    public static void requireApart(Stream<@Nullable Path> inputs, Stream<@Nullable Path> outputs, boolean overwrite) {
        Set<Path> taken =
                inputs.filter(Objects::nonNull).map(Places::real).collect(Collectors.toCollection(HashSet::new));
        List<Path> places = outputs.filter(Objects::nonNull).toList();
        for (Path place : places) {
            if (!taken.add(real(place))) {
                throw new InputException(place + " is named twice; each output needs a file of its own");
            }
        }
        OutputFiles.requireFree(overwrite, places);
    }

    private static Path real(Path path) {
        try {
            return path.toRealPath();
        } catch (IOException e) {
            return path.toAbsolutePath().normalize();
        }
    }
}
