package org.example.embedding;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.cloister.api.Image;
import org.cloister.engine.Imager;
import org.cloister.engine.Plugins;
import org.cloister.engine.ProgressListener;
import org.cloister.engine.Recipe;

/**
 * Images the file that is named first, with a chosen set of plugins and those in the folder that is named second.
 * Reading UVFITS takes {@code cloister-formats} on the class path, which this project leaves out.
 */
public final class FromFile {
    private FromFile() {}

    public static void main(String[] arguments) {
        Path file = Path.of(arguments[0]);
        Path folder = Path.of(arguments[1]);

        try (Plugins found = Plugins.discover().withDropInsFrom(folder)) {
            Plugins chosen = found.only(
                    "uvfits", "dtft", "logcamp", "student-t", "entropy", "tsv", "centroid", "pixels", "lbfgs");
            Imager imager = Imager.create(chosen).withThreads(2);
            Recipe recipe = Recipe.builtIn("anneal")
                    .withTerms(List.of("logcamp", "student-t"))
                    .with("options.student-t.nu", 3);
            Image image = imager.image(imager.read(file), recipe, within(Duration.ofMinutes(5)))
                    .image();
            System.out.println(image.grid());
        }
    }

    private static ProgressListener within(Duration limit) {
        Instant deadline = Instant.now().plus(limit);
        return new ProgressListener() {
            @Override
            public void progressed(String stage, double fraction) {
                System.err.printf("%3.0f%% %s\r", 100 * fraction, stage);
            }

            @Override
            public boolean isCancelled() {
                return Instant.now().isAfter(deadline);
            }
        };
    }
}
