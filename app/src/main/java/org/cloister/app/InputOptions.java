package org.cloister.app;

import java.nio.file.Path;
import java.util.List;
import org.cloister.api.data.Observation;
import org.cloister.api.plugin.ReadContext;
import org.cloister.engine.Imager;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The observations that a command reads. */
final class InputOptions {
    @Parameters(
            arity = "1..*",
            paramLabel = "FILE",
            description = "Observations of one target, such as the bands of one day.")
    private List<Path> files;

    @Option(names = "--target", paramLabel = "NAME", description = "The target to take from a file that has several.")
    private @Nullable String target;

    List<Path> files() {
        return files;
    }

    Observation read(Imager imager) {
        return Observation.join(
                files.stream().map(file -> imager.read(contextOf(file))).toList());
    }

    private ReadContext contextOf(Path file) {
        return target == null ? ReadContext.of(file) : ReadContext.of(file).withTarget(target);
    }
}
