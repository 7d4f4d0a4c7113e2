package org.cloister.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.cloister.api.Image;
import org.cloister.api.data.Observation;
import org.cloister.api.plugin.FourierOperatorProvider;
import org.cloister.api.plugin.Options;
import org.cloister.api.plugin.TransformContext;
import org.cloister.engine.Imager;
import org.cloister.engine.Recipe;
import org.cloister.evaluation.measure.Beams;
import org.cloister.evaluation.measure.Comparison;
import org.cloister.formats.FitsImages;
import org.cloister.numerics.internal.Kernels;

/** Runs Cloister and its peers one after the other, and prints how many times quicker Cloister is. */
public final class Peers {
    private static final String MAD = "synthetic/sgra-mad-gain025.uvfits";
    private static final int PAPER_ITERATIONS = 600;

    private final Path python;
    private final Path scratch;

    private Peers(Path python, Path scratch) {
        this.python = python;
        this.scratch = scratch;
    }

    /** The arguments are any of recipe, small, medium, large, dtft and cores; with none, all of them. */
    public static void main(String[] arguments) throws IOException {
        Predicate<String> wanted =
                part -> arguments.length == 0 || List.of(arguments).contains(part);
        Peers peers =
                new Peers(Path.of(System.getProperty("bench.python")), Path.of(System.getProperty("bench.scratch")));
        System.out.println("Kernels: " + Kernels.BEST.description() + "; cores: "
                + Runtime.getRuntime().availableProcessors());
        System.out.println("| Work | Cloister | Peer | Times quicker (spread) |\n|---|---|---|---|");
        if (wanted.test("recipe")) {
            peers.recipe();
        }
        if (wanted.test("small")) {
            peers.transform("nufft", "128 pixels, 2,063 points", Inputs.pointsOf(MAD, 128, "135uas"));
        }
        if (wanted.test("medium")) {
            peers.transform(
                    "nufft",
                    "512 pixels, HL Tau's points",
                    Inputs.pointsOf("uvfits/alma_hltau_b7_spw4.uvfits", 512, "3arcsec"));
        }
        if (wanted.test("large")) {
            peers.transform("nufft", "2048 pixels, 4 million points", Inputs.randomPoints(2048, 4_000_000, 1));
        }
        if (wanted.test("dtft")) {
            peers.transform("dtft", "128 pixels, 2,063 points", Inputs.pointsOf(MAD, 128, "135uas"));
        }
        if (wanted.test("cores")) {
            peers.cores();
        }
    }

    private void recipe() {
        Path theirImage = scratch.resolve("ehtim.fits");
        List<Launch> theirs = Launch.repeated(
                2, python, Inputs.SHARED.resolve("tools/ehtim_recipe.py"), Inputs.file(MAD), theirImage, 135, 60);
        Timing theirIteration = new Timing(theirs.stream()
                        .map(launch -> Double.valueOf(
                                launch.output().replaceAll("(?s).*\"imaging_seconds\": ([\\d.]+).*", "$1")))
                        .toList())
                .per(PAPER_ITERATIONS);
        List<Launch> ours = Launch.repeated(
                5,
                "./cloister",
                "image",
                Inputs.file(MAD),
                "--recipe",
                "paper",
                "--fov",
                "135uas",
                "--prior-fwhm",
                "60uas",
                "-o",
                scratch,
                "--overwrite");

        Imager imager = Imager.create();
        Observation data = imager.read(Inputs.file(MAD));
        Recipe recipe = Recipe.builtIn("paper").with("fov", "135uas").with("prior-fwhm", "60uas");
        int iterations = imager.image(data, recipe).rounds().stream()
                .mapToInt(round -> round.outcome().iterations())
                .sum();
        row(
                "One iteration of paper, warm, set-up included",
                Timing.ofWarm(4, 1, () -> imager.image(data, recipe)).per(iterations),
                "",
                theirIteration,
                "eht-imaging");
        row(
                "The whole recipe, cold",
                Launch.timing(ours),
                describe(ours, scratch.resolve("image.fits"), data),
                Launch.timing(theirs),
                "eht-imaging" + describe(theirs, theirImage, data));
    }

    private static String describe(List<Launch> launches, Path image, Observation data) {
        Image truth = FitsImages.read(Inputs.file("synthetic/sgra-mad-truth.fits"));
        return String.format(
                Locale.ROOT,
                ", %.0f MB, NRMSE %.2f",
                launches.stream().mapToDouble(Launch::megabytes).max().orElseThrow(),
                Comparison.of(FitsImages.read(image), truth, Beams.fit(data).times(Comparison.PAPER_BEAM_FRACTION))
                        .nrmse());
    }

    /** The peers may use the loosest setting whose measured error is no more than ours at its default of 1e-6. */
    private void transform(String name, String size, TransformContext context) throws IOException {
        FourierOperatorProvider provider = TransformTrial.provider(name);
        Options options = Options.defaultsOf(provider);
        TransformTrial trial = new TransformTrial(context);
        double error = trial.error(provider, options);
        Timing ours = trial.best(provider, options, 0.4);
        Path points = scratch.resolve("points.bin");
        trial.writePoints(points);
        String[] best = Launch.of(
                        python, "bench/peers.py", name, points, context.grid().width(), error)
                .output()
                .strip()
                .split("\t", -1);
        Timing theirs = new Timing(Stream.of(best).skip(1).map(Double::valueOf).toList());
        row(
                name + " forward + adjoint, " + size,
                ours,
                error > 0 ? String.format(Locale.ROOT, ", error %.0e", error) : "",
                theirs,
                best[0]);
    }

    private void cores() {
        Function<String, Timing> on = cores -> Launch.timing(Launch.repeated(
                3, "taskset", "-c", cores, "./cloister", "image", Inputs.file(MAD), "-o", scratch, "--overwrite"));
        row("auto on two cores, cold", on.apply("0,1"), "", on.apply("0"), "itself on one");
    }

    private static void row(String work, Timing ours, String note, Timing theirs, String peer) {
        System.out.println(
                "| " + work + " | " + ours + note + " | " + theirs + ", " + peer + " | " + ours.against(theirs) + " |");
    }
}
