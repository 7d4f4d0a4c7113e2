package org.cloister.survey.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cloister.api.Image;
import org.cloister.api.plugin.ImageContext;
import org.cloister.api.plugin.ObservationReader;
import org.cloister.api.plugin.ObservationReaderProvider;
import org.cloister.api.plugin.Option;
import org.cloister.api.plugin.Options;
import org.cloister.api.plugin.Regularizer;
import org.cloister.api.plugin.RegularizerProvider;
import org.cloister.engine.Imager;
import org.cloister.engine.Plugins;
import org.cloister.formats.FitsImages;
import org.cloister.formats.uvfits.UvfitsWriter;
import org.cloister.survey.internal.results.Results;
import org.cloister.survey.internal.run.FolderLock;
import org.cloister.survey.internal.run.Threads;
import org.cloister.testkit.Fixtures;

/** A folder with small observations, a quick recipe and a survey's file, and a plugin that tells what is run. */
public final class Workshop {
    public static final String RECIPE = """
            fov = "150uas"
            pixels = 16
            transform = "dtft"
            [[step]]
            kind = "round"
            iterations = 8
            terms = { logcamp = 1, cphase = 1 }
            regularizers = { entropy = 0.1, probe = 0 }
            """;

    /** The file that makes a folder an observation. */
    static final String IN_FOLDER = "inner.data";

    public final Path folder;
    public final Probe probe = new Probe();
    public final Imager imager = Imager.create(Plugins.discover().with(probe).with(new FolderReader()))
            .withImageReader(FitsImages::read);

    /** A regularizer that costs nothing, counts its bindings, and breaks on request. */
    public static final class Probe implements RegularizerProvider {
        private static final Option<String> MOOD =
                Option.choice("mood", "How it behaves", "fine", "throws", "overflows");
        private static final Option<Path> TABLE = Option.path("table", "A file that it does not read");

        public final AtomicInteger bindings = new AtomicInteger();

        @Override
        public String name() {
            return "probe";
        }

        @Override
        public String description() {
            return "Watches a survey";
        }

        @Override
        public List<Option<?>> options() {
            return List.of(MOOD, TABLE);
        }

        @Override
        public Regularizer bind(ImageContext context, Options options) {
            bindings.incrementAndGet();

            return switch (options.get(MOOD)) {
                case "throws" -> throw new UncheckedIOException(new IOException("the probe broke"));
                case "overflows" -> throw new StackOverflowError();
                default -> (image, weight, gradient) -> 0;
            };
        }
    }

    private static final class FolderReader implements ObservationReaderProvider {
        @Override
        public String name() {
            return "folder";
        }

        @Override
        public String description() {
            return "A UVFITS file in a folder";
        }

        @Override
        public boolean recognizes(byte[] start) {
            return false;
        }

        @Override
        public boolean recognizesFolder(Path place) {
            return Files.exists(place.resolve(IN_FOLDER));
        }

        @Override
        public ObservationReader bind(Options options) {
            return context -> Imager.create().read(context.file().resolve(IN_FOLDER));
        }
    }

    public Workshop(Path folder) throws IOException {
        this.folder = folder;
        write("quick.toml", RECIPE);
        observation("a.uvfits", 1);
        observation("b.uvfits", 2);
    }

    public Path write(String name, String text) throws IOException {
        return Files.writeString(place(name), text);
    }

    public Path observation(String name, long seed) throws IOException {
        try (OutputStream output = Files.newOutputStream(place(name))) {
            UvfitsWriter.write(Fixtures.observation(seed), output);
        }
        return place(name);
    }

    public Path image(String name, Image image) throws IOException {
        try (OutputStream output = Files.newOutputStream(place(name))) {
            FitsImages.write(image, output);
        }
        return place(name);
    }

    /** A survey with the quick recipe. The text starts on line 2 of its file. */
    public Survey survey(String text) throws IOException {
        return Survey.read(write("survey.toml", "recipe = 'quick.toml'\n" + text), imager);
    }

    /** Runs what is unfinished, as the command does. */
    public Results run(Survey survey, Path output, int threads) {
        try (FolderLock lock = FolderLock.acquire(output, Duration.ZERO)) {
            Threads backend = new Threads(survey.plan(), lock.store(), imager, threads);
            backend.complete(survey.unfinished(lock.store()), over -> {});
            return survey.gather(lock.store(), backend);
        }
    }

    /** Runs a survey in the folder {@code out}, and tells how many reconstructions that took. */
    public int reconstructionsFor(String text) throws IOException {
        probe.bindings.set(0);
        run(survey(text), folder.resolve("out"), 2);
        return probe.bindings.get();
    }

    /** The rows of a survey's table, each by column. */
    public static List<Map<String, String>> rows(Path output) throws IOException {
        List<String[]> lines = Files.readAllLines(output.resolve("runs.csv")).stream()
                .map(line -> line.split(",(?=([^\"]*\"[^\"]*\")*[^\"]*$)", -1))
                .toList();
        String[] header = lines.get(0);
        assertThat(lines).allSatisfy(cells -> assertThat(cells).hasSameSizeAs(header));
        return lines.stream()
                .skip(1)
                .<Map<String, String>>map(cells -> IntStream.range(0, header.length)
                        .boxed()
                        .collect(Collectors.toMap(i -> header[i], i -> cells[i])))
                .toList();
    }

    private Path place(String name) throws IOException {
        Path file = folder.resolve(name);
        Files.createDirectories(file.getParent());
        return file;
    }
}
