package org.cloister.bench;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cloister.api.Angle;
import org.cloister.api.Image;
import org.cloister.api.data.Observation;
import org.cloister.engine.FittedParameter;
import org.cloister.engine.Imager;
import org.cloister.engine.Recipe;
import org.cloister.engine.Reconstruction;
import org.cloister.formats.FitsImages;
import org.cloister.numerics.internal.Alignment;
import org.cloister.numerics.internal.Filters;

/** Measures {@code image --spectral}: on the reference sets and 3C111 as a user runs it, and on simulated sources. */
public final class Spectra {
    private static final Map<String, List<String>> SETS =
            Map.of("mf_eht", List.of("86", "230", "345"), "mf_vlba", List.of("8", "12", "15"));

    /** In µas, as the reference sets are scored. */
    private static final Map<String, Double> BLURS = Map.of("mf_eht", 10.0, "mf_vlba", 400.0);

    /** The resolution of each set's middle band, in µas, over which the errors are stated. */
    private static final Map<String, Double> RESOLUTIONS = Map.of("mf_eht", 24.7, "mf_vlba", 594.0);

    /** A simulated index is scored where the truth has this share of its peak. */
    private static final double BRIGHT = 0.1;

    /** 3C111's core is what lies this near its brightest point, and its jet what lies beyond the next, in mas. */
    private static final double CORE_RADIUS = 0.25;

    private static final double JET_RADIUS = 1.5;

    private Spectra() {}

    /** With arguments, only the cases whose names hold one of them are run. */
    public static void main(String[] arguments) {
        Predicate<String> isWanted =
                name -> arguments.length == 0 || Stream.of(arguments).anyMatch(name::contains);
        System.out.println("| Case | Result | Cost |\n|---|---|---|");
        SETS.keySet().stream().sorted().filter(isWanted).forEach(Spectra::reference);
        SpectralSource.all().stream()
                .filter(source -> isWanted.test(source.name()))
                .forEach(Spectra::simulated);
        if (isWanted.test("3c111")) {
            quasar();
        }
    }

    private static List<Path> filesOf(String set) {
        return requireNonNull(SETS.get(set)).stream()
                .map(band -> Inputs.file("spectral/" + set + "_" + band + ".uvfits"))
                .toList();
    }

    private static void reference(String set) {
        run(
                set,
                filesOf(set),
                folder -> Launch.of(
                                System.getProperty("bench.python"),
                                Inputs.SHARED.resolve("tools/score_pol.py"),
                                "alpha",
                                folder.resolve("image.fits"),
                                folder.resolve("spectral-index.fits"),
                                Inputs.file("spectral/" + set + "_"
                                        + requireNonNull(SETS.get(set)).get(1) + "-truth.fits"),
                                Inputs.file("spectral/" + set + "-alpha-truth.fits"),
                                requireNonNull(BLURS.get(set)))
                        .output()
                        .strip());
    }

    private static void quasar() {
        List<Path> files = Stream.of("wide/3c111_8ghz.uvf", "wide/3c111_15ghz.uvf", "polarised/3c111_44ghz.uvf")
                .map(Inputs::file)
                .toList();
        run("3c111", files, folder -> {
            Image image = FitsImages.read(folder.resolve("image.fits"));
            double[] index =
                    FitsImages.readMap(folder.resolve("spectral-index.fits")).toArray();
            return String.format(
                    Locale.ROOT,
                    "the core's index is %.2f, and the jet's %.2f",
                    meanBetween(image, index, 0, CORE_RADIUS),
                    meanBetween(image, index, JET_RADIUS, Double.POSITIVE_INFINITY));
        });
    }

    /** By flux, where it is measured, between two distances from the brightest pixel. */
    private static double meanBetween(Image image, double[] index, double fromMas, double toMas) {
        double[] pixels = image.toArray();
        int width = image.grid().width();
        int peak = IntStream.range(0, pixels.length)
                .boxed()
                .max(Comparator.comparingDouble(i -> pixels[i]))
                .orElseThrow();
        double mas = image.grid().pixelSize().radians() / SpectralSource.MAS;
        int[] zone = IntStream.range(0, pixels.length)
                .filter(i -> {
                    int rows = i / width - peak / width;
                    double distance = mas * Math.hypot(i % width - peak % width, rows);
                    return Double.isFinite(index[i]) && distance >= fromMas && distance < toMas;
                })
                .toArray();
        return mean(zone, i -> index[i], pixels);
    }

