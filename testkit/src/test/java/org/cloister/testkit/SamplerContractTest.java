package org.cloister.testkit;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.Random;
import java.util.random.RandomGenerator;
import org.cloister.api.plugin.Objective;
import org.cloister.api.plugin.Sampler;
import org.cloister.api.plugin.SamplerContext;
import org.cloister.api.plugin.SamplerProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SamplerContractTest {
    enum Fault {
        NONE,
        TAKES_MINUS_LN_P,
        IGNORES_SEED,
        SHARES_A_GENERATOR,
        FORGETS_ITS_STEP,
        ACCEPTS_NAN,
        ACCEPTS_MINUS_INFINITY,
        NEVER_MOVES
    }

    @Test
    void aPlainRandomWalkPasses() {
        check(Fault.NONE).passes();
    }

    @ParameterizedTest
    @CsvSource({
        "TAKES_MINUS_LN_P, the variance over the true one",
        "IGNORES_SEED, another seed must give other draws",
        "SHARES_A_GENERATOR, the same seed must give the same draws",
        "FORGETS_ITS_STEP, a chain that is restored must go on",
        "ACCEPTS_NAN, 'a wall of NaN, a draw lies beyond it'",
        "ACCEPTS_MINUS_INFINITY, 'a wall of -Infinity, a draw lies beyond it'",
        "NEVER_MOVES, finds the mean and covariance"
    })
    void eachSlipFails(Fault fault, String words) {
        check(fault).fails(words);
    }

    private static Checked check(Fault fault) {
        Random shared = new Random(1);
        return Checked.of(
                SamplerProvider.class,
                context -> new RandomWalk(
                        ((SamplerContext) context).objective(),
                        fault,
                        fault == Fault.SHARES_A_GENERATOR ? shared : new Random(1)));
    }

    private static final class RandomWalk implements Sampler {
        private final Objective objective;
        private final Fault fault;
        private final Random own;
        private double step = 2;

        RandomWalk(Objective objective, Fault fault, Random own) {
            this.objective = objective;
            this.fault = fault;
            this.own = own;
        }

        @Override
        public Outcome advance(double[] point, Phase phase, RandomGenerator given) {
            RandomGenerator random = fault == Fault.IGNORES_SEED || fault == Fault.SHARES_A_GENERATOR ? own : given;
            step = phase == Phase.LEARN ? 1 : step;
            double[] there = Arrays.stream(point)
                    .map(x -> x + step * random.nextGaussian())
                    .toArray();
            double[] gradient = new double[point.length];
            if (accepts(objective.evaluate(there, gradient) - objective.evaluate(point, gradient), random)) {
                System.arraycopy(there, 0, point, 0, point.length);
            }
            return Outcome.SOUND;
        }

        @Override
        public void save(DataOutput state) throws IOException {
            state.writeDouble(fault == Fault.FORGETS_ITS_STEP ? 2 : step);
        }

        @Override
        public void restore(DataInput state) throws IOException {
            step = state.readDouble();
        }

        private boolean accepts(double rise, RandomGenerator random) {
            double allowed = -Math.log(random.nextDouble()) * (fault == Fault.TAKES_MINUS_LN_P ? 1 : 2);
            return switch (fault) {
                case NEVER_MOVES -> false;
                case ACCEPTS_NAN -> !(rise >= allowed);
                case ACCEPTS_MINUS_INFINITY -> rise < allowed;
                default -> Double.isFinite(rise) && rise < allowed;
            };
        }
    }
}
