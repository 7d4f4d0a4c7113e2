package org.cloister.polarization;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.cloister.api.data.Correlations.HANDS;
import static org.cloister.api.data.Correlations.RL;
import static org.cloister.api.data.Correlations.RR;

import java.util.Arrays;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import org.cloister.api.closure.Colocation;
import org.cloister.api.data.FieldRotation;
import org.cloister.api.data.Jones;
import org.cloister.api.data.Observation;
import org.cloister.api.data.Slot;
import org.cloister.api.data.Station;
import org.cloister.api.plugin.Objective;
import org.cloister.api.plugin.VisibilityBuffer;
import org.cloister.api.sky.Parameter;
import org.cloister.testkit.FiniteDifferences;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LeakageTest {
    private static final int STATIONS = 5;

    @ParameterizedTest
    @CsvSource({"c, true", "c, false", "l, true", "l, false", "cl, false", "lc, true"})
    void rightLeakageFitsDataWithAnyGainsAndALoneHand(String feeds, boolean isCorrected) {
        Observation blank = Scenes.random(feeds, STATIONS, 3);
        double[] stokes = Scenes.stokes(blank);
        double[] white = new Random(3).doubles(5 * STATIONS, -1, 1).toArray();
        Observation data = Scenes.withHands(
                blank,
                i -> Scenes.seen(blank, stokes, i, s -> matrixOf(blank, s, i, white, isCorrected)),
                at -> blank.samples().secondStation(at / HANDS) == STATIONS - 1 && at % 2 == 1);
        Observation plain = Scenes.withHands(blank, i -> Jones.IDENTITY, at -> true);
        Receivers receivers = new Receivers(plain, isCorrected);
        Leakage leakage = new Leakage(receivers, new HandPhases(receivers, 0), Priors.FIRST);
        HandsTerm term = new HandsTerm(data, Double.POSITIVE_INFINITY, HandsProvider.EXACT);
        int size = blank.samples().size();
        VisibilityBuffer model = Scenes.bufferOf(stokes, size);
        double unleaked = term.evaluate(model, 1, VisibilityBuffer.polarised(size));

        double[] values = Arrays.copyOf(white, countOf(leakage));
        System.arraycopy(white, 4 * STATIONS, values, 5 * STATIONS, STATIONS);
        leakage.apply(values, model);

        assertThat(unleaked).isGreaterThan(10);
        assertThat(term.evaluate(model, 1, VisibilityBuffer.polarised(size))).isLessThan(1e-12);
    }

    @ParameterizedTest
    @CsvSource({"c, true", "c, false", "l, true", "l, false", "cl, false"})
    void gradientsMatchFiniteDifferencesWithCircularPolarisation(String feeds, boolean isCorrected) {
        Observation blank = Scenes.random(feeds, STATIONS, 3);
        double[] stokes = Scenes.stokes(blank);
        double[] white = new Random(3).doubles(5 * STATIONS, -1, 1).toArray();
        Observation data = Scenes.withHands(
                blank, i -> Scenes.seen(blank, stokes, i, s -> matrixOf(blank, s, i, white, isCorrected)), at -> false);
        Receivers receivers = new Receivers(data, isCorrected);
        Leakage leakage = new Leakage(receivers, new HandPhases(receivers, 0), Priors.FIRST);
        WidePolarisation wide = new WidePolarisation(data, Priors.FIRST, true);
        HandsTerm term = new HandsTerm(data, 0.3, HandsProvider.EXACT);
        int size = data.samples().size();
        int count = countOf(leakage);
        Objective cost = (point, gradient) -> {
            double[] shares = Arrays.copyOfRange(point, stokes.length, stokes.length + 3);
            double[] values = Arrays.copyOfRange(point, stokes.length + 3, point.length);
            VisibilityBuffer widened = Scenes.bufferOf(point, size);
            VisibilityBuffer model = Scenes.bufferOf(point, size);
            wide.apply(shares, widened);
            wide.apply(shares, model);
            leakage.apply(values, model);
            VisibilityBuffer byModel = VisibilityBuffer.polarised(size);
            double sum = term.evaluate(model, 0.7, byModel);
            double[] byValues = new double[count];
            double[] byShares = new double[3];
            leakage.pullBack(values, widened, byModel, byValues);
            wide.pullBack(shares, Scenes.bufferOf(point, size), byModel, byShares);
            Scenes.copy(byModel, gradient);
            System.arraycopy(byShares, 0, gradient, stokes.length, 3);
            System.arraycopy(byValues, 0, gradient, stokes.length + 3, count);
            return sum;
        };

        assertThat(Colocation.samplesWithinSites(data)).isNotEmpty();
        FiniteDifferences.assertGradient(
                cost,
                DoubleStream.concat(Arrays.stream(stokes), new Random(4).doubles(3 + count, -1, 1))
                        .toArray(),
                1e-4);
    }

    @ParameterizedTest
    @CsvSource({"c, true", "c, false", "l, false"})
    void phasesOfTheHandsAreFoundWithoutAnImage(String feeds, boolean isCorrected) {
        Observation blank = Scenes.random(feeds, STATIONS, 4);
        double[] stokes = Scenes.stokes(blank);
        Arrays.setAll(stokes, i -> i % Matrices.PARTS < 2 ? stokes[i] : 0);
        double[] phases = {0.5, 3, -2, 1, -1};
        Observation data = Scenes.withHands(
                blank,
                i -> Scenes.seen(
                        blank,
                        stokes,
                        i,
                        s -> Jones.gains(Math.cos(phases[s]), Math.sin(phases[s]), 1, 0)
                                .times(matrixOf(blank, s, i, new double[5 * STATIONS], isCorrected))),
                at -> false);

        HandPhases found = new HandPhases(new Receivers(data, isCorrected), 3);

        for (int s = 0; s < STATIONS; s++) {
            assertThat(Math.IEEEremainder(found.radians(0, s) - phases[s] + phases[3], 2 * Math.PI))
                    .isCloseTo(0, within(1e-6));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"l", "cl"})
    void stokesIIsGatheredFromLinearFeedsThatTurnApart(String feeds) {
        Observation blank = Scenes.random(feeds, STATIONS, 2);
        double[] stokes = Scenes.stokes(blank);
        Arrays.setAll(stokes, i -> i % Matrices.PARTS < 2 ? stokes[i] : stokes[i] / 20);
        IntFunction<IntFunction<Jones>> matrices = i -> s -> matrixOf(blank, s, i, new double[5 * STATIONS], false);
        Observation data = Scenes.withHands(blank, i -> Scenes.seen(blank, stokes, i, matrices.apply(i)), at -> false);

        FirstIntensity right = FirstIntensity.gathered(new Receivers(data, false), 0);

        assertThat(FirstIntensity.gathered(new Receivers(data, true), 0).crossPower())
                .isGreaterThan(100 * Math.abs(right.crossPower()));
        for (int i = 0; i < blank.samples().size(); i++) {
            Jones both = matrices.apply(i)
                    .apply(blank.samples().firstStation(i))
                    .times(matrices.apply(i).apply(blank.samples().secondStation(i)));
            double gain = Math.hypot(
                    Math.hypot(both.real(RR), both.imaginary(RR)), Math.hypot(both.real(RL), both.imaginary(RL)));
            assertThat(right.shielded().visibilities().amplitude(i))
                    .isCloseTo(gain * Math.hypot(stokes[8 * i], stokes[8 * i + 1]), withinPercentage(1));
        }
    }

    /** G·D·Φ, or Φᴴ times that, with a gain that changes from slot to slot. */
    private static Jones matrixOf(Observation observation, int s, int sample, double[] white, boolean isCorrected) {
        Station station = observation.stations().get(s);
        Slot slot = Scenes.slotOf(observation, sample);
        Jones turn =
                station.feeds().rotation(FieldRotation.of(observation.target()).radians(station, slot.mjd()));
        double d = Spread.LEAKAGE.first;
        double ratio = Math.exp(Spread.RATIO.first * white[4 * STATIONS + s]);
        double phase = 7.0 * s * slot.start();
        Jones matrix = Jones.gains(ratio, 0, 1, 0)
                .times(Jones.leakage(
                        d * white[4 * s], d * white[4 * s + 1], d * white[4 * s + 2], d * white[4 * s + 3]))
                .times(turn)
                .times((1 + 0.1 * s) * Math.cos(phase), Math.sin(phase));
        return isCorrected ? turn.adjoint().times(matrix) : matrix;
    }

    private static int countOf(Leakage leakage) {
        return leakage.parameters().stream().mapToInt(Parameter::count).sum();
    }
}
