package org.cloister.survey.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cloister.api.plugin.RegularizerProvider;
import org.cloister.formats.FitsImages;
import org.cloister.formats.uvfits.UvfitsWriter;
import org.cloister.testkit.Fixtures;

/** An astronomer's folder: observations, a recipe, a plugin's jar and a survey that varies the witness's label. */
final class Project {
    private static final String RECIPE = """
            fov = "150uas"
            pixels = 24
            [options.witness]
            folder = "witness"
            [[step]]
            kind = "round"
            iterations = 15
            terms = { logcamp = 1, cphase = 1 }
            regularizers = { entropy = 0.1, witness = 100 }
            """;

    private static final String IMAGE_FOR_MODES = """
            fov = "100uas"
            pixels = 16
            image-model = "field"
            weighting = "none"
            options.gains.tolerance = 1e-6
            step = [{ kind = "round", iterations = 40, added-noise = 0.05, terms = { gains = 1 } }]
            """;

    private static final String FIT = """
            shapes = "gaussian(fwhm=30uas)"
            weighting = "none"
            [[step]]
            kind = "fit"
            explore = [{ iterations = 20, terms = { gains = 1 } }]
            refine = [{ terms = { gains = 1 } }]
            """;

    final Path folder;
    private final Path witness;

    /** A run's start, as the witness noted it: who did it, with which provider, loaded from which jar. */
    record Start(int label, long pid, String provider, Path note) {}

    Project(Path folder, String observations, int labels) throws IOException {
        this.folder = folder;
        witness = Files.createDirectories(folder.resolve("witness"));
        for (String name : List.of("a", "b")) {
            try (OutputStream output = Files.newOutputStream(folder.resolve(name + ".uvfits"))) {
                UvfitsWriter.write(Fixtures.observation(name.hashCode()), output);
            }
        }
        try (OutputStream output = Files.newOutputStream(folder.resolve("truth.fits"))) {
            FitsImages.write(Fixtures.image(24, 24, 1), output);
        }
        Files.writeString(folder.resolve("recipe.toml"), RECIPE);
        Files.writeString(folder.resolve("survey.toml"), """
                version = 1
                observations = %s
                recipe = "recipe.toml"
                [vary]
                options.witness.label = { from = 1, to = %d, step = 1 }
                [top]
                chi2-over-best = 100
                """.formatted(observations, labels));
        packPlugin(Files.createDirectories(folder.resolve("plugins")).resolve("witness.jar"));
    }

    /** Replaces the survey by one of three modes, a fit and its posterior, on two bands with all four hands. */
    void surveyEveryMode(Processes processes, Installation installation) throws IOException {
        for (String band : List.of("200", "230")) {
            Stream<Object> simulate = Stream.of(
                    "simulate",
                    "--model=gaussian(flux=1, fwhm=25uas)",
                    "--cadence=3h",
                    "--leakage=5%",
                    "--frequency=" + band + "GHz",
                    "-o",
                    folder.resolve(band + ".uvfits"));
            processes
                    .start(Stream.concat(installation.launcher().stream(), simulate)
                            .toList())
                    .endsWith(0);
        }
        for (String mode : List.of("polarisation", "spectral", "movie")) {
            Files.writeString(folder.resolve(mode + ".toml"), "modes = '" + mode + "'\n" + IMAGE_FOR_MODES);
        }
        Files.writeString(folder.resolve("shape.toml"), FIT);
        Files.writeString(
                folder.resolve("draws.toml"), FIT + "[[step]]\nkind = 'sample'\nchains = 2\nwarm-up = 50\ndraws = 50");
        Files.writeString(folder.resolve("survey.toml"), """
                version = 1
                observations = [{ join = ['200.uvfits', '230.uvfits'] }]
                [vary]
                recipe = ['polarisation.toml', 'spectral.toml', 'movie.toml', 'shape.toml', 'draws.toml']
                """);
    }

    /** A command that runs the survey into one of this folder's subfolders. */
    List<Object> command(List<?> program, String output, String... flags) {
        return Stream.of(
                        program,
                        List.of(
                                "survey",
                                folder.resolve("survey.toml"),
                                "-o",
                                folder.resolve(output),
                                "--plugins",
                                folder.resolve("plugins")),
                        List.of(flags))
                .<Object>flatMap(List::stream)
                .toList();
    }

    /** From now on the runs with these labels wait, and no others. */
    void hold(int... labels) throws IOException {
        List<Path> wanted = IntStream.of(labels)
                .mapToObj(label -> witness.resolve("hold-" + label))
                .toList();
        for (Path file : wanted) {
            Files.writeString(file, "");
        }
        for (Path file : notes("hold-")) {
            if (!wanted.contains(file)) {
                Files.delete(file);
            }
        }
    }

    List<Start> starts() {
        return notes("start_").stream()
                .map(note -> {
                    String[] parts = note.getFileName().toString().split("_");
                    return new Start(Integer.parseInt(parts[1]), Long.parseLong(parts[2]), parts[3], note);
                })
                .toList();
    }

    /** The label of every start, in order, as often as it was started. */
    List<Integer> startedLabels() {
        return starts().stream().map(Start::label).sorted().toList();
    }

    void forgetStarts() throws IOException {
        for (Path note : notes("start_")) {
            Files.delete(note);
        }
    }

    /** The same table but for its times, and the same images and recipes byte for byte, with none missing or extra. */
    void assertSameResults(String actual, String expected) throws IOException {
        assertThat(tableWithoutTimes(actual)).isEqualTo(tableWithoutTimes(expected));
        for (String part : List.of("runs", "top")) {
            Path ours = folder.resolve(actual).resolve(part);
            Path theirs = folder.resolve(expected).resolve(part);
            assertThat(ours.toFile().list())
                    .isNotEmpty()
                    .containsExactlyInAnyOrder(theirs.toFile().list())
                    .allSatisfy(name ->
                            assertThat(contentOf(ours.resolve(name))).isEqualTo(contentOf(theirs.resolve(name))));
        }
        assertThat(folder.resolve(actual).resolve("state/drafts")).doesNotExist();
    }

    /** The comment on a FITS file's first card may give the time of writing. */
    private static byte[] contentOf(Path file) throws IOException {
        byte[] bytes = Files.readAllBytes(file);
        return file.toString().endsWith(".fits") ? Arrays.copyOfRange(bytes, 80, bytes.length) : bytes;
    }

    private List<String> tableWithoutTimes(String output) throws IOException {
        List<String> lines = Files.readAllLines(folder.resolve(output).resolve("runs.csv"));
        int time = List.of(lines.get(0).split(",")).indexOf("seconds");
        return lines.stream()
                .map(line -> line.replaceFirst("^((?:[^,]*,){" + time + "})[^,]*", "$1"))
                .toList();
    }

    private List<Path> notes(String prefix) {
        return Stream.of(witness.toFile().list())
                .filter(name -> name.startsWith(prefix))
                .map(witness::resolve)
                .toList();
    }

    private static void packPlugin(Path file) throws IOException {
        String name = WitnessProvider.class.getName();
        try (JarOutputStream jar = new JarOutputStream(Files.newOutputStream(file));
                InputStream code = WitnessProvider.class.getResourceAsStream("WitnessProvider.class")) {
            jar.putNextEntry(new JarEntry(name.replace('.', '/') + ".class"));
            code.transferTo(jar);
            jar.putNextEntry(new JarEntry("META-INF/services/" + RegularizerProvider.class.getName()));
            jar.write(name.getBytes(StandardCharsets.UTF_8));
        }
    }
}
