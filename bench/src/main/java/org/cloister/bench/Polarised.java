package org.cloister.bench;

import static java.util.Objects.requireNonNull;
import static org.cloister.api.data.Correlations.LR;
import static org.cloister.api.data.Correlations.RL;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cloister.api.Grid;
import org.cloister.api.Image;
import org.cloister.api.data.Jones;
import org.cloister.api.data.Station;
import org.cloister.api.sky.Plane.Stokes;
import org.cloister.evaluation.measure.Beams;
import org.cloister.evaluation.measure.Comparison;
import org.cloister.formats.FitsImages;
import org.cloister.formats.text.LeakageTable;

/**
 * Runs {@code cloister image --stokes} on the polarised reference data, on other draws of their leakage and noise,
 * and on unpolarised controls, and scores each with the independent {@code score_pol.py}.
 */
public final class Polarised {
    private static final int DRAWS = 3;

    /** Real maps are compared where their Stokes I is over this share of its peak; elsewhere they hold only noise. */
    private static final double FAINTEST = 0.01;

    private final Path python = Path.of(System.getProperty("bench.python"));
    private final Path scratch = Path.of(System.getProperty("bench.scratch"));
    private final List<String> wanted;

    private Polarised(List<String> wanted) {
        this.wanted = wanted;
    }

    /** With arguments, only the cases whose names hold one of them are run. */
    public static void main(String[] arguments) {
        Polarised bench = new Polarised(List.of(arguments));
        System.out.println("| Case | CPU | Memory | Score |\n|---|---|---|---|");
        for (String name : List.of("eht_ring", "eht_ring_rl", "eht_mad", "vlba_jet")) {
            bench.run(
                    "given-" + name,
                    () -> List.of(file(name + ".uvfits")),
                    folder -> bench.against(folder, name, file(name + "-dterms.csv")));
        }
        for (String day : List.of("apr05", "apr11")) {
            bench.run(
                    "m87-" + day,
                    () -> List.of(
                            file("m87_" + day + "_lo_raw.uvfits"),
                            file("m87_" + day + "_hi_raw.uvfits"),
                            "--feed-angle",
                            "SM=45deg"),
                    folder -> bench.score("ring", folder.resolve("image.fits")) + bench.m87Leakage(folder));
        }
        bench.run("3c111", () -> List.of(file("3c111_44ghz.uvf")), bench::againstDifmap);
        for (int seed = 1; seed <= DRAWS; seed++) {
            for (String name : List.of("eht_ring", "eht_mad", "vlba_jet")) {
                bench.draw("drawn-" + name + "-" + seed, name, seed, "7%", false);
            }
            bench.draw("unpolarised-" + seed, "eht_ring", seed, "10%", true);
        }
    }

    private void draw(String label, String name, int seed, String leakage, boolean isUnpolarised) {
        Path data = scratch.resolve(label + ".uvfits");
        Path truth = scratch.resolve(label + ".csv");
        Supplier<List<Object>> simulated = () -> {
            Launch.of(Stream.of(
                            List.of("./cloister", "simulate", "--overwrite", "--seed", seed, "-o", data),
                            List.of("--like", file(name + ".uvfits"), "--gain-error", "15%"),
                            List.of("--leakage", leakage, "--true-leakage", truth),
                            List.of("--field-rotation", seed % 2 == 0 ? "corrected" : "uncorrected"),
                            isUnpolarised
                                    ? List.of("--model", "crescent(flux=0.6, diameter=42uas, width=14uas)")
                                    : List.of(file(name + "-truth.fits")))
                    .flatMap(List::stream)
                    .toArray());
            return List.of(data);
        };
        run(
                label,
                simulated,
                folder -> isUnpolarised
                        ? score("ring", folder.resolve("image.fits"), 5)
                                + score("dterms", folder.resolve("leakage.csv"), truth)
                        : against(folder, name, truth));
    }

    private void run(String label, Supplier<List<Object>> inputs, Function<Path, String> judge) {
        if (!wanted.isEmpty() && wanted.stream().noneMatch(label::contains)) {
            return;
        }
        Path folder = scratch.resolve(label);
        Launch launch = Launch.of(Stream.concat(
                        Stream.of("./cloister", "image", "--stokes", "IQU", "--overwrite", "-o", folder),
                        inputs.get().stream())
                .toArray());
        System.out.printf(
                Locale.ROOT,
                "| %s | %.0f s | %.0f MB | %s |%n",
                label,
                launch.cpuSeconds(),
                launch.megabytes(),
                judge.apply(folder));
    }

    private String against(Path folder, String name, Path leakage) {
        int blur = name.startsWith("vlba") ? 400 : 10;
        return score("pol", folder.resolve("image.fits"), file(name + "-truth.fits"), blur)
                        .replaceFirst(", \"nrmse_v.*", "}")
                + score("dterms", folder.resolve("leakage.csv"), leakage);
    }

