package org.cloister.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import org.cloister.api.plugin.Objective;
import org.cloister.api.plugin.Sampler;
import org.cloister.api.plugin.SamplerControl;
import org.cloister.api.plugin.SamplerProvider;
import org.junit.jupiter.api.Test;

/** What every sampler must do. */
public abstract class SamplerContract extends PluginContract<SamplerProvider> {
    /** Enough to tune a step and a covariance in a few dimensions. */
    private static final int WARM_UP = 2000;

    /** For the checks that need no statistics. */
    private static final int FEW = 50;

    /** A gradient sampler needs the first. A random walk gets four times as many, until it has the last. */
    private static final int FEWEST_DRAWS = 10_000;

    private static final int MOST_DRAWS = 640_000;

    protected SamplerContract() {
        super(SamplerProvider.class);
    }

    @Test
    final void handsOverAsManyDrawsAsAskedFor() {
        Gaussian target = gaussian();
        int count = draws.size("draws", 2, FEW);
        for (int[] length : new int[][] {{FEW, count}, {0, count}, {FEW, 1}, {FEW, 0}}) {
            Chain chain = chain(length[0], length[1], "chain");
            assertEquals(length[1], chain.run(bind(target), target, target.start()).length, "the number of draws");
        }
    }

    @Test
    final void givesTheSameDrawsForTheSameSeedOnly() {
        Gaussian target = gaussian();
        Sampler sampler = bind(target);
        double[][] first = chain(WARM_UP, FEW, "chain").run(sampler, target, target.start());
        double[][] other = chain(WARM_UP, FEW, "other chain").run(sampler, target, target.start());
        assertFalse(Arrays.deepEquals(first, other), "another seed must give other draws");
        for (Sampler each : List.of(sampler, bind(target))) {
            assertTrue(
                    Arrays.deepEquals(first, chain(WARM_UP, FEW, "chain").run(each, target, target.start())),
                    "the same seed must give the same draws, whatever ran before");
        }
    }

    @Test
    final void stopsWhenCancelled() {
        Gaussian target = gaussian();
        int wanted = draws.size("draws before cancelling", 1, FEW - 1);
        Chain late = new Chain(FEW, FEW, draws.seed("chain"), handed -> handed >= wanted, new ArrayList<>());
        assertEquals(wanted, late.run(bind(target), target, target.start()).length, "the draws until it was cancelled");

        AtomicInteger calls = new AtomicInteger();
        Objective counted = (point, gradient) -> {
            assertTrue(calls.incrementAndGet() < FEWEST_DRAWS, "it must also stop during the warm-up");
            return target.evaluate(point, gradient);
        };
        Chain early = new Chain(FEWEST_DRAWS, FEW, draws.seed("chain"), handed -> calls.get() > FEW, new ArrayList<>());
        assertEquals(0, early.run(bind(target), counted, target.start()).length, "the draws of a cancelled warm-up");
    }

    /** Taking the objective for −ln p, in place of −2 ln p, halves the variances. */
    @Test
    final void findsTheMeanAndCovarianceOfAGaussian() {
        Gaussian target = gaussian();
        List<Moment> moments = new ArrayList<>();
        for (int i = 0; i < target.mean.length; i++) {
            ToDoubleFunction<double[]> one = target.whitened(i);
            moments.add(new Moment("the mean along axis " + i + ", in sigmas,", one, 0));
            for (int j = 0; j <= i; j++) {
                ToDoubleFunction<double[]> other = target.whitened(j);
                String name = i == j ? "the variance over the true one along axis " + i : "a whitened covariance";
                moments.add(new Moment(name, x -> one.applyAsDouble(x) * other.applyAsDouble(x), i == j ? 1 : 0));
            }
        }
        assertMoments(target, target.start(), moments);
    }

