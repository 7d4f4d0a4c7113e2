package org.cloister.bench;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.cloister.api.plugin.Objective;
import org.cloister.api.plugin.Options;
import org.cloister.api.plugin.Peak;
import org.cloister.api.plugin.Sampler;
import org.cloister.api.plugin.SamplerContext;
import org.cloister.api.plugin.SamplerProvider;
import org.cloister.engine.Plugins;
import org.cloister.engine.internal.sampling.Diagnostics;
import org.cloister.numerics.internal.Kernels;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.special.Erf;

/**
 * The samplers on densities whose answers are known: {@code KnownDensities [CASE...] [KEY=VALUE...]}. The cases are
 * gaussian, stiff, funnel, modes and hidden-mode. The keys are seed, warm-up, draws and the sampler's options.
 */
public final class KnownDensities {
    private static final int CHAINS = 4;
    private static final int DIMENSIONS = 1000;

    private final Map<String, Object> options;
    private final long seed;
    private final int warmUp;
    private final int drawsAsked;
    private long evaluations;

    private KnownDensities(Map<String, Object> given) {
        options = new LinkedHashMap<>(given);
        seed = take("seed", 1);
        warmUp = take("warm-up", 500);
        drawsAsked = take("draws", 0);
    }

    public static void main(String[] arguments) {
        Map<String, Object> options = new LinkedHashMap<>();
        List<String> cases = new ArrayList<>();
        for (String argument : arguments) {
            String[] parts = argument.split("=", 2);
            if (parts.length == 2) {
                options.put(parts[0], parts[1]);
            } else {
                cases.add(argument);
            }
        }
        KnownDensities bench = new KnownDensities(options);
        for (String name : cases.isEmpty() ? List.of("gaussian", "stiff", "funnel", "modes", "hidden-mode") : cases) {
            switch (name) {
                case "gaussian" -> bench.gaussian();
                case "stiff" -> bench.stiff();
                case "funnel" -> bench.funnel();
                case "modes" -> bench.modes(true);
                case "hidden-mode" -> bench.modes(false);
                default -> throw new IllegalArgumentException("there is no case " + name);
            }
        }
    }

    /** Neighbours are correlated by 0.9, and the scales span a factor of 10⁴. */
    private void gaussian() {
        double correlation = 0.9;
        double fresh = 1 - correlation * correlation;
        double[] scales = new Random(seed)
                .doubles(DIMENSIONS, -2, 2)
                .map(power -> Math.pow(10, power))
                .toArray();
        Objective chain = (x, gradient) -> {
            double cost = Math.pow(x[0] / scales[0], 2);
            gradient[0] = 2 * x[0] / (scales[0] * scales[0]);
            for (int i = 1; i < DIMENSIONS; i++) {
                double surprise = x[i] / scales[i] - correlation * x[i - 1] / scales[i - 1];
                cost += surprise * surprise / fresh;
                gradient[i] = 2 * surprise / (fresh * scales[i]);
                gradient[i - 1] -= 2 * surprise * correlation / (fresh * scales[i - 1]);
            }
            return cost;
        };
        System.out.println("A Gaussian in 1,000 dimensions, with neighbours correlated by 0.9");
        double[][][] draws = sample(
                "nuts",
                chain,
                DIMENSIONS,
                List.of(),
                1000,
                x -> IntStream.range(0, DIMENSIONS)
                        .mapToDouble(i -> x[i] / scales[i])
                        .toArray());
        compareWithUnitGaussians(draws);
        double product = 0;
        for (int i = 1; i < DIMENSIONS; i++) {
            for (int k = 0; k < CHAINS; k++) {
                product += Kernels.BEST.dot(draws[i][k], draws[i - 1][k]) / draws[i][k].length;
            }
        }
        print("  neighbours' covariance %.4f for 0.9", product / CHAINS / (DIMENSIONS - 1));
    }

