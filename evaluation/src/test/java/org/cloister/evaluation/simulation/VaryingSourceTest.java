package org.cloister.evaluation.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.cloister.api.Angle;
import org.cloister.api.InputException;
import org.cloister.api.data.Observation;
import org.cloister.api.data.Samples;
import org.cloister.api.data.Slot;
import org.cloister.api.data.Visibilities;
import org.cloister.api.plugin.VisibilityBuffer;
import org.cloister.engine.Imager;
import org.cloister.engine.Plugins;
import org.cloister.engine.Recipe;
import org.cloister.engine.Reconstruction;
import org.cloister.engine.internal.calibration.Outliers;
import org.cloister.engine.internal.calibration.Rescaling;
import org.cloister.engine.internal.recipe.NoiseBudget;
import org.cloister.engine.internal.variability.BudgetFit;
import org.cloister.engine.internal.variability.ClosureChanges;
import org.cloister.engine.internal.variability.LightCurve;
import org.cloister.engine.internal.variability.SharedNoise;
import org.junit.jupiter.api.Test;

class VaryingSourceTest {
    private static final double START = 57850.45;
    private static final SkyModel RING = SkyModel.parse("crescent(flux=2, diameter=50uas, width=18uas, asymmetry=0.4)");
    private static final Observation COVERAGE = Simulator.of(TelescopeArray.eht2017(), Simulator.SGR_A_STAR)
            .withStartMjd(START)
            .withDuration(Duration.ofMinutes(200))
            .withSampling(Duration.ofSeconds(30), Duration.ofMinutes(5))
            .observe(RING)
            .calibrated();
    private static final DoubleUnaryOperator FLARE = mjd -> 1 + 0.2 * Math.sin(70 * (mjd - START));
    private static final NoiseBudget BUDGET = new NoiseBudget(0.06, Angle.parse("80uas"), 2, 20);
    private static final Errors GOOD = Errors.DEFAULT.withGainError(0.01);

    @Test
    void anOrbitingSpotIsNoticedThroughBadGains() {
        assertThat(ClosureChanges.in(observe(0.2, mjd -> 1, Errors.DEFAULT.withGainError(0.5))))
                .hasValueSatisfying(changes -> assertThat(changes.areClear()).isTrue());
    }

    @Test
    void aStillSourceIsNotWithBadGainsOutliersOrUnderstatedNoise() {
        Observation still = observe(0, FLARE, Errors.DEFAULT.withGainError(0.5));
        Visibilities data = still.visibilities();
        Observation spiked = still.withVisibilities(Visibilities.of(
                IntStream.range(0, data.size())
                        .mapToDouble(i -> data.real(i) + (i % 97 == 0 ? 3 : 0))
                        .toArray(),
                IntStream.range(0, data.size()).mapToDouble(data::imaginary).toArray(),
                IntStream.range(0, data.size()).mapToDouble(data::sigma).toArray()));

        assertThat(List.of(still, spiked.withFlags(Outliers.withoutModel(spiked)::get), Rescaling.ofNoise(still, 0.3)))
                .allSatisfy(each -> assertThat(ClosureChanges.in(each)).isEmpty());
    }

    @Test
    void understatedNoiseIsMeasured() {
        assertThat(ClosureChanges.noiseScale(Rescaling.ofNoise(observe(0, FLARE, GOOD), 0.2)))
                .isCloseTo(5, withinPercentage(25));
    }

    @Test
    void aLightCurveIsMeasuredOnlyWhereGainsCannotHaveMadeIt() {
        LightCurve curve = LightCurve.of(observe(0, FLARE, GOOD)).orElseThrow();
        double early = COVERAGE.samples().slots().get(5).mjd();
        double late = COVERAGE.samples().slots().get(20).mjd();

        assertThat(curve.isConfirmed()).isTrue();
        assertThat(curve.relativeFlux(late) / curve.relativeFlux(early))
                .isCloseTo(FLARE.applyAsDouble(late) / FLARE.applyAsDouble(early), withinPercentage(3));
        assertThat(LightCurve.of(observe(0, mjd -> 1, Errors.DEFAULT.withGainError(0.3)))
                        .orElseThrow()
                        .isConfirmed())
                .isFalse();
    }

    @Test
    void aTrackThatSharesOneErrorCountsAsOneSample() {
        NoiseBudget lasting = new NoiseBudget(1, Angle.parse("80uas"), 2, 1e9);
        Samples all = COVERAGE.samples();
        int longest = IntStream.range(0, all.size())
                .filter(i -> all.length(i) == all.longestBaseline())
                .findFirst()
                .orElseThrow();
        Observation track = COVERAGE.select(i ->
                all.firstStation(i) == all.firstStation(longest) && all.secondStation(i) == all.secondStation(longest));
        Visibilities shared = SharedNoise.of(track, lasting).observation().visibilities();

        assertThat(shared.size()).isGreaterThan(10);
        assertThat(IntStream.range(0, shared.size())
                        .mapToDouble(i -> lasting.variance(track.samples().length(i)) / Math.pow(shared.sigma(i), 2))
                        .sum())
                .isCloseTo(1, within(0.01));
        assertThat(shared.thermalSigma(0)).isEqualTo(track.visibilities().thermalSigma(0));
    }

