package org.cloister.bench;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.cloister.api.Image;
import org.cloister.bench.random.RandomSource;
import org.cloister.bench.random.Scorer;
import org.cloister.engine.Imager;
import org.cloister.engine.Posterior;
import org.cloister.engine.Recipe;
import org.cloister.engine.Reconstruction;
import org.cloister.numerics.internal.Kernels;
import org.cloister.numerics.internal.Statistics;

/** Samples the posteriors of random simulated sources, and compares each uncertainty map with the true error. */
public final class ImageErrors {
    private static final String USAGE = """
            ImageErrors [KEY=VALUE...]
              first=0 count=30   so many seeds of the kinds wanted, from that one on. Tune on seeds from 1000 on
              kind=compact       groups or kinds of RandomSources, with commas; all for any
              array=eht          only sources whose description has this word; by default, all
              chains=2 draws=100 warm-up=20 pilot=240, or any other key of the step sample-image""";

    private static final double LEAST_RATIO = 0.7;
    private static final double MOST_RATIO = 2;

    /**
     * One source's map against its error.
     *
     * @param ratio of their norms
     * @param covered the share of its bright pixels that have the truth within two sigma
     */
    private record Entry(double ratio, double covered, boolean hasShapes) {}

    private ImageErrors() {}

    public static void main(String[] arguments) {
        Map<String, String> keys = new HashMap<>(Map.of(
                "first", "0", "count", "30", "kind", "compact", "chains", "2", "draws", "100", "warm-up", "20", "pilot",
                "240"));
        for (String argument : arguments) {
            String[] parts = argument.split("=", 2);
            if (parts.length < 2) {
                System.err.println(USAGE);
                System.exit(2);
            }
            keys.put(parts[0], parts[1]);
        }
        List<String> kinds = List.of(String.valueOf(keys.remove("kind")).split(",", -1));
        String array = Objects.requireNonNullElse(keys.remove("array"), "");
        List<Long> seeds = LongStream.range(Long.parseLong(String.valueOf(keys.remove("first"))), 100_000)
                .filter(seed -> kinds.contains("all") || kinds.stream().anyMatch(RandomSource.kindOf(seed)::isNamed))
                .filter(seed -> RandomSource.of(seed).description().contains(array))
                .limit(Long.parseLong(String.valueOf(keys.remove("count"))))
                .boxed()
                .toList();
        Recipe recipe = Recipe.builtIn("auto");
        for (Map.Entry<String, String> key : keys.entrySet()) {
            recipe = recipe.with("sample." + key.getKey(), key.getValue());
        }
        List<Entry> entries = new ArrayList<>();
        for (long seed : seeds) {
            entries.add(trial(seed, recipe));
        }
        tally("All", entries);
        tally("Pixels alone", entries.stream().filter(each -> !each.hasShapes()).toList());
        tally("With shapes", entries.stream().filter(Entry::hasShapes).toList());
    }

    private static Entry trial(long seed, Recipe recipe) {
        RandomSource source = RandomSource.of(seed);
        long start = System.nanoTime();
        Reconstruction result = Imager.create().image(source.observation(), recipe);
        Image image = result.image();
        Image uncertainty = result.uncertainty().orElseThrow();
        Image truth = new Scorer(source).truthLike(image);
        double[] error = image.toArray();
        Kernels.BEST.addScaled(error, -1, truth.toArray(), error);
        Entry entry = new Entry(
                norm(uncertainty.toArray()) / norm(error),
                Scorer.covered(image, uncertainty, truth),
                result.parameters().containsKey("image.flux"));
        Posterior posterior = result.posterior().orElseThrow();
        System.out.printf(
                Locale.ROOT,
                "%4d  %-52s %4.0f s  error %.3f, ratio %.2f, covered %3.0f%%, R-hat %.2f%s%s%n",
                seed,
                source.description(),
                (System.nanoTime() - start) / 1e9,
                norm(error) / norm(truth.toArray()),
                entry.ratio(),
                100 * entry.covered(),
                posterior.rHat(),
                entry.hasShapes() ? ", shapes" : "",
                result.warnings().stream()
                        .map(warning -> " | " + warning.replaceFirst("(?s)[:,] .*", ""))
                        .collect(Collectors.joining()));
        return entry;
    }

    private static void tally(String title, List<Entry> entries) {
        if (entries.isEmpty()) {
            return;
        }
        double[] ratios = entries.stream().mapToDouble(Entry::ratio).sorted().toArray();
        System.out.printf(
                Locale.ROOT,
                "%s, %d: the ratio of norms has a median of %.2f, runs from %.2f to %.2f, and is 0.7 to 2 in %d; "
                        + "on average %.1f%% of bright pixels have the truth within two sigma%n",
                title,
                ratios.length,
                Statistics.median(ratios),
                ratios[0],
                ratios[ratios.length - 1],
                Arrays.stream(ratios)
                        .filter(ratio -> ratio >= LEAST_RATIO && ratio <= MOST_RATIO)
                        .count(),
                100 * entries.stream().mapToDouble(Entry::covered).average().orElseThrow());
    }

    private static double norm(double[] values) {
        return Math.sqrt(Kernels.BEST.dot(values, values));
    }
}
