package org.cloister.evaluation.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.cloister.api.Angle;
import org.cloister.api.Grid;
import org.cloister.api.Image;
import org.cloister.api.InputException;
import org.cloister.api.Target;
import org.cloister.api.data.Samples;
import org.cloister.api.data.Slot;
import org.cloister.api.data.Station;
import org.cloister.api.data.Visibilities;
import org.cloister.engine.Imager;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SimulatorTest {
    private static final SkyModel SKY = SkyModel.parse("crescent(flux=2, diameter=50uas, width=12uas, pa=80deg)");
    private static final Simulator PAPER = Simulator.of(TelescopeArray.eht2017(), Simulator.SGR_A_STAR);

    @Test
    void thermalNoiseHasTheStatedSigma() {
        Visibilities noisy = PAPER.observe(SKY).calibrated().visibilities();
        Visibilities exact =
                PAPER.withThermalNoise(false).observe(SKY).calibrated().visibilities();
        double[] real = IntStream.range(0, noisy.size())
                .mapToDouble(i -> (noisy.real(i) - exact.real(i)) / noisy.sigma(i))
                .toArray();
        double[] imaginary = IntStream.range(0, noisy.size())
                .mapToDouble(i -> (noisy.imaginary(i) - exact.imaginary(i)) / noisy.sigma(i))
                .toArray();

        assertThat(meanProduct(real, real)).isCloseTo(1, within(0.1));
        assertThat(meanProduct(imaginary, imaginary)).isCloseTo(1, within(0.1));
        assertThat(meanProduct(real, imaginary)).isCloseTo(0, within(0.07));
    }

    @Test
    void sigmaFollowsTheRadiometerEquation() {
        TelescopeArray pair = TelescopeArray.of(List.of(
                Antenna.of(Station.at("A", 100, 0, 6_360_000), 400),
                Antenna.of(Station.at("B", 0, 0, 6_360_000), 900)));
        Simulator polar = Simulator.of(pair, Target.of("", Angle.ZERO, Angle.ofDegrees(30)));
        double clear = 600 / (0.88 * Math.sqrt(2 * 2e9 * 30)) / Math.sqrt(2);

        assertThat(polar.withOpacity(0)
                        .observe(SKY)
                        .observation()
                        .visibilities()
                        .sigma(0))
                .isCloseTo(clear, withinPercentage(1e-6));
        assertThat(polar.withOpacity(0.2)
                        .observe(SKY)
                        .observation()
                        .visibilities()
                        .sigma(0))
                .isCloseTo(clear * Math.exp(0.4), withinPercentage(0.01));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.25, 1})
    void undoingTheGainsGivesTheSameNoiseAtEveryLevel(double level) {
        Visibilities expected =
                PAPER.withRandomPhases(false).observe(SKY).observation().visibilities();
        Simulation simulation = PAPER.withGainError(level).observe(SKY);
        Samples samples = simulation.observation().samples();
        Visibilities measured = simulation.observation().visibilities();

        for (Slot slot : samples.slots()) {
            for (int i = slot.start(); i < slot.end(); i++) {
                int first = samples.firstStation(i);
                int second = samples.secondStation(i);
                double gain = simulation.gainAmplitude(slot, first) * simulation.gainAmplitude(slot, second);
                double phase = measured.phaseRadians(i)
                        - simulation.gainPhaseRadians(slot, first)
                        + simulation.gainPhaseRadians(slot, second);
                assertThat(measured.amplitude(i) * Math.cos(phase) / gain).isCloseTo(expected.real(i), within(1e-12));
                assertThat(measured.amplitude(i) * Math.sin(phase) / gain)
                        .isCloseTo(expected.imaginary(i), within(1e-12));
                assertThat(measured.sigma(i) / gain).isCloseTo(expected.sigma(i), withinPercentage(1e-9));
            }
        }
    }

    @Test
    void gainsHaveAConstantAndAVaryingPartOfTheSameSpread() {
        Errors errors = Errors.DEFAULT.withSeed(5).withGainError(0.1);
        double[] offsets = new double[400];
        double[] wander = new double[offsets.length];
        double[] phases = new double[offsets.length];
        for (int i = 0; i < offsets.length; i++) {
            Station station = Station.named("S" + i);
            double[] powers = IntStream.range(0, 100)
                    .mapToDouble(day -> Math.pow(errors.gainAmplitude(station, 50_000 + day), 2))
                    .toArray();
            offsets[i] = Arrays.stream(powers).average().orElseThrow() - 1;
            wander[i] = powers[0] / (1 + offsets[i]) - 1;
            phases[i] = errors.gainPhaseRadians(station, 50_000);
        }

        assertThat(Math.sqrt(meanProduct(offsets, offsets))).isCloseTo(0.1, within(0.012));
        assertThat(Math.sqrt(meanProduct(wander, wander))).isCloseTo(0.1, within(0.012));
        assertThat(meanProduct(phases, phases)).isCloseTo(Math.PI * Math.PI / 3, within(0.45));
    }

    @Test
    void aSmallerArrayMeasuresTheSameValues() {
        Simulator smaller = Simulator.of(TelescopeArray.eht2017NonRedundant(), Simulator.SGR_A_STAR);

        assertThat(realParts(PAPER.withGainError(0.5))).containsAll(realParts(smaller.withGainError(0.5)));
        assertThat(realParts(PAPER.withSeed(2))).doesNotContainAnyElementsOf(realParts(PAPER));
    }

    @Test
    void aSourceThatNeverRisesIsRefused() {
        TelescopeArray north = TelescopeArray.eht2017().without(List.of("ALMA", "APEX", "SPT"));
        Simulator simulator = Simulator.of(north, Target.of("", Angle.ZERO, Angle.ofDegrees(-80)));

        assertThatThrownBy(() -> simulator.observe(SKY))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("never rises", "-80deg");
    }

    @Test
    void stationsThatNeverShareTheSourceAreRefused() {
        TelescopeArray poles = TelescopeArray.eht2017().without(List.of("ALMA", "APEX", "LMT", "SMT", "SMA", "JCMT"));

        assertThatThrownBy(() -> Simulator.of(poles, Simulator.M87).observe(SKY))
                .hasMessageContaining("two stations at once");
    }

    @Test
    void settingsOutOfRangeAreRefused() {
        assertThatThrownBy(() -> PAPER.withGainError(25)).hasMessageContaining("from 0 to 2, not 25");
        assertThatThrownBy(() -> PAPER.withOpacity(Double.NaN)).hasMessageContaining("opacity");
        assertThatThrownBy(() -> PAPER.withSampling(Duration.ofMinutes(2), Duration.ofMinutes(1)))
                .hasMessageContaining("longer than the cadence");
        assertThatThrownBy(() -> PAPER.withDuration(Duration.ofDays(9000)).observe(SKY))
                .hasMessageContaining("the limit is");
        assertThatThrownBy(() ->
                        PAPER.observe(Image.of(Grid.square(2, Angle.parse("1mas")), new double[4]), Imager.create()))
                .hasMessageContaining("no flux");
    }

    @Test
    void geodeticPositionsLieOnTheEllipsoid() {
        assertThat(Antenna.at("pole", Angle.ofDegrees(90), Angle.ZERO, 100, 1)
                        .station()
                        .positionMetres())
                .containsExactly(new double[] {0, 0, 6_356_852.314}, within(1e-3));
        assertThat(Antenna.at("equator", Angle.ZERO, Angle.ofDegrees(90), 0, 1)
                        .station()
                        .positionMetres())
                .containsExactly(new double[] {0, 6_378_137, 0}, within(1e-3));
    }

    private static List<Double> realParts(Simulator simulator) {
        Visibilities values = simulator
                .withDuration(Duration.ofHours(12))
                .observe(SKY)
                .observation()
                .visibilities();
        return IntStream.range(0, values.size()).mapToObj(values::real).toList();
    }

    private static double meanProduct(double[] first, double[] second) {
        return IntStream.range(0, first.length)
                .mapToDouble(i -> first[i] * second[i])
                .average()
                .orElseThrow();
    }
}
