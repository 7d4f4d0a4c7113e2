package org.cloister.polarization;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.SplittableRandom;
import org.cloister.api.closure.ClosureRules;
import org.cloister.api.data.Jones;
import org.cloister.api.data.Observation;
import org.cloister.api.data.Slot;
import org.cloister.api.plugin.DataTerm;
import org.cloister.api.plugin.DataTermProvider;
import org.cloister.api.plugin.Objective;
import org.cloister.api.plugin.TermContext;
import org.cloister.api.plugin.VisibilityBuffer;
import org.cloister.testkit.DataTermContract;
import org.cloister.testkit.FiniteDifferences;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ClosureTraceTermTest extends DataTermContract {
    @Override
    protected DataTermProvider provider() {
        return new CtraceProvider();
    }

    @Override
    protected Observation observation() {
        return Scenes.random("c", 7, 2);
    }

    @ParameterizedTest
    @ValueSource(strings = {"c", "l", "cl"})
    void noMatrixOfAStationChangesATraceButThePolarisationDoes(String feeds) {
        Observation blank = Scenes.random(feeds, 5, 2);
        double[] stokes = Scenes.stokes(blank);
        Observation data = Scenes.withHands(
                blank, i -> Scenes.seen(blank, stokes, i, s -> anyMatrix(s, Scenes.slotOf(blank, i))), at -> false);
        DataTerm term = new ClosureTraceTerm(TermContext.of(data, ClosureRules.DEFAULT));
        int size = data.samples().size();
        Objective cost = (point, gradient) -> {
            VisibilityBuffer byModel = VisibilityBuffer.polarised(size);
            double sum = term.evaluate(Scenes.bufferOf(point, size), 1, byModel);
            Scenes.copy(byModel, gradient);
            return sum;
        };
        double[] weaker = stokes.clone();
        Arrays.setAll(weaker, i -> i % Matrices.PARTS < 2 ? stokes[i] : stokes[i] / 2);

        assertThat(term.count()).isEqualTo(20);
        assertThat(cost.evaluate(stokes, new double[stokes.length])).isLessThan(1e-20);
        assertThat(cost.evaluate(weaker, new double[stokes.length])).isGreaterThan(10);
        FiniteDifferences.assertGradient(cost, weaker, 1e-5);
    }

    @Test
    void noiseGivesAReducedChiSquaredOfOne() {
        Observation blank = Scenes.random("c", 6, 30);
        double[] stokes = Scenes.stokes(blank);
        Random random = new Random(5);
        Observation data = Scenes.withHands(
                blank,
                i -> Jones.of(Arrays.stream(Matrices.of(Scenes.seen(blank, stokes, i, s -> Jones.IDENTITY)))
                        .map(part -> part + 0.01 * random.nextGaussian())
                        .toArray()),
                at -> false);
        int size = data.samples().size();

        assertThat(new ClosureTraceTerm(TermContext.of(data, ClosureRules.DEFAULT))
                        .evaluate(Scenes.bufferOf(stokes, size), 1, VisibilityBuffer.polarised(size)))
                .isCloseTo(1, within(0.25));
    }

    private static Jones anyMatrix(int station, Slot slot) {
        double[] parts = new SplittableRandom(100L * slot.start() + station)
                .doubles(Matrices.PARTS, -0.3, 0.3)
                .toArray();
        parts[0]++;
        parts[7]++;
        return Jones.of(parts);
    }
}