    /** From the D-terms that turn the EHT's raw file of 11 April, low band, into its corrected one. */
    private String m87Leakage(Path folder) {
        Map<String, Jones> known = new TreeMap<>(Map.of(
                "AZ", Jones.leakage(0.024, 0.092, -0.038, 0.108),
                "LM", Jones.leakage(0.032, 0.036, -0.022, -0.005),
                "PV", Jones.leakage(-0.132, 0.035, 0.151, 0.001)));
        Map<String, Jones> found = leakagesIn(folder, known.keySet().stream());
        return known.entrySet().stream()
                .map(station -> String.format(
                        Locale.ROOT,
                        " %s is off by %.1f%% and %.1f%%",
                        station.getKey(),
                        100 * distance(requireNonNull(found.get(station.getKey())), station.getValue(), RL),
                        100 * distance(requireNonNull(found.get(station.getKey())), station.getValue(), LR)))
                .collect(Collectors.joining(";"));
    }

    private String againstDifmap(Path folder) {
        Map<Stokes, Image> ours = FitsImages.readStokes(folder.resolve("image.fits"));
        Image map = FitsImages.read(file("3c111_44ghz_clean_i.fits"));
        Comparison intensity = Comparison.ofRestored(requireNonNull(ours.get(Stokes.I)), map);
        StringBuilder text = new StringBuilder();
        for (Stokes stokes : List.of(Stokes.Q, Stokes.U)) {
            Image restored = Beams.blur(
                    requireNonNull(ours.get(stokes)), map.header().beam().orElseThrow());
            double[] moved = moved(restored, map.grid(), intensity);
            double[] theirs = difmapMap(stokes).toArray();
            text.append(String.format(
                    Locale.ROOT,
                    "%s correlates at %.3f on the source, and %.3f over the whole map; ",
                    stokes,
                    correlation(moved, theirs, map.toArray(), FAINTEST),
                    correlation(moved, theirs, map.toArray(), -1)));
        }
        double largest = leakagesIn(folder, Stream.of("BR FD HN KP LA MK OV PT".split(" "))).values().stream()
                .mapToDouble(d -> Math.max(distance(d, Jones.IDENTITY, RL), distance(d, Jones.IDENTITY, LR)))
                .max()
                .orElseThrow();
        return text + String.format(Locale.ROOT, "the largest D-term is %.2f%%", 100 * largest);
    }

    /** A file that holds only Q or U is refused as an image, so a copy is labelled as Stokes I. */
    private Image difmapMap(Stokes stokes) {
        Path original = file("3c111_44ghz_clean_" + stokes.name().toLowerCase(Locale.ROOT) + ".fits");
        try {
            String relabelled = Files.readString(original, StandardCharsets.ISO_8859_1)
                    .replaceFirst("CRVAL4  =.{21}", String.format(Locale.ROOT, "CRVAL4  =%21s", "1.0"));
            return FitsImages.readMap(
                    Files.writeString(scratch.resolve("difmap.fits"), relabelled, StandardCharsets.ISO_8859_1));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A restored image on another frame, to the nearest pixel, shifted as its Stokes I was. */
    private static double[] moved(Image image, Grid frame, Comparison intensity) {
        Grid own = image.grid();
        double pixel = own.pixelSize().radians();
        return Image.sample(frame, (east, north) -> {
                    long column = Math.round((east - intensity.eastShift().radians() - own.eastRadians(0)) / pixel);
                    long row = Math.round((north - intensity.northShift().radians() - own.northRadians(0)) / pixel);
                    boolean isInside = column >= 0 && column < own.width() && row >= 0 && row < own.height();
                    return isInside ? image.pixelJy((int) column, (int) row) : 0;
                })
                .toArray();
    }

    private static double correlation(double[] a, double[] b, double[] intensity, double faintest) {
        double least = faintest * Arrays.stream(intensity).max().orElseThrow();
        ToDoubleBiFunction<double[], double[]> dot = (x, y) -> IntStream.range(0, x.length)
                .filter(i -> intensity[i] > least)
                .mapToDouble(i -> x[i] * y[i])
                .sum();
        return dot.applyAsDouble(a, b) / Math.sqrt(dot.applyAsDouble(a, a) * dot.applyAsDouble(b, b));
    }

    private static Map<String, Jones> leakagesIn(Path folder, Stream<String> stations) {
        return LeakageTable.read(folder.resolve("leakage.csv"))
                .leakagesOf(stations.map(Station::named).toList());
    }

    private static double distance(Jones one, Jones other, int element) {
        return Math.hypot(one.real(element) - other.real(element), one.imaginary(element) - other.imaginary(element));
    }

    private String score(Object... arguments) {
        return Launch.of(Stream.concat(
                                Stream.of(python, Inputs.SHARED.resolve("tools/score_pol.py")), Stream.of(arguments))
                        .toArray())
                .output()
                .strip();
    }

    private static Path file(String name) {
        return Inputs.file("polarised/" + name);
    }
}
