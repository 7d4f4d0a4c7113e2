package org.cloister.testkit;

import java.util.Arrays;
import java.util.Random;
import org.cloister.api.plugin.Objective;
import org.cloister.api.plugin.Sampler;
import org.cloister.api.plugin.SamplerControl;
import org.cloister.api.plugin.SamplerProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SamplerContractTest {
    enum Fault {
        NONE,
        TAKES_MINUS_LN_P,
        HANDS_OVER_WARM_UP,
        IGNORES_SEED,
        KEEPS_ITS_GENERATOR,
        NEVER_STOPS,
        FINISHES_WARM_UP,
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
        "HANDS_OVER_WARM_UP, more draws than were asked for",
        "IGNORES_SEED, another seed must give other draws",
        "KEEPS_ITS_GENERATOR, the same seed must give the same draws",
        "NEVER_STOPS, the draws until it was cancelled",
        "FINISHES_WARM_UP, it must also stop during the warm-up",
        "ACCEPTS_NAN, 'a wall of NaN, a draw lies beyond it'",
        "ACCEPTS_MINUS_INFINITY, 'a wall of -Infinity, a draw lies beyond it'",
        "NEVER_MOVES, finds the mean and covariance"
    })
    void eachSlipFails(Fault fault, String words) {
        check(fault).fails(words);
    }

    private static Checked check(Fault fault) {
        return Checked.of(SamplerProvider.class, count -> new RandomWalk(fault, new Random(1)));
    }

    private record RandomWalk(Fault fault, Random own) implements Sampler {
        @Override
        public void sample(Objective objective, double[] start, SamplerControl control) {
            Random random = fault == Fault.KEEPS_ITS_GENERATOR
                    ? own
                    : new Random(fault == Fault.IGNORES_SEED ? 1 : control.seed());
            double[] here = start;
            double cost = objective.evaluate(here, new double[here.length]);
            for (int draw = -control.warmUp(); draw < control.draws() && !stops(control, draw); draw++) {
                double[] there =
                        Arrays.stream(here).map(x -> x + random.nextGaussian()).toArray();
                double next = objective.evaluate(there, new double[here.length]);
                if (accepts(next - cost, random)) {
                    here = there;
                    cost = next;
                }
                if (draw >= 0 || fault == Fault.HANDS_OVER_WARM_UP) {
                    control.accept(here);
                }
            }
        }

        private boolean stops(SamplerControl control, int draw) {
            return control.isCancelled()
                    && fault != Fault.NEVER_STOPS
                    && (draw >= 0 || fault != Fault.FINISHES_WARM_UP);
        }

        private boolean accepts(double rise, Random random) {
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