    /** As an image's posterior is: a unit Gaussian that is 3 to 1,000 times narrower in 150 oblique directions. */
    private void stiff() {
        Random random = new Random(seed);
        double[][] directions = new double[150][];
        double[] precisions = new double[directions.length];
        for (int k = 0; k < directions.length; k++) {
            double[] direction = IntStream.range(0, DIMENSIONS)
                    .mapToDouble(i -> random.nextGaussian())
                    .toArray();
            for (int j = 0; j < k; j++) {
                add(direction, -Kernels.BEST.dot(direction, directions[j]), directions[j]);
            }
            add(direction, 1 / Math.sqrt(Kernels.BEST.dot(direction, direction)) - 1, direction);
            directions[k] = direction;
            precisions[k] = Math.pow(10, random.nextDouble(1, 6));
        }
        UnaryOperator<double[]> whitened = x -> stretched(x, directions, precisions, Math::sqrt);
        Objective narrow = (x, gradient) -> {
            double[] pull = stretched(x, directions, precisions, precision -> precision);
            Arrays.setAll(gradient, i -> 2 * pull[i]);
            return Kernels.BEST.dot(x, pull);
        };
        System.out.println("A Gaussian in 1,000 dimensions, with 150 stiff directions");
        compareWithUnitGaussians(sample("nuts", narrow, DIMENSIONS, List.of(), 1000, whitened));
    }

    /** Neal 2003: v ~ N(0, 3²), and nine more values ~ N(0, eᵛ). */
    private void funnel() {
        Objective funnel = (x, gradient) -> {
            double squares = Kernels.BEST.dot(x, x) - x[0] * x[0];
            double precision = Math.exp(-x[0]);
            Arrays.setAll(gradient, i -> 2 * x[i] * precision);
            gradient[0] = 2 * x[0] / 9 + 9 - squares * precision;
            return x[0] * x[0] / 9 + 9 * x[0] + squares * precision;
        };
        System.out.println("Neal's funnel in 10 dimensions");
        double[][] v = sample("nuts", funnel, 10, List.of(), 50_000, x -> new double[] {x[0]})[0];
        compare("the mean of v", v, value -> value, 0);
        compare("its variance", v, value -> value * value, 9);
        compare("the share under -5", v, value -> value < -5 ? 1 : 0, Erf.erfc(5 / (3 * Math.sqrt(2))) / 2);
    }

    /** Weights of 0.8 and 0.2, widths of 1 and 0.5, and 20 apart along one of five axes. Chains start in the first. */
    private void modes(boolean areKnown) {
        double[] far = {20, 0, 0, 0, 0};
        Objective pair = (x, gradient) -> {
            double[] offset = x.clone();
            add(offset, -1, far);
            double broad = Math.log(0.8) - Kernels.BEST.dot(x, x) / 2;
            double narrow = Math.log(0.2 * Math.pow(2, far.length)) - 2 * Kernels.BEST.dot(offset, offset);
            double share = 1 / (1 + Math.exp(broad - narrow));
            Arrays.setAll(gradient, i -> 2 * (1 - share) * x[i] + 8 * share * offset[i]);
            return -2 * (Math.max(broad, narrow) + Math.log1p(Math.exp(-Math.abs(broad - narrow))));
        };
        System.out.println("Two modes, " + (areKnown ? "whose places are given" : "of which one must be found"));
        // Both are said to be as wide as the first.
        double[][] unit = MatrixUtils.createRealIdentityMatrix(far.length).getData();
        List<Peak> known = areKnown ? List.of(Peak.of(new double[far.length], unit), Peak.of(far, unit)) : List.of();
        int usual = areKnown ? 10_000 : 40_000;
        double[][] x = sample("tempering", pair, far.length, known, usual, draw -> new double[] {draw[0]})[0];
        compare("the lighter one's weight", x, value -> value > far[0] / 2 ? 1 : 0, 0.2);
    }