    @Test
    void theFitFindsTheBudgetThatWasDrawnFrom() {
        Samples samples = COVERAGE.samples();
        VisibilityBuffer sky = RING.visibilities(COVERAGE, 0);
        Random random = new Random(1);
        Map<List<Integer>, double[]> wander = new HashMap<>();
        double kept = Math.exp(-5 / BUDGET.minutes());
        for (int i = 0; i < samples.size(); i++) {
            double[] parts =
                    wander.computeIfAbsent(List.of(samples.firstStation(i), samples.secondStation(i)), baseline ->
                            new double[] {random.nextGaussian(), random.nextGaussian()});
            parts[0] = kept * parts[0] + Math.sqrt(1 - kept * kept) * random.nextGaussian();
            parts[1] = kept * parts[1] + Math.sqrt(1 - kept * kept) * random.nextGaussian();
            double rms = Math.sqrt(BUDGET.variance(samples.length(i)));
            sky.add(i, rms * parts[0], rms * parts[1]);
        }
        Observation data =
                Simulation.of(COVERAGE, sky, Errors.DEFAULT.withGainError(0.1)).observation();

        NoiseBudget found = BudgetFit.of(
                        data,
                        RING.visibilities(COVERAGE, 0),
                        new BudgetFit.Result(new NoiseBudget(0.2, Angle.parse("100uas"), 2.5, 1), 0.2))
                .budget();

        assertThat(Math.sqrt(found.variance(4e9) / BUDGET.variance(4e9))).isCloseTo(1, within(0.25));
        assertThat(found.minutes()).isBetween(8.0, 40.0);
    }

    @Test
    void autoImagesAVaryingSourceBehindAScreenAndItsRecipeRepeatsThat() {
        ScatteringScreen screen = ScatteringScreen.before(RING.toImage(), Plugins.discover());
        Observation data = simulate(0.1, FLARE, GOOD).behind(screen).observation();
        Imager imager = Imager.create().withThreads(1);
        Recipe quick = Recipe.builtIn("auto")
                .withMode("scattering", Map.of())
                .with("fov", "140uas")
                .with("prior-fwhm", "50uas")
                .with("pixels", 32)
                .with("rounds.iterations", 10)
                .with("rounds.extensions", 0)
                .with("search.starts", 1)
                .with("search.survivors", 1);

        Reconstruction first = imager.image(data, quick);
        Reconstruction again = imager.image(data, Recipe.parse(first.recipe().toToml()));

        assertThat(first.recipe().settings()).containsEntry("light-curve", true);
        assertThat(first.tables()).containsKey("light-curve");
        assertThat(first.reasons()).containsKeys("variability", "scattering", "refraction");
        assertThat(List.of(first, again))
                .allSatisfy(result -> assertThat(result.warnings()).anyMatch(text -> text.contains("--movie")));
        assertThat(again.image().toArray()).isEqualTo(first.image().toArray());
        assertThatThrownBy(() -> imager.image(data, quick.with("variability", "lots")))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("none, possible, expected, or a budget");
    }

    private static Observation observe(double spotJy, DoubleUnaryOperator flux, Errors errors) {
        return simulate(spotJy, flux, errors).observation();
    }

    /** The ring, with a spot that goes round it in an hour, times a light curve. */
    private static Simulation simulate(double spotJy, DoubleUnaryOperator flux, Errors errors) {
        Samples samples = COVERAGE.samples();
        VisibilityBuffer sky = RING.visibilities(COVERAGE, 0);
        double radius = Angle.parse("25uas").radians();
        for (Slot slot : samples.slots()) {
            double angle = 2 * Math.PI * 24 * (slot.mjd() - START);
            for (int i = slot.start(); i < slot.end(); i++) {
                double phase = 2 * Math.PI * radius * (samples.u(i) * Math.sin(angle) + samples.v(i) * Math.cos(angle));
                double spot = spotJy * Math.exp(-Math.pow(samples.length(i) / 6e9, 2));
                sky.add(i, spot * Math.cos(phase), spot * Math.sin(phase));
                sky.real()[i] *= flux.applyAsDouble(slot.mjd());
                sky.imaginary()[i] *= flux.applyAsDouble(slot.mjd());
            }
        }
        return Simulation.of(COVERAGE, sky, errors);
    }
}
