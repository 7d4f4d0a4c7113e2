package org.cloister.bench;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.LongStream;
import org.cloister.api.Angle;
import org.cloister.bench.random.RandomFit;
import org.cloister.engine.Companion;
import org.cloister.engine.ContrastLimit;
import org.cloister.engine.FittedParameter;
import org.cloister.engine.Imager;
import org.cloister.engine.Reconstruction;
import org.cloister.engine.ShapeFit;

/**
 * Fits random simulated models, and counts how often what is reported is true. The arguments are a trial, the first
 * seed (0) and the number of seeds (200). Seeds from 1000 on are for tuning.
 *
 * <ul>
 *   <li>{@code coverage}: how many true values lie within the 68% and the 95% intervals.
 *   <li>{@code single}: how significant a companion is found beside single stars, and whether one that is then added at
 *       the contrast that was ruled out, or at a third of it, stands 3σ above the noise.
 * </ul>
 */
public final class RandomFits {
    private static final double SIGMAS_OF_95 = 1.96;

    /** Noise is not so far off in 200 fits, so the search has missed the minimum, or the error is wrong. */
    private static final double LOST_SIGMAS = 5;

    private final Imager imager = Imager.create();

    private RandomFits() {}

    public static void main(String[] arguments) {
        long first = arguments.length > 1 ? Long.parseLong(arguments[1]) : 0;
        LongStream seeds = LongStream.range(first, first + (arguments.length > 2 ? Long.parseLong(arguments[2]) : 200));
        switch (arguments.length > 0 ? arguments[0] : "coverage") {
            case "coverage" -> new RandomFits().coverage(seeds);
            case "single" -> new RandomFits().single(seeds);
            default -> throw new IllegalArgumentException("RandomFits coverage|single [FIRST [COUNT]]");
        }
    }

    private void coverage(LongStream seeds) {
        Map<String, List<Double>> byKind = new TreeMap<>();
        seeds.forEach(seed -> {
            String kind = RandomFit.KINDS.get((int) (seed % RandomFit.KINDS.size()));
            RandomFit trial = new RandomFit(imager, seed, kind);
            Reconstruction result = trial.fit();
            Map<String, Double> misses = trial.misses(result);
            if (!misses.values().stream().allMatch(miss -> Math.abs(miss) < LOST_SIGMAS)
                    || !result.warnings().isEmpty()) {
                System.out.printf(
                        "seed %d: %s%n  found %s%n  off by %s%n  %s%n",
                        seed, trial.sky(), result.parameters(), misses, result.warnings());
            }
            for (String group : List.of(kind, "~all")) {
                byKind.computeIfAbsent(group, unused -> new ArrayList<>()).addAll(misses.values());
            }
        });
        System.out.println(
                "| Model | Values | Within 68% | Within 95% | Beyond 5σ | No error |\n|---|---|---|---|---|---|");
        byKind.forEach((kind, misses) -> System.out.printf(
                Locale.ROOT,
                "| %s | %d | %s | %s | %d | %d |%n",
                kind.replace("~", ""),
                misses.size(),
                share(misses, miss -> Math.abs(miss) < 1),
                share(misses, miss -> Math.abs(miss) < SIGMAS_OF_95),
                misses.stream().filter(miss -> Math.abs(miss) >= LOST_SIGMAS).count(),
                misses.stream().filter(miss -> miss.isNaN()).count()));
    }

    private void single(LongStream seeds) {
        List<Double> significances = new ArrayList<>();
        List<Double> atLimit = new ArrayList<>();
        List<Double> atThird = new ArrayList<>();
        seeds.forEach(seed -> {
            RandomFit star = new RandomFit(imager, seed, "optical disk");
            Companion found = star.fit("", "disk + point")
                    .shapeFit()
                    .flatMap(ShapeFit::companion)
                    .orElseThrow();
            significances.add(found.significance());
            SplittableRandom random = new SplittableRandom(seed);
            List<ContrastLimit> claimed =
                    found.limits().stream().filter(each -> each.contrast() < 1).toList();
            if (claimed.isEmpty()) {
                System.out.println("seed " + seed + ": nothing is ruled out");
                return;
            }
            ContrastLimit limit = claimed.get(random.nextInt(claimed.size()));
            double angle = random.nextDouble(2 * Math.PI);
            atLimit.add(injected(star, limit.separation(), angle, limit.contrast()));
            atThird.add(injected(star, limit.separation(), angle, limit.contrast() / 3));
            System.out.printf(
                    Locale.ROOT,
                    "seed %d: %.1f sigma; %d limits; %.2g at %s is seen at %.1f sigma%n",
                    seed,
                    found.significance(),
                    claimed.size(),
                    limit.contrast(),
                    limit.separation().rounded(2),
                    atLimit.get(atLimit.size() - 1));
        });
        for (double bar : List.of(1.0, 2.0, 3.0, 4.0)) {
            System.out.println("Single stars with a companion of " + bar + " sigma or more: "
                    + share(significances, sigmas -> sigmas >= bar));
        }
        System.out.println("Added at the limit, seen at 3 sigma: " + share(atLimit, sigmas -> sigmas >= 3));
        System.out.println("Added at a third of it: " + share(atThird, sigmas -> sigmas >= 3));
    }

    /** The flux over its error of a point that is added to the sky, and fitted at its place. */
    private static double injected(RandomFit star, Angle separation, double angle, double contrast) {
        String place = "east=%1$s%3$s, north=%2$s%3$s";
        Angle east = separation.times(Math.sin(angle));
        Angle north = separation.times(Math.cos(angle));
        FittedParameter flux = requireNonNull(star.fit(
                        " + point(flux=" + contrast + ", " + place.formatted(east, north, "") + ")",
                        "disk(east=0 fixed, north=0 fixed) + point(" + place.formatted(east, north, " fixed") + ")")
                .parameters()
                .get("point.flux"));
        return flux.value() / flux.sigma().orElse(Double.POSITIVE_INFINITY);
    }

    /** With its binomial error. */
    private static String share(List<Double> values, Predicate<Double> test) {
        double share = (double) values.stream().filter(test).count() / values.size();
        return String.format(
                Locale.ROOT, "%.1f ± %.1f%%", 100 * share, 100 * Math.sqrt(share * (1 - share) / values.size()));
    }
}
