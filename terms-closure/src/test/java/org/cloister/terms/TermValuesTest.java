package org.cloister.terms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.ServiceLoader;
import java.util.stream.DoubleStream;
import org.cloister.api.InputException;
import org.cloister.api.closure.ClosureRules;
import org.cloister.api.data.Observation;
import org.cloister.api.data.Visibilities;
import org.cloister.api.plugin.DataTermProvider;
import org.cloister.api.plugin.Options;
import org.cloister.api.plugin.TermContext;
import org.cloister.api.plugin.VisibilityBuffer;
import org.cloister.testkit.Fixtures;
import org.junit.jupiter.api.Test;

/** Four stations whose baselines are all 1 Jy with σ = 0.1, but for 0–1, which is 2i; the model is 1 everywhere. */
class TermValuesTest {
    private static final ClosureRules RAW =
            ClosureRules.DEFAULT.withMinimalSets(false).withDebiasing(false);
    private static final double TRIANGLE_Q = 0.0025 + 0.02;
    private static final double QUADRANGLE_Q = 0.0025 + 0.03;

    @Test
    void everyTermHasItsValueByHand() {
        TermContext context = TermContext.of(array(4, 0.1), RAW);

        assertValue(new VisProvider(), context, 5 / 0.01 / 12);
        assertValue(new AmpProvider(), context, 1 / 0.01 / 6);
        assertValue(new BsProvider(), context, 2 * 5 / (4 * TRIANGLE_Q) / 8);
        assertValue(new CphaseProvider(), context, 2 * 2 / TRIANGLE_Q / 4);
        assertValue(new LogcampProvider(), context, 2 * Math.pow(Math.log(2), 2) / QUADRANGLE_Q / 3);
        assertValue(new CampProvider(), context, 2 * Math.pow((0.5 - 1) / 0.5, 2) / QUADRANGLE_Q / 3);
    }

    @Test
    void debiasingUsesTheThermalNoiseAndWeightsUseTheAddedNoiseToo() {
        TermContext context =
                TermContext.of(array(4, 0.6), ClosureRules.DEFAULT).withAddedNoise(0.4);

        assertValue(
                new AmpProvider(),
                context,
                (Math.pow(Math.sqrt(3.64) - 1, 2) / (0.36 + 0.64) + 5 * 0.04 / (0.36 + 0.16)) / 6);
    }

    @Test
    void theCutLeavesOutWeakBaselines() {
        TermContext context = TermContext.of(array(4, 0.1), RAW.withMinimumSignalToNoise(15));

        assertValue(new AmpProvider(), context, 1 / 0.01);
        assertThatThrownBy(() -> chiSquared(new CphaseProvider(), context, ones(6)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("no loop is left");
    }

    @Test
    void tooFewStationsAreNamedAsTheCause() {
        assertThatThrownBy(() -> chiSquared(new LogcampProvider(), TermContext.of(array(3, 0.1), RAW), ones(3)))
                .isInstanceOf(InputException.class)
                .hasMessage("closure amplitudes need 4 stations observing at once, and these data have at most 3");
        assertThatThrownBy(() -> chiSquared(new BsProvider(), TermContext.of(array(2, 0.1), RAW), ones(1)))
                .hasMessage("closure phases need 3 stations observing at once, and these data have at most 2");
    }

    @Test
    void aNullInTheModelLeavesEveryTermFinite() {
        VisibilityBuffer model = ones(6);
        model.real()[2] = 0;
        for (DataTermProvider provider : ServiceLoader.load(DataTermProvider.class)) {
            Observation data =
                    provider instanceof Vis2Provider ? Fixtures.optical(1).select(i -> i < 6) : array(4, 0.1);
            assertThat(chiSquared(provider, TermContext.of(data, RAW), model))
                    .as(provider.name())
                    .isFinite();
        }
    }

    static double chiSquared(DataTermProvider provider, TermContext context, VisibilityBuffer model) {
        return provider.bind(context, Options.defaultsOf(provider))
                .evaluate(model, 1, new VisibilityBuffer(model.size()));
    }

    private static void assertValue(DataTermProvider provider, TermContext context, double expected) {
        assertThat(chiSquared(provider, context, ones(6))).as(provider.name()).isCloseTo(expected, within(1e-10));
    }

    private static VisibilityBuffer ones(int size) {
        VisibilityBuffer model = new VisibilityBuffer(size);
        Arrays.fill(model.real(), 1);
        return model;
    }

    private static Observation array(int stations, double sigma) {
        Observation points = Fixtures.observation(1, stations, 1, 1);
        double[] real = ones(points.samples().size()).real();
        double[] imaginary = new double[real.length];
        real[0] = 0;
        imaginary[0] = 2;
        return points.withVisibilities(Visibilities.of(
                real,
                imaginary,
                DoubleStream.generate(() -> sigma).limit(real.length).toArray()));
    }
}
