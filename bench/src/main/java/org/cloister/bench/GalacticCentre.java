package org.cloister.bench;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.cloister.api.Image;
import org.cloister.api.data.Observation;
import org.cloister.bench.random.Flicker;
import org.cloister.bench.random.RandomSource;
import org.cloister.engine.Imager;
import org.cloister.engine.Recipe;
import org.cloister.evaluation.simulation.SkyModel;
import org.cloister.formats.FitsImages;
import org.cloister.formats.uvfits.UvfitsWriter;

/**
 * Images Sgr A* and its controls with {@code --scattering sgra} and nothing else, and checks that still sources are not
 * taken for varying ones. With arguments, only the cases whose names hold one of them are run.
 */
public final class GalacticCentre {
    private static final int SEEDS = 5;
    private static final int CONTROL_SEEDS = 2;
    private static final String RING = "ring(flux=2.3, diameter=52uas, width=18uas)";
    private static final Map<String, String> CONTROLS = new TreeMap<>(Map.of(
            "disk",
            "disk(flux=2.3, diameter=52uas)",
            "wide-disk",
            "disk(flux=2.3, diameter=70uas)",
            "double",
            "gaussian(flux=1.3, fwhm=30uas, east=20uas, north=-16uas)"
                    + " + gaussian(flux=1, fwhm=30uas, east=-20uas, north=16uas)",
            "ring",
            RING));
    private static final List<String> STILL = List.of(
            "m87/apr05_lo.uvfits m87/apr05_hi.uvfits",
            "m87/apr11_lo.uvfits m87/apr11_hi.uvfits",
            "movies/static_eht2017.uvfits",
            "movies/static_dense.uvfits",
            "sgra/scattered_eht2017.uvfits",
            "synthetic/sgra-disk-gain100.uvfits",
            "synthetic/sgra-mad-gain025.uvfits",
            "wide/long-jet.uvfits",
            "wide/wide-double.uvfits",
            "wide/skirt.uvfits",
            "faults/outliers.uvfits",
            "uvfits/eht2017_3c279_apr11_lo.uvfits",
            "uvfits/vlba_3c111_87ghz_difmap.uvf",
            "polarised/3c111_44ghz.uvf");
    private static final List<String> VARYING = List.of(
            "movies/hotspot_eht2017.uvfits",
            "movies/hotspot_dense.uvfits",
            "sgra/apr07_lo.uvfits",
            "sgra/apr07_hi.uvfits");
    private static final int RANDOM_SOURCES = 200;

    private final Path python = Path.of(System.getProperty("bench.python"));
    private final Path scratch = Path.of(System.getProperty("bench.scratch"));
    private final Imager imager = Imager.create();
    private final List<String> wanted;

    private GalacticCentre(List<String> wanted) {
        this.wanted = wanted;
    }

    public static void main(String[] arguments) throws IOException {
        GalacticCentre bench = new GalacticCentre(List.of(arguments));
        System.out.println("| Case | Result |\n|---|---|");
        bench.scattered();
        bench.real();
        bench.controls();
        for (String files : Stream.concat(STILL.stream(), VARYING.stream()).toList()) {
            bench.tell("notice-" + files, () -> bench.varies(bench.read(files)) ? "varies" : "still");
        }
        bench.tell("random", bench::random);
    }

    private void scattered() {
        for (String name : List.of("scattered_eht2017", "scattered_dense")) {
            tell(name, () -> {
                String time = image(name, 1, Inputs.file("sgra/" + name + ".uvfits"));
                return "NRMSE " + nrmse(name, Inputs.file("sgra/scattered_truth.fits")) + time;
            });
        }
    }

    private void real() {
        for (int each = 1; each <= SEEDS; each++) {
            int seed = each;
            String name = "real-" + seed;
            tell(name, () -> {
                String time =
                        image(name, seed, Inputs.file("sgra/apr07_lo.uvfits"), Inputs.file("sgra/apr07_hi.uvfits"));
                return "diameter, bright side and centre " + score("ring", imageOf(name)) + time;
            });
        }
    }

