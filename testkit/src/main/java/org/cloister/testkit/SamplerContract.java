package org.cloister.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import org.cloister.api.plugin.Objective;
import org.cloister.api.plugin.Sampler;
import org.cloister.api.plugin.SamplerContext;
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
    final void givesTheSameDrawsForTheSameSeedOnly() {
        Gaussian target = gaussian();
        double[][] first = new Chain(target, target.start(), "chain").draw(WARM_UP, FEW);
        double[][] other = new Chain(target, target.start(), "other chain").draw(WARM_UP, FEW);
        assertFalse(Arrays.deepEquals(first, other), "another seed must give other draws");
        assertTrue(
                Arrays.deepEquals(first, new Chain(target, target.start(), "chain").draw(WARM_UP, FEW)),
                "the same seed must give the same draws, whatever ran before");
    }

    @Test
    final void needsNoWarmUp() {
        Gaussian target = gaussian();
        new Chain(target, target.start(), "chain").draw(0, FEW);
    }

    @Test
    final void goesOnFromWhatItSaved() throws IOException {
        Gaussian target = gaussian();
        Chain unbroken = new Chain(target, target.start(), "chain");
        Chain resumed = new Chain(target, target.start(), "chain");
        for (Sampler.Phase phase : Sampler.Phase.values()) {
            for (int leg = 0; leg < 2; leg++) {
                int count = draws.size("draws between saves", FEW / 2, FEW);
                resumed.saveAndRestore();
                assertTrue(
                        Arrays.deepEquals(unbroken.advance(phase, count), resumed.advance(phase, count)),
                        "a chain that is restored must go on as the one that saved would");
            }
        }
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
            double[][] chain = new Chain(objective, start, "chain").draw(WARM_UP, count);
            if (count >= MOST_DRAWS || moments.stream().allMatch(moment -> moment.isSettledBy(chain))) {
                moments.forEach(moment -> moment.assertMetBy(chain));
                return;
            }
        }
    }

    private Gaussian gaussian() {
        return new Gaussian(draws.size("parameters", 2, 4), new Random(draws.seed("density")));
    }

    private final class Chain {
        private final SamplerContext context;
        private final double[] point;
        private final SplittableRandom seeds;
        private Sampler sampler;

        Chain(Objective objective, double[] start, String purpose) {
            context = SamplerContext.of(objective, start.length);
            point = start.clone();
            seeds = new SplittableRandom(draws.seed(purpose));
            sampler = provider().bind(context, options());
        }

        double[][] draw(int warmUp, int count) {
            advance(Sampler.Phase.LEARN, warmUp - warmUp / 5);
            advance(Sampler.Phase.SETTLE, warmUp / 5);
            return advance(Sampler.Phase.KEEP, count);
        }

        double[][] advance(Sampler.Phase phase, int count) {
            double[][] made = new double[count][];
            for (int draw = 0; draw < count; draw++) {
                sampler.advance(point, phase, seeds.split());
                assertTrue(
                        Arrays.stream(point).allMatch(Double::isFinite),
                        "a draw must have a finite value for each parameter");
                made[draw] = point.clone();
            }
            return made;
        }

        void saveAndRestore() throws IOException {
            ByteArrayOutputStream saved = new ByteArrayOutputStream();
            sampler.save(new DataOutputStream(saved));
            ByteArrayInputStream unread = new ByteArrayInputStream(saved.toByteArray());
            sampler = provider().bind(context, options());
            sampler.restore(new DataInputStream(unread));
            assertEquals(0, unread.available(), "the bytes that it saved and did not restore");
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
