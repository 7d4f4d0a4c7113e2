package org.cloister.api.plugin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.cloister.api.InputException;
import org.cloister.api.Target;
import org.cloister.api.closure.ClosureRules;
import org.cloister.api.data.Band;
import org.cloister.api.data.Observation;
import org.cloister.api.data.ObservationBuilder;
import org.cloister.api.data.Station;
import org.junit.jupiter.api.Test;

class ClosureTermsTest {
    private static final double SIGMA = 0.1;

    @Test
    void aPhaseErrorCostsTheLossOfItsChordOverSigma() {
        DataTerm term = ClosureTerms.ofPhases(pointSource(3), Math::log1p, square -> 1 / (1 + square));
        VisibilityBuffer model = ones(3);
        model.add(0, -1, 1);
        VisibilityBuffer gradient = new VisibilityBuffer(3);

        // A quarter turn has a chord of √2, and three legs have a variance of 3σ².
        double square = 2 / (3 * SIGMA * SIGMA);
        assertThat(term.evaluate(model, 2, gradient)).isCloseTo(2 * Math.log1p(square), within(1e-12));
        assertThat(gradient.real()[0]).isCloseTo(-2 * square / (1 + square), within(1e-12));
        assertThat(Math.abs(term.residuals(model)[0])).isCloseTo(Math.sqrt(Math.log1p(square)), within(1e-12));
    }

    @Test
    void theLogAmplitudeGradientIsTheSlopeOfTheCost() {
        DataTerm term = ClosureTerms.ofLogAmplitudes(pointSource(4), Math::log1p, square -> 1 / (1 + square));
        VisibilityBuffer model = ones(6);
        IntStream.range(0, 6).forEach(sample -> model.add(sample, 0.1 * sample * sample, 0.3));
        VisibilityBuffer gradient = new VisibilityBuffer(6);
        double cost = term.evaluate(model, 1, gradient);

        model.add(1, 1e-7, 2e-7);

        double slope = (term.evaluate(model, 1, new VisibilityBuffer(6)) - cost) / 1e-7;
        assertThat(slope)
                .isNotZero()
                .isCloseTo(gradient.real()[1] + 2 * gradient.imaginary()[1], withinPercentage(0.01));
    }

    @Test
    void tooFewStationsAreRefused() {
        assertThatThrownBy(() -> ClosureTerms.ofLogAmplitudes(pointSource(3), square -> square, square -> 1))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("no loop of 4 stations");
    }

    private static TermContext pointSource(int stations) {
        ObservationBuilder builder = Observation.builder(Target.UNKNOWN);
        int band = builder.addBand(Band.of(1e9, 0));
        for (int b = 0; b < stations; b++) {
            builder.addStation(Station.named("S" + b));
            for (int a = 0; a < b; a++) {
                builder.baseline(a, b).point(band, b - a, b * b - a * a).addVisibility(1, 0, SIGMA);
            }
        }
        return TermContext.of(builder.build(), ClosureRules.DEFAULT);
    }

    private static VisibilityBuffer ones(int size) {
        VisibilityBuffer model = new VisibilityBuffer(size);
        Arrays.fill(model.real(), 1);
        return model;
    }
}