    /** Some quantities of each draw, by quantity, chain and draw. */
    private double[][][] sample(
            String name, Objective density, int size, List<Peak> modes, int usual, UnaryOperator<double[]> of) {
        SamplerProvider provider = Plugins.discover().all(SamplerProvider.class).stream()
                .filter(each -> each.name().equals(name))
                .findFirst()
                .orElseThrow();
        Objective counted = (x, gradient) -> {
            evaluations++;
            return density.evaluate(x, gradient);
        };
        int count = drawsAsked > 0 ? drawsAsked : usual;
        double[][][] draws = new double[of.apply(new double[size]).length][CHAINS][count];
        int[] outcomes = new int[Sampler.Outcome.values().length];
        long warming = 0;
        evaluations = 0;
        SplittableRandom seeds = new SplittableRandom(seed);
        for (int chain = 0; chain < CHAINS; chain++) {
            SplittableRandom random = seeds.split();
            double[] point = random.doubles(size, -1, 1).toArray();
            Sampler sampler = provider.bind(
                    SamplerContext.of(counted, size).withPeaks(modes), Options.of(provider.options(), options));
            warming -= evaluations;
            for (int draw = 0; draw < warmUp; draw++) {
                sampler.advance(point, draw < warmUp * 4 / 5 ? Sampler.Phase.LEARN : Sampler.Phase.SETTLE, random);
            }
            warming += evaluations;
            for (int draw = 0; draw < count; draw++) {
                outcomes[sampler.advance(point, Sampler.Phase.KEEP, random).ordinal()]++;
                double[] values = of.apply(point);
                for (int i = 0; i < values.length; i++) {
                    draws[i][chain][draw] = values[i];
                }
            }
        }
        List<Diagnostics> all = Arrays.stream(draws).map(Diagnostics::of).toList();
        print(
                "  %s, %d chains of %d + %d draws: %.0f + %.0f gradients a draw, %d divergent, %d cut short%n"
                        + "  largest R-hat %.4f, least effective size %.0f",
                name,
                CHAINS,
                warmUp,
                count,
                (double) warming / CHAINS / warmUp,
                (double) (evaluations - warming) / CHAINS / count,
                outcomes[Sampler.Outcome.DIVERGED.ordinal()],
                outcomes[Sampler.Outcome.CUT_SHORT.ordinal()],
                all.stream().mapToDouble(Diagnostics::rHat).max().orElseThrow(),
                all.stream().mapToDouble(Diagnostics::bulkSize).min().orElseThrow());
        return draws;
    }

    private static void compareWithUnitGaussians(double[][][] draws) {
        double squares = 0;
        for (double[][] each : draws) {
            squares += Math.pow(mean(each, value -> value), 2)
                    * Diagnostics.of(each).bulkSize();
        }
        var variances = Arrays.stream(draws)
                .mapToDouble(each -> mean(each, value -> value * value))
                .summaryStatistics();
        print(
                "  the means are off by %.2f standard errors, rms; the variances are %.4f of the truth (%.2f to %.2f)",
                Math.sqrt(squares / draws.length), variances.getAverage(), variances.getMin(), variances.getMax());
    }

    private static void compare(String name, double[][] draws, DoubleUnaryOperator function, double truth) {
        double[][] values = Arrays.stream(draws)
                .map(chain -> Arrays.stream(chain).map(function).toArray())
                .toArray(double[][]::new);
        double mean = mean(values, value -> value);
        double variance = mean(values, value -> Math.pow(value - mean, 2));
        print(
                "  %s is %.4f +- %.4f for %.4f",
                name, mean, Math.sqrt(variance / Diagnostics.of(values).bulkSize()), truth);
    }

    private static double mean(double[][] draws, DoubleUnaryOperator function) {
        return Arrays.stream(draws)
                .flatMapToDouble(Arrays::stream)
                .map(function)
                .average()
                .orElseThrow();
    }

    private static double[] stretched(double[] x, double[][] directions, double[] values, DoubleUnaryOperator factor) {
        double[] result = x.clone();
        for (int k = 0; k < directions.length; k++) {
            add(result, (factor.applyAsDouble(values[k]) - 1) * Kernels.BEST.dot(x, directions[k]), directions[k]);
        }
        return result;
    }

    private static void add(double[] sum, double factor, double[] term) {
        Kernels.BEST.addScaled(sum, factor, term, sum);
    }

    private int take(String key, int usual) {
        Object value = options.remove(key);
        return value == null ? usual : Integer.parseInt(value.toString());
    }

    private static void print(String format, Object... values) {
        System.out.println(String.format(Locale.ROOT, format, values));
    }
}
