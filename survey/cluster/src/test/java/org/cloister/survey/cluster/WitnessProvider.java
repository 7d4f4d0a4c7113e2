package org.cloister.survey.cluster;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.locks.LockSupport;
import org.cloister.api.plugin.ImageContext;
import org.cloister.api.plugin.Option;
import org.cloister.api.plugin.Options;
import org.cloister.api.plugin.Regularizer;
import org.cloister.api.plugin.RegularizerProvider;

/**
 * An outside regularizer, Σ I², that lets a test see and steer a survey in other processes. Each run notes its start in
 * a folder, and then waits for as long as that folder has a file {@code hold-LABEL}.
 */
public final class WitnessProvider implements RegularizerProvider {
    private static final Option<Path> FOLDER = Option.path("folder", "Where starts are noted");
    private static final Option<Long> LABEL =
            Option.integer("label", "Names the run, and scales the cost").withDefault(0L);

    @Override
    public String name() {
        return "witness";
    }

    @Override
    public String description() {
        return "The sum of the squared pixels";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(FOLDER, LABEL);
    }

    @Override
    public Regularizer bind(ImageContext context, Options options) {
        Path folder = options.get(FOLDER);
        long label = options.get(LABEL);
        try {
            Path note = Files.writeString(
                    folder.resolve(UUID.randomUUID().toString()),
                    getClass()
                            .getProtectionDomain()
                            .getCodeSource()
                            .getLocation()
                            .getPath());
            Files.move(
                    note,
                    folder.resolve("start_%d_%d_%d_%s"
                            .formatted(
                                    label,
                                    ProcessHandle.current().pid(),
                                    System.identityHashCode(this),
                                    note.getFileName())));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        while (Files.exists(folder.resolve("hold-" + label))) {
            LockSupport.parkNanos(20_000_000);
        }
        return (image, weight, gradient) -> {
            double[] pixels = image.pixels();
            double sum = 0;
            for (int i = 0; i < pixels.length; i++) {
                sum += pixels[i] * pixels[i];
                gradient[i] += 2 * weight * label * pixels[i];
            }
            return weight * label * sum;
        };
    }
}