    @Test
    final void givesZeroDensityWhereTheObjectiveIsNotFinite() {
        for (double bad : new double[] {Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY}) {
            // Half of a unit Gaussian, whose mean is √(2/π).
            Objective walled = (x, gradient) -> {
                gradient[0] = x[0] > 0 ? 2 * x[0] : bad;
                return x[0] > 0 ? x[0] * x[0] : bad;
            };
            ToDoubleFunction<double[]> inside = x -> {
                assertTrue(x[0] > 0, "a draw lies beyond it");
                return x[0];
            };
            Case.naming(
                    "beside a wall of " + bad,
                    () -> assertMoments(
                            walled, new double[] {1}, List.of(new Moment("the mean", inside, Math.sqrt(2 / Math.PI)))));
        }
    }

    private void assertMoments(Objective objective, double[] start, List<Moment> moments) {
        for (int count = FEWEST_DRAWS; ; count *= 4) {
            double[][] chain =
                    chain(WARM_UP, count, "chain").run(provider().bind(start.length, options()), objective, start);
            assertEquals(count, chain.length, "the number of draws");
            if (count >= MOST_DRAWS || moments.stream().allMatch(moment -> moment.isSettledBy(chain))) {
                moments.forEach(moment -> moment.assertMetBy(chain));
                return;
            }
        }
    }

    private Sampler bind(Gaussian target) {
        return provider().bind(target.mean.length, options());
    }

    private Gaussian gaussian() {
        return new Gaussian(draws.size("parameters", 2, 4), new Random(draws.seed("density")));
    }

    private Chain chain(int warmUp, int count, String purpose) {
        return new Chain(warmUp, count, draws.seed(purpose), handed -> false, new ArrayList<>());
    }

    private record Chain(int warmUp, int draws, long seed, IntPredicate isCancelledAfter, List<double[]> handed)
            implements SamplerControl {
        @Override
        public void accept(double[] parameters) {
            assertTrue(handed.size() < draws, "it hands over more draws than were asked for");
            handed.add(parameters.clone());
        }

        @Override
        public boolean isCancelled() {
            return isCancelledAfter.test(handed.size());
        }

        double[][] run(Sampler sampler, Objective objective, double[] start) {
            sampler.sample(objective, start.clone(), this);
            assertTrue(
                    handed.stream()
                            .allMatch(draw -> draw.length == start.length
                                    && Arrays.stream(draw).allMatch(Double::isFinite)),
                    "a draw must have a finite value for each parameter");
            return handed.toArray(double[][]::new);
        }
    }

    /** −2 ln p = |W (x − mean)|², with widths near one and correlations that a plain random walk can still follow. */
    private static final class Gaussian implements Objective {
        private final double[] mean;
        private final double[][] whitening;

        Gaussian(int size, Random random) {
            mean = random.doubles(size, -2, 2).toArray();
            whitening = new double[size][size];
            for (int i = 0; i < size; i++) {
                whitening[i][i] = random.nextDouble(0.7, 1.4);
                if (i > 0) {
                    whitening[i][i - 1] = random.nextDouble(0.4, 0.8) * (random.nextBoolean() ? 1 : -1);
                }
            }
        }

        /** A few sigmas off, so that the warm-up has somewhere to go. */
        double[] start() {
            return Arrays.stream(mean).map(value -> value + 2).toArray();
        }

        /** One of the combinations of the parameters that are independent unit Gaussians. */
        ToDoubleFunction<double[]> whitened(int axis) {
            return x -> whiten(x, axis);
        }

        @Override
        public double evaluate(double[] x, double[] gradient) {
            Arrays.fill(gradient, 0);
            double cost = 0;
            for (int axis = 0; axis < mean.length; axis++) {
                double z = whiten(x, axis);
                cost += z * z;
                for (int i = 0; i < mean.length; i++) {
                    gradient[i] += 2 * z * whitening[axis][i];
                }
            }
            return cost;
        }

        private double whiten(double[] x, int axis) {
            double z = 0;
            for (int i = 0; i < mean.length; i++) {
                z += whitening[axis][i] * (x[i] - mean[i]);
            }
            return z;
        }
    }
}
