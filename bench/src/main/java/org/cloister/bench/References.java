package org.cloister.bench;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cloister.api.Grid;
import org.cloister.api.Image;
import org.cloister.engine.Imager;
import org.cloister.formats.FitsImages;
import org.cloister.formats.uvfits.UvfitsWriter;
import org.cloister.testkit.Fixtures;

/**
 * Images the reference data as a user would, with no flag but {@code -o}, and scores them with the independent script.
 */
public final class References {
    private static final Map<String, String> BEAMS =
            Map.of("sgra-disk", "8.25 5.42 78.8", "m87-jetbase", "9.52 6.80 20.5", "sgra-mad", "8.25 5.42 78.8");

    private final Path python = Path.of(System.getProperty("bench.python"));
    private final Path scratch = Path.of(System.getProperty("bench.scratch"));
    private final List<String> wanted;

    private References(List<String> wanted) {
        this.wanted = wanted;
    }

    /** With arguments, only the cases whose names hold one of them are run. */
    public static void main(String[] arguments) throws IOException {
        References references = new References(List.of(arguments));
        System.out.println("| Case | Score | Time | Warnings |\n|---|---|---|---|");
        references.synthetic();
        references.parts();
        for (String day : List.of("apr05", "apr11")) {
            references.run(
                    "m87-" + day,
                    "ring IMAGE",
                    Inputs.file("m87/" + day + "_lo.uvfits"),
                    Inputs.file("m87/" + day + "_hi.uvfits"));
        }
        references.run(
                "3c84",
                "match IMAGE " + Inputs.file("images/vlba_3c84_43ghz_clean.fits"),
                Inputs.file("uvfits/vlba_3c84_43ghz_bu.uvp"));
        references.run(
                "3c111",
                "match IMAGE " + Inputs.file("images/vlba_3c111_87ghz_clean.fits"),
                Inputs.file("uvfits/vlba_3c111_87ghz_difmap.uvf"));
        references.run("3c273", "", Inputs.file("uvfits/vlba_3c273_43ghz_bu.uvp"));
        references.run(
                "contest2004",
                "nrmse IMAGE " + Inputs.file("images/contest2004_obj1_truth.fits") + " 570 570 0",
                Inputs.file("oifits/contest2004_obj1.oifits"));
        references.run("contest2008", "", Inputs.file("oifits/contest2008_binary.oifits"));
        Path hlTau = Inputs.file("uvfits/alma_hltau_b7_spw4.uvfits");
        references.run("hltau-calibrated", "gaps IMAGE 46.7 138", hlTau);
        references.run("hltau-scrambled", "gaps IMAGE 46.7 138", references.scrambled(hlTau));
    }

    private void synthetic() {
        for (String flavour : List.of("000", "025", "100", "025-closures", "100-closures")) {
            new TreeMap<>(BEAMS).forEach((source, beam) -> {
                Path file = Inputs.file("synthetic/" + source + "-gain" + flavour.substring(0, 3) + ".uvfits");
                String score = "nrmse IMAGE " + Inputs.file("synthetic/" + source + "-truth.fits") + " " + beam;
                run(
                        source + "-" + flavour,
                        score,
                        flavour.endsWith("closures") ? new Object[] {file, "--closure-only"} : new Object[] {file});
            });
        }
    }

    private void parts() {
        for (String name : List.of(
                "wide/short-jet.uvfits",
                "wide/long-jet.uvfits",
                "wide/far-knot.uvfits",
                "wide/two-sided.uvfits",
                "wide/wide-double.uvfits",
                "companions/pionier_axcir.oifits",
                "companions/mircx_betari.fits",
                "companions/amical_fakebinary.oifits",
                "companions/faint_companion.oifits",
                "companions/wide_binary.oifits")) {
            String stem = name.substring(0, name.indexOf('.'));
            run(stem.replace('/', '-'), "parts IMAGE " + Inputs.file(stem + ".csv"), Inputs.file(name));
        }
        for (String name : List.of("skirt", "halo")) {
            run(
                    "wide-" + name,
                    "nrmse IMAGE " + Inputs.file("wide/" + name + "-truth.fits") + " " + BEAMS.get("m87-jetbase"),
                    Inputs.file("wide/" + name + ".uvfits"));
        }
        for (String name : List.of("3c111_8ghz", "3c111_15ghz")) {
            run(
                    "wide-" + name,
                    "reach IMAGE " + Inputs.file("wide/" + name + "_clean.mod") + " 2",
                    Inputs.file("wide/" + name + ".uvf"));
        }
    }

    private Path scrambled(Path file) throws IOException {
        Path copy = scratch.resolve("scrambled.uvfits");
        try (OutputStream output = new BufferedOutputStream(Files.newOutputStream(copy))) {
            UvfitsWriter.write(Fixtures.withRandomGains(Imager.create().read(file), 1, 0.5, 10), output);
        }
        return copy;
    }

    private void run(String name, String score, Object... inputs) {
        if (!wanted.isEmpty() && wanted.stream().noneMatch(name::contains)) {
            return;
        }
        Path folder = scratch.resolve(name);
        Launch launch = Launch.of(Stream.concat(
                        Stream.of("./cloister", "image", "--json", "--overwrite", "-o", folder), Stream.of(inputs))
                .toArray());
        Path image = folder.resolve("image.fits");
        String result = score.isEmpty()
                ? secondComponent(FitsImages.read(image))
                : Launch.of(Stream.concat(
                                        Stream.of(python, Inputs.SHARED.resolve("tools/score.py")),
                                        Stream.of(score.split(" ")).map(word -> word.equals("IMAGE") ? image : word))
                                .toArray())
                        .output()
                        .strip();
        String warnings = launch.output()
                .replaceAll("(?s).*\"warnings\": \\[(.*?)].*", "$1")
                .replaceAll("\\s*\"([^:,\"]*)[^\"]*\"\\s*", "$1");
        System.out.printf(Locale.ROOT, "| %s | %s | %.1f s | %s |%n", name, result, launch.seconds(), warnings);
    }

    /** Where the flux beyond a tenth of the field from the brightest pixel lies, seen from the flux within it. */
    private static String secondComponent(Image image) {
        Grid grid = image.grid();
        double[] pixels = image.toArray();
        int peak = IntStream.range(0, pixels.length)
                .boxed()
                .max(Comparator.comparingDouble(i -> pixels[i]))
                .orElseThrow();
        double[][] sums = new double[2][3];
        for (int i = 0; i < pixels.length; i++) {
            int east = i % grid.width() - peak % grid.width();
            int north = i / grid.width() - peak / grid.width();
            double[] sum = sums[Math.hypot(east, north) < grid.width() / 10.0 ? 0 : 1];
            sum[0] += pixels[i];
            sum[1] += pixels[i] * east;
            sum[2] += pixels[i] * north;
        }
        double east = sums[1][1] / sums[1][0] - sums[0][1] / sums[0][0];
        double north = sums[1][2] / sums[1][0] - sums[0][2] / sums[0][0];
        return String.format(
                Locale.ROOT,
                "the rest is %s from the peak at %.0f deg, %.2f times fainter",
                grid.pixelSize().times(Math.hypot(east, north)).rounded(3),
                (Math.toDegrees(Math.atan2(east, north)) + 360) % 360,
                sums[0][0] / sums[1][0]);
    }
}
