package org.cloister.terms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.Stream;
import org.cloister.api.InputException;
import org.cloister.api.Target;
import org.cloister.api.closure.ClosureRules;
import org.cloister.api.data.Band;
import org.cloister.api.data.Observation;
import org.cloister.api.data.ObservationBuilder;
import org.cloister.api.data.Samples;
import org.cloister.api.data.SquaredVisibilities;
import org.cloister.api.data.Station;
import org.cloister.api.plugin.DataTerm;
import org.cloister.api.plugin.DataTermProvider;
import org.cloister.api.plugin.Options;
import org.cloister.api.plugin.TermContext;
import org.cloister.api.plugin.VisibilityBuffer;
import org.cloister.testkit.Fixtures;
import org.junit.jupiter.api.Test;

/** One triangle, whose stations are not in rising order, against sums done by hand. */
class OpticalTermsTest {
    private final Observation observation = triangle(0.1);

    @Test
    void squaredVisibilitiesMatchTheirFormula() {
        double expected = (Math.pow((0.3 - 0.25) / 0.02, 2) + Math.pow((-0.01 - 0.16) / 0.05, 2)) / 2;
        assertThat(cost(new Vis2Provider(), context())).isCloseTo(expected, within(1e-9));
    }

    @Test
    void closurePhasesFollowTheMeasuredLegs() {
        assertThat(cost(new CphaseProvider(), context())).isCloseTo(2 * (1 - Math.cos(0.6 - 0.5)) / 0.04, within(1e-9));
    }

    @Test
    void bispectraKeepTheErrorsOfAmplitudeAndPhaseApart() {
        double along = (0.12 * Math.cos(0.1) - 0.1) / 0.01;
        double across = 0.12 * Math.sin(0.1) / (0.1 * 0.2);
        assertThat(cost(new BsProvider(), context())).isCloseTo((along * along + across * across) / 2, within(1e-9));
    }

    @Test
    void addedNoiseIsAShareOfEachLegsAmplitude() {
        TermContext noisy = context().withAddedNoise(0.1);
        assertThat(cost(new CphaseProvider(), noisy))
                .isCloseTo(2 * (1 - Math.cos(0.1)) / (0.04 + 3 * 0.01), within(1e-9));
        assertThat(noisy.observation()
                        .find(SquaredVisibilities.class)
                        .orElseThrow()
                        .sigma(0))
                .isCloseTo(Math.hypot(0.02, 2 * 0.1 * 0.3), within(1e-12));
    }

    @Test
    void cutsBySignalToNoise() {
        TermContext cut = TermContext.of(observation, ClosureRules.DEFAULT.withMinimumSignalToNoise(10));
        assertThat(cost(new Vis2Provider(), cut)).isCloseTo(6.25, within(1e-9));
        assertThatThrownBy(() -> cost(new CphaseProvider(), cut)).hasMessageContaining("no triangle is left");
    }

    @Test
    void saysWhichTermsTheDataCannotGive() {
        assertThatThrownBy(() -> cost(new BsProvider(), TermContext.of(triangle(Double.NaN), ClosureRules.DEFAULT)))
                .hasMessageContaining("no triple amplitudes");
        assertThatThrownBy(() -> cost(new LogcampProvider(), context()))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("vis2");
        assertThatThrownBy(
                        () -> cost(new Vis2Provider(), TermContext.of(Fixtures.observation(1), ClosureRules.DEFAULT)))
                .hasMessageContaining("use amp");
    }

    @Test
    void joiningAndSelectingKeepEveryMeasurementOnItsLegs() {
        Observation joined = Observation.join(List.of(Fixtures.optical(1), observation));
        Observation back = joined.select(i -> joined.samples().length(i) < 100);
        for (DataTermProvider term : List.of(new Vis2Provider(), new CphaseProvider(), new BsProvider())) {
            assertThat(cost(term, TermContext.of(back, ClosureRules.DEFAULT)))
                    .isCloseTo(cost(term, context()), within(1e-9));
        }
        assertThatThrownBy(() -> Observation.join(List.of(observation, Fixtures.observation(1))))
                .hasMessageContaining("radio visibilities and optical");
    }

    private static Observation triangle(double amplitude) {
        ObservationBuilder builder = Observation.builder(Target.UNKNOWN);
        Stream.of("A", "B", "C").map(Station::named).forEach(builder::addStation);
        int band = builder.addBand(Band.of(2e14, 0));
        builder.baseline(2, 0).point(band, 1, 0).addSquaredVisibility(0.3, 0.02);
        builder.thirdStation(1, 2, 0).addTripleProduct(0.5, 0.2, amplitude, 0.01);
        return builder.baseline(0, 1)
                .point(band, 2, 0)
                .addSquaredVisibility(-0.01, 0.05)
                .build();
    }

    private TermContext context() {
        return TermContext.of(observation, ClosureRules.DEFAULT);
    }

    /** The model is 0.5∠0.1 at u = 1, 0.4∠0.2 at u = 2 and 0.6∠−0.3 at u = 3, so its triple product is 0.12∠0.6. */
    private static double cost(DataTermProvider provider, TermContext context) {
        DataTerm term = provider.bind(context, Options.defaultsOf(provider));
        Samples samples = context.observation().samples();
        VisibilityBuffer model = new VisibilityBuffer(samples.size());
        for (int i = 0; i < samples.size(); i++) {
            int length = (int) samples.length(i);
            double amplitude = new double[] {0.5, 0.4, 0.6}[length - 1];
            double phase = new double[] {0.1, 0.2, -0.3}[length - 1] * Math.signum(samples.u(i));
            model.add(i, amplitude * Math.cos(phase), amplitude * Math.sin(phase));
        }
        return term.evaluate(model, 1, new VisibilityBuffer(samples.size()));
    }
}