    /** The scorer finds a diameter in anything, so each image is also compared with its truth and with a ring. */
    private void controls() throws IOException {
        for (Map.Entry<String, String> control : CONTROLS.entrySet()) {
            for (int seed = 1; seed <= CONTROL_SEEDS; seed++) {
                String name = "control-" + control.getKey() + "-" + seed;
                if (isWanted(name)) {
                    SkyModel sky = SkyModel.parse(control.getValue());
                    Path data = scratch.resolve(name + ".uvfits");
                    try (OutputStream output = Files.newOutputStream(data)) {
                        UvfitsWriter.write(
                                Flicker.observe(sky, read("sgra/apr07_lo.uvfits sgra/apr07_hi.uvfits"), seed), output);
                    }
                    Path truth = saved(name + "-truth", sky.toImage());
                    Path ring = saved("ring", SkyModel.parse(RING).toImage());
                    String time = image(name, 1, data);
                    tell(
                            name,
                            () -> "NRMSE " + nrmse(name, truth) + ", and " + nrmse(name, ring)
                                    + " from a ring; as a ring " + score("ring", imageOf(name)) + ", and its truth "
                                    + score("ring", truth) + time);
                }
            }
        }
    }

    private String random() {
        List<Long> taken = Stream.iterate(0L, seed -> seed < RANDOM_SOURCES, seed -> seed + 1)
                .filter(seed -> !RandomSource.kindOf(seed).isNamed("optical"))
                .filter(seed -> varies(RandomSource.of(seed).observation()))
                .toList();
        return taken.size() + " of the radio sources were taken for varying: " + taken;
    }

    /** By the steps of {@code auto} that decide it. */
    private boolean varies(Observation data) {
        String auto = Recipe.builtInText("auto");
        Recipe choosing = Recipe.parse(auto.substring(0, auto.indexOf("kind = \"search\""))
                + "kind = \"round\"\niterations = 1\nterms = { gains = 1 }\n");
        Map<String, Object> settings = imager.image(data, choosing).recipe().settings();
        return settings.containsKey("variability") || settings.containsKey("light-curve");
    }

    private Observation read(String files) {
        return Observation.join(Stream.of(files.split(" "))
                .map(file -> imager.read(Inputs.file(file)))
                .toList());
    }

    /** Returns the time that it took, to append to a result. */
    private String image(String name, int seed, Path... files) {
        Launch launch = Launch.of(Stream.concat(
                        Stream.of(
                                "./cloister",
                                "image",
                                "--scattering",
                                "sgra",
                                "--seed",
                                seed,
                                "--json",
                                "--overwrite",
                                "-o",
                                scratch.resolve(name)),
                        Stream.of(files))
                .toArray());
        return String.format(
                Locale.ROOT,
                "; %s; %.1f s",
                launch.output().contains("the source varies") ? "varies" : "still",
                launch.seconds());
    }

    private Path saved(String name, Image image) throws IOException {
        Path file = scratch.resolve(name + ".fits");
        try (OutputStream output = Files.newOutputStream(file)) {
            FitsImages.write(image, output);
        }
        return file;
    }

    private Path imageOf(String name) {
        return scratch.resolve(name).resolve("image.fits");
    }

    private String nrmse(String name, Path truth) {
        return score("nrmse", imageOf(name), truth, 10, 10, 0);
    }

    private String score(Object... arguments) {
        return Launch.of(Stream.concat(Stream.of(python, Inputs.SHARED.resolve("tools/score.py")), Stream.of(arguments))
                        .toArray())
                .output()
                .strip();
    }

    private void tell(String name, Supplier<String> result) {
        if (isWanted(name)) {
            System.out.println("| " + name + " | " + result.get() + " |");
        }
    }

    private boolean isWanted(String name) {
        return wanted.isEmpty() || wanted.stream().anyMatch(name::contains);
    }
}
