package org.cloister.bench;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.cloister.api.data.Observation;
import org.cloister.api.plugin.FourierOperatorProvider;
import org.cloister.api.plugin.Options;
import org.cloister.api.plugin.TransformContext;
import org.cloister.engine.Imager;
import org.cloister.engine.Plugins;
import org.cloister.engine.Recipe;
import org.cloister.formats.uvfits.UvfitsWriter;

/** Shows how time and memory grow with the job, and how near the automatic choice of transform is to the best. */
public final class Growth {
    private static final int ITERATIONS = 10;

    private Growth() {}

    /** The arguments are any of choice, sizes and largest; with none, all of them. */
    public static void main(String[] arguments) throws IOException {
        Predicate<String> wanted =
                part -> arguments.length == 0 || List.of(arguments).contains(part);
        if (wanted.test("choice")) {
            System.out.println(
                    "| Pixels, points, share of the band | Times (estimate) | auto over the best |\n|---|---|---|");
            choice(32, 200, 0.5);
            choice(48, 800, 0.25);
            choice(48, 2000, 0.7);
            choice(128, 200, 0.1);
            choice(128, 2000, 0.1);
            choice(128, 2000, 1);
            choice(512, 300, 1);
            choice(512, 40_000, 1);
        }
        if (wanted.test("sizes")) {
            System.out.println("| Stations | Visibilities | Pixels | Terms | Set-up and " + ITERATIONS
                    + " iterations | Allocated |\n|---|---|---|---|---|---|");
            for (String terms : List.of("logcamp,cphase", "gains")) {
                size(20, 105, 128, terms);
                size(20, 1050, 128, terms);
                size(20, 105, 400, terms);
                size(200, 1, 128, terms);
                size(200, 10, 128, terms);
            }
        }
        if (wanted.test("largest")) {
            largest(Path.of(System.getProperty("bench.scratch")));
        }
    }

    private static void choice(int pixels, int points, double shareOfBand) {
        TransformContext context = Inputs.randomPoints(pixels, points, shareOfBand);
        Map<Double, Double> secondsByEstimate = new TreeMap<>();
        StringJoiner times = new StringJoiner(", ");
        for (FourierOperatorProvider provider : Plugins.discover().all(FourierOperatorProvider.class)) {
            if (provider.whyUnavailable().isEmpty()) {
                Options options = Options.defaultsOf(provider);
                double estimate =
                        provider.estimate(context, options).orElseThrow().seconds();
                Timing timing = new TransformTrial(context)
                        .time(provider, options, Runtime.getRuntime().availableProcessors(), 0.1);
                secondsByEstimate.put(estimate, timing.median());
                times.add(provider.name() + " " + timing + " (" + new Timing(List.of(estimate)) + ")");
            }
        }
        System.out.printf(
                Locale.ROOT,
                "| %d, %d, %.2f | %s | %.2f |%n",
                pixels,
                points,
                shareOfBand,
                times,
                secondsByEstimate.values().iterator().next() / Collections.min(secondsByEstimate.values()));
    }

    private static void size(int stations, int slots, int pixels, String terms) {
        Observation data = Inputs.array(stations, slots);
        Recipe recipe = Recipe.parse(recipe(pixels)).withTerms(List.of(terms.split(",")));
        Imager imager = Imager.create().withThreads(1);
        com.sun.management.ThreadMXBean threads =
                (com.sun.management.ThreadMXBean) java.lang.management.ManagementFactory.getThreadMXBean();

        imager.image(data, recipe);
        long before = threads.getCurrentThreadAllocatedBytes();
        double seconds = Timing.once(() -> imager.image(data, recipe));
        System.out.printf(
                Locale.ROOT,
                "| %d | %d | %d | %s | %.2f s | %.0f MB |%n",
                stations,
                data.samples().size(),
                pixels,
                terms,
                seconds,
                (double) (threads.getCurrentThreadAllocatedBytes() - before) / 1e6);
    }

    private static void largest(Path scratch) throws IOException {
        Path file = scratch.resolve("largest.uvfits");
        try (OutputStream output = new BufferedOutputStream(Files.newOutputStream(file))) {
            UvfitsWriter.write(Inputs.array(40, 5130), output);
        }
        System.gc();
        Launch launch = Launch.of(
                "./cloister",
                "image",
                file,
                "--recipe",
                Files.writeString(scratch.resolve("largest.toml"), recipe(2048)),
                "-o",
                scratch,
                "--overwrite");
        System.out.printf(
                Locale.ROOT,
                "4 million visibilities on 2048 pixels: %.0f s and %.0f MB resident%n",
                launch.seconds(),
                launch.megabytes());
    }

    private static String recipe(int pixels) {
        return """
                fov = "%dmas"
                pixels = %d
                prior-fwhm = "2mas"
                [[step]]
                kind = "round"
                iterations = %d
                terms = { logcamp = 1, cphase = 1 }
                regularizers = { entropy = 0.1, tsv = 0.03 }
                """.formatted(pixels / 2, pixels, ITERATIONS);
    }
}
