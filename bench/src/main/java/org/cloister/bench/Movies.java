package org.cloister.bench;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cloister.api.Angle;
import org.cloister.api.Grid;
import org.cloister.api.Image;
import org.cloister.formats.FitsCubes;
import org.cloister.formats.FitsImages;
import org.cloister.numerics.internal.Alignment;

/**
 * Makes movies of the reference data and of other simulated orbits as a user would, with no flag but {@code --movie},
 * and scores them with the independent script.
 */
public final class Movies {
    private static final String RING = "crescent(flux=%s, diameter=%suas, width=17uas, asymmetry=%s, pa=%sdeg)";
    private static final String SPOT = " + gaussian(flux=%s, fwhm=%suas, north=%suas, period=%smin)";

    /** Other periods, directions, sizes and shares of the flux; the last has no ring. */
    private static final List<String> ORBITS = List.of(
            RING.formatted(1.9, 48, 0.3, 40) + SPOT.formatted(0.4, 20, 24, 53),
            RING.formatted(2, 56, 0.2, 200) + SPOT.formatted(0.3, 22, -28, -37),
            RING.formatted(1.7, 44, 0.4, 300) + SPOT.formatted(0.6, 18, 22, 135),
            "gaussian(flux=1.8, fwhm=30uas)" + SPOT.formatted(0.5, 18, 30, -100));

    private final Path python = Path.of(System.getProperty("bench.python"));
    private final Path scratch = Path.of(System.getProperty("bench.scratch"));
    private final List<String> wanted;

    private Movies(List<String> wanted) {
        this.wanted = wanted;
    }

    /** With arguments, only the cases whose names hold one of them are run. */
    public static void main(String[] arguments) throws IOException {
        Movies movies = new Movies(List.of(arguments));
        System.out.println("| Case | Score | The frames show | Time | Memory |\n|---|---|---|---|---|");
        for (String name : List.of("hotspot_eht2017", "hotspot_dense", "static_eht2017", "static_dense")) {
            movies.run(name, List.of(file(name + ".uvfits")), List.of(file(name + "_truth.fits")));
        }
        List<Path> epochs = IntStream.rangeClosed(1, 8)
                .mapToObj(epoch -> file("jet_epoch" + epoch + ".uvfits"))
                .toList();
        movies.run("jet_together", epochs, List.of(file("jet_truth.fits")));
        movies.eachAlone("jet_alone", epochs);
        for (int k = 0; k < ORBITS.size(); k++) {
            movies.simulated("orbit" + (k + 1), ORBITS.get(k), k + 1);
        }
    }

    private void simulated(String name, String model, int seed) {
        if (isWanted(name)) {
            Path data = scratch.resolve(name + ".uvfits");
            Path truth = scratch.resolve(name + "-truth.fits");
            launch(
                    List.of("./cloister", "simulate", "--overwrite", "--gain-error", "15%", "--seed", seed),
                    List.of("--like", file("hotspot_eht2017.uvfits"), "--model", model, "--truth", truth, "-o", data));
            run(name, List.of(data), List.of(truth, 10));
        }
    }

    private void run(String name, List<Path> files, List<Object> truthAndBlur) {
        if (isWanted(name)) {
            Path folder = scratch.resolve(name);
            Launch launch =
                    launch(List.of("./cloister", "image", "--movie", "--json", "--overwrite", "-o", folder), files);
            System.out.printf(
                    Locale.ROOT,
                    "| %s | %s | %s | %.0f s | %.0f MB |%n",
                    name,
                    score(folder.resolve("movie.fits"), truthAndBlur),
                    launch.output().replaceAll("(?s).*\"movie prior\": \"([^\"]*)\".*", "$1"),
                    launch.seconds(),
                    launch.megabytes());
        }
    }

    /** A still image of each epoch, put together as a movie. */
    private void eachAlone(String name, List<Path> epochs) throws IOException {
        if (!isWanted(name)) {
            return;
        }
        Path folder = scratch.resolve(name);
        List<Image> frames = new ArrayList<>();
        double seconds = 0;
        for (Path epoch : epochs) {
            seconds += launch(List.of("./cloister", "image", "--overwrite", "-o", folder), List.of(epoch))
                    .seconds();
            Image image = FitsImages.read(folder.resolve("image.fits"));
            frames.add(Alignment.resample(image, Grid.square(192, Angle.parse("12mas")))
                    .withHeader(image.header()));
        }
        try (OutputStream output = Files.newOutputStream(folder.resolve("movie.fits"))) {
            FitsCubes.writeFrames(frames, output);
        }
        String score = score(folder.resolve("movie.fits"), List.of(file("jet_truth.fits")));
        System.out.printf(Locale.ROOT, "| %s | %s | | %.0f s | |%n", name, score, seconds);
    }

    private String score(Path movie, List<Object> truthAndBlur) {
        return launch(List.of(python, Inputs.SHARED.resolve("tools/score_movie.py"), movie), truthAndBlur)
                .output()
                .strip();
    }

    private boolean isWanted(String name) {
        return wanted.isEmpty() || wanted.stream().anyMatch(name::contains);
    }

    private static Launch launch(List<?> command, List<?> more) {
        return Launch.of(Stream.concat(command.stream(), more.stream()).toArray());
    }

    private static Path file(String name) {
        return Inputs.file("movies/" + name);
    }
}
