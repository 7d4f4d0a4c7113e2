package org.cloister.terms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.cloister.api.InputException;
import org.cloister.api.closure.ClosureRules;
import org.cloister.api.closure.ClosureSet;
import org.cloister.api.data.Observation;
import org.cloister.api.data.Visibilities;
import org.cloister.api.plugin.DataTerm;
import org.cloister.api.plugin.DataTermProvider;
import org.cloister.api.plugin.Options;
import org.cloister.api.plugin.TermContext;
import org.cloister.api.plugin.VisibilityBuffer;
import org.cloister.testkit.DataTermContract;
import org.cloister.testkit.Fixtures;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FittedGainsTest {
    @Nested
    class Gains extends DataTermContract {
        @Override
        protected DataTermProvider provider() {
            return new GainsProvider();
        }
    }

    @Nested
    class GainsWithAPrior extends Gains {
        @Override
        protected Options options() {
            return super.options().with("gain-sigma", 0.2);
        }
    }

    @Nested
    class CphaseCov extends DataTermContract {
        @Override
        protected DataTermProvider provider() {
            return new CphaseCovProvider();
        }
    }

    @Nested
    class LogcampCov extends DataTermContract {
        @Override
        protected DataTermProvider provider() {
            return new LogcampCovProvider();
        }
    }

    @Nested
    class LogcampCovWithAPrior extends LogcampCov {
        @Override
        protected Options options() {
            return super.options().with("gain-sigma", 0.2);
        }
    }

    /** Above 48 stations the equations are solved by another method. */
    @ParameterizedTest
    @ValueSource(ints = {4, 9, 60})
    void countsWhatTheGainsLeaveAndFitsAnyGainsExactly(int stations) {
        Observation clean = Fixtures.observation(3, stations, 2, 1);
        TermContext data = context(Fixtures.withRandomGains(clean, 4, 1, 10));
        int phases = (stations - 1) * (stations - 2);
        int amplitudes = stations * (stations - 3);
        Map.of(
                        new GainsProvider(),
                        phases + amplitudes,
                        new CphaseCovProvider(),
                        phases,
                        new LogcampCovProvider(),
                        amplitudes)
                .forEach((provider, count) -> {
                    assertThat(provider.bind(data, Options.defaultsOf(provider)).count())
                            .isEqualTo(count);
                    assertThat(sum(provider, data, perturbed(clean, 0))).isLessThan(1e-12);
                });
    }

    @ParameterizedTest
    @ValueSource(ints = {5, 8, 60})
    void smallErrorsCostTheSameInGainsAsInBothCovarianceTerms(int stations) {
        Observation data = Fixtures.observation(5, stations, 2, 0.9);
        VisibilityBuffer model = perturbed(data, 1e-4);
        assertThat(sum(new GainsProvider(), context(data), model))
                .isCloseTo(
                        sum(new CphaseCovProvider(), context(data), model)
                                + sum(new LogcampCovProvider(), context(data), model),
                        withinPercentage(0.1));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.01, 0.3, 1})
    void aLargeArraysQuickFitEndsWhereTheExactOneDoes(double misfit) {
        Observation clean = Fixtures.observation(5, 24, 3, 0.8);
        TermContext data = context(Fixtures.withRandomGains(clean, 4, 0.3, 10));
        VisibilityBuffer model = perturbed(clean, misfit);
        GainsProvider provider = new GainsProvider();
        for (Options options : List.of(
                Options.defaultsOf(provider), Options.defaultsOf(provider).with("gain-sigma", 0.1))) {
            DataTerm exact = provider.bind(data, options.with("tolerance", 0));
            DataTerm quick = provider.bind(data, options.with("tolerance", 1e-8));

            assertThat(quick.evaluate(model, 1, new VisibilityBuffer(model.size())))
                    .isCloseTo(exact.evaluate(model, 1, new VisibilityBuffer(model.size())), withinPercentage(1e-4));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {6, 24})
    void gainsThatFollowADescentEndWhereFreshOnesDo(int stations) {
        Observation clean = Fixtures.observation(5, stations, 3, 0.9);
        TermContext data = context(Fixtures.withRandomGains(clean, 4, 0.3, 10));
        GainsProvider provider = new GainsProvider();
        Options options = Options.defaultsOf(provider).with("tolerance", 1e-10);
        DataTerm following = provider.bind(data.forDescent(), options);
        // The steps are small, but for a leap to a hopeless model and back.
        for (double misfit : new double[] {0.2, 0.19, 0.15, 30, 0.14, 0.1, 0.1, 0.02}) {
            VisibilityBuffer model = perturbed(clean, misfit);
            VisibilityBuffer found = new VisibilityBuffer(model.size());
            VisibilityBuffer fresh = new VisibilityBuffer(model.size());
            double cost = provider.bind(data, options).evaluate(model, 1, fresh);

            assertThat(following.evaluate(model, 1, found)).isCloseTo(cost, withinPercentage(1e-6));
            double largest = Arrays.stream(fresh.real()).map(Math::abs).max().orElseThrow();
            assertThat(found.real()).containsExactly(fresh.real(), within(1e-3 * largest));
        }
    }

    @Test
    void covarianceTermsAreTheQuadraticFormOfAnIndependentSet() {
        Observation data = Fixtures.observation(6, 6, 1, 1);
        Visibilities values = data.visibilities();
        VisibilityBuffer model = perturbed(data, 1e-4);
        double phases = quadraticForm(
                context(data).triangles(),
                values,
                i -> Math.IEEEremainder(
                        values.phaseRadians(i) - Math.atan2(model.imaginary()[i], model.real()[i]), 2 * Math.PI));
        double amplitudes = quadraticForm(
                context(data).quadrangles(),
                values,
                i -> Math.log(values.amplitude(i) / Math.hypot(model.real()[i], model.imaginary()[i])));
        assertThat(sum(new CphaseCovProvider(), context(data), model)).isCloseTo(phases, withinPercentage(1e-4));
        assertThat(sum(new LogcampCovProvider(), context(data), model)).isCloseTo(amplitudes, withinPercentage(1e-4));
    }

    @Test
    void twoStationsLeaveNothingToFit() {
        GainsProvider gains = new GainsProvider();
        assertThatThrownBy(() -> gains.bind(context(Fixtures.observation(1, 2, 3, 1)), Options.defaultsOf(gains)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("needs 3 stations");
    }

    /** rᵀC⁻¹r, by making the closures orthonormal one after another. */
    private static double quadraticForm(ClosureSet set, Visibilities data, IntToDoubleFunction error) {
        List<double[]> basis = new ArrayList<>();
        double sum = 0;
        for (int closure = 0; closure < set.size(); closure++) {
            double[] row = new double[data.size()];
            for (int leg = 0; leg < set.legs(); leg++) {
                row[set.sample(closure, leg)] = set.sign(closure, leg) / data.signalToNoise(set.sample(closure, leg));
            }
            for (double[] earlier : basis) {
                double overlap = IntStream.range(0, row.length)
                        .mapToDouble(i -> row[i] * earlier[i])
                        .sum();
                Arrays.setAll(row, i -> row[i] - overlap * earlier[i]);
            }
            double norm = Math.sqrt(Arrays.stream(row).map(x -> x * x).sum());
            Arrays.setAll(row, i -> row[i] / norm);
            basis.add(row);
            sum += Math.pow(
                    IntStream.range(0, row.length)
                            .mapToDouble(i -> row[i] * data.signalToNoise(i) * error.applyAsDouble(i))
                            .sum(),
                    2);
        }
        return sum;
    }

    private static TermContext context(Observation observation) {
        return TermContext.of(observation, ClosureRules.DEFAULT.withDebiasing(false));
    }

    private static VisibilityBuffer perturbed(Observation observation, double fraction) {
        Visibilities data = observation.visibilities();
        Random random = new Random(8);
        VisibilityBuffer model = new VisibilityBuffer(data.size());
        for (int i = 0; i < data.size(); i++) {
            double spread = fraction * data.amplitude(i);
            model.add(
                    i,
                    data.real(i) + spread * random.nextGaussian(),
                    data.imaginary(i) + spread * random.nextGaussian());
        }
        return model;
    }

    private static double sum(DataTermProvider provider, TermContext data, VisibilityBuffer model) {
        DataTerm term = provider.bind(data, Options.defaultsOf(provider));
        return term.evaluate(model, term.count(), new VisibilityBuffer(model.size()));
    }
}