    private static void run(String name, List<Path> files, Function<Path, String> score) {
        Path folder = Path.of(System.getProperty("bench.scratch"), "spectra-" + name);
        Launch launch = Launch.of(Stream.concat(
                        Stream.of("./cloister", "image", "--spectral", "--overwrite", "-o", folder), files.stream())
                .toArray());
        System.out.printf(
                Locale.ROOT,
                "| %s | %s | %.1f s, %.1f s of CPU, %.0f MB |%n",
                name,
                score.apply(folder),
                launch.seconds(),
                launch.cpuSeconds(),
                launch.megabytes());
    }

    private static void simulated(SpectralSource source) {
        Imager imager = Imager.create().withThreads(Integer.getInteger("bench.threads", 2));
        List<Observation> bands =
                filesOf(source.set()).stream().map(imager::read).toList();
        Observation like = source.name().equals(SpectralSource.CHANNELS)
                ? SpectralSource.inChannels(bands.get(1))
                : Observation.join(bands);
        Reconstruction result =
                imager.image(source.observe(like, 1), Recipe.builtIn("auto").withMode("spectral", Map.of()));
        FittedParameter east = result.parameters().get("spectral.core-shift-east");
        FittedParameter north = result.parameters().get("spectral.core-shift-north");
        double[] hertz = requireNonNull(result.tables().get("bands")).numbers("frequency_hz");
        double lever = like.imageHeader().frequencyHz().orElseThrow() * (1 / hertz[0] - 1 / hertz[hertz.length - 1]);
        System.out.printf(
                Locale.ROOT,
                "| %s | %s; %s; the core moves %.3f +- %.3f mas, for %.3f; %d warnings | |%n",
                source.name(),
                compare(source, result),
                result.maps().containsKey("spectral-curvature") ? "curved" : "straight",
                east == null || north == null ? 0 : Math.hypot(east.value(), north.value()),
                east == null ? 0 : east.sigma().orElse(0),
                source.coreShift() * lever,
                result.warnings().size());
    }

    /** The index's rms error less its mean, and the share of the bright pixels that are within two stated σ. */
    private static String compare(SpectralSource source, Reconstruction result) {
        Angle beam = Angle.of(requireNonNull(RESOLUTIONS.get(source.set())), Angle.Unit.MICROARCSECOND);
        Image image = result.image();
        Image truth = source.draw(image.grid(), knot -> 1);
        double[] shift = Alignment.shiftOnto(image, truth);
        // The shift is for what is positive, so maps are moved with 10 added.
        Function<String, double[]> weighted = name -> {
            double[] map = requireNonNull(result.maps().get(name)).toArray();
            double[] pixels = image.toArray();
            Arrays.setAll(pixels, i -> Double.isFinite(map[i]) ? pixels[i] * (map[i] + 10) : 0);
            double[] sums = Filters.blur(Alignment.shift(image.withPixels(pixels), shift[0], shift[1]), beam)
                    .toArray();
            Arrays.setAll(pixels, i -> Double.isFinite(map[i]) ? pixels[i] / (map[i] + 10) : 0);
            double[] fluxes = Filters.blur(Alignment.shift(image.withPixels(pixels), shift[0], shift[1]), beam)
                    .toArray();
            Arrays.setAll(sums, i -> sums[i] / fluxes[i] - 10);
            return sums;
        };
        double[] index = weighted.apply("spectral-index");
        double[] sigma = weighted.apply("spectral-index-error");
        double[] brightness = Filters.blur(truth, beam).toArray();
        double[] trueIndex = Filters.blur(source.draw(image.grid(), SpectralSource.Knot::index), beam)
                .toArray();
        double peak = Arrays.stream(brightness).max().orElseThrow();
        int[] bright = IntStream.range(0, index.length)
                .filter(i -> brightness[i] > BRIGHT * peak)
                .toArray();
        IntToDoubleFunction miss = i -> index[i] - trueIndex[i] / brightness[i];
        double offset = mean(bright, miss, brightness);
        return String.format(
                Locale.ROOT,
                "rms %.3f, %.0f%% within two sigma, offset %.2f +- %.2f",
                Math.sqrt(mean(bright, i -> Math.pow(miss.applyAsDouble(i) - offset, 2), brightness)),
                100.0
                        * (double) Arrays.stream(bright)
                                .filter(i -> Math.abs(miss.applyAsDouble(i) - offset) < 2 * sigma[i])
                                .count()
                        / bright.length,
                offset,
                requireNonNull(result.parameters().get("spectral.index"))
                        .sigma()
                        .orElseThrow());
    }

    private static double mean(int[] pixels, IntToDoubleFunction value, double[] weights) {
        return Arrays.stream(pixels)
                        .mapToDouble(i -> weights[i] * value.applyAsDouble(i))
                        .sum()
                / Arrays.stream(pixels).mapToDouble(i -> weights[i]).sum();
    }
}
