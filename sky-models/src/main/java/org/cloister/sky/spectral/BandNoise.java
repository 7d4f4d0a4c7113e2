package org.cloister.sky.spectral;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.cloister.api.data.Observation;
import org.cloister.api.data.Visibilities;
import org.cloister.api.mode.TrialModel;
import org.cloister.api.mode.TrialRound;
import org.cloister.api.plugin.VisibilityBuffer;
import org.cloister.numerics.internal.NoiseFit;

/** Each band's noise, as a scale on its file's errors and a floor: files differ in both. */
record BandNoise(Bands bands, List<NoiseFit> fits) {
    /** A fit absorbs some noise, so stated errors stand unless they are this much too small, or twice too large. */
    private static final double UNDERSTATED = 1.25;

    private static final double OVERSTATED = 0.5;

    /** Below this scale the data have no noise at all, and their weights are taken at their word. */
    private static final double NOISELESS = 1e-12;

    /** The floors that are tried on optical data, as {@code auto} tries them. */
    private static final double[] OPTICAL_FLOORS = {0, 0.005, 0.01, 0.02, 0.05};

    /** The noise that the file's errors and a trial's residuals show. Its data are those, but for their noise. */
    static BandNoise measure(Bands bands, Observation stated, TrialModel trial, TrialRound round) {
        VisibilityBuffer model = trial.model();
        if (stated.hasStationGains()) {
            return new BandNoise(
                    bands,
                    BandView.of(bands, stated, model).stream()
                            .map(BandNoise::of)
                            .toList());
        }
        double floor = Arrays.stream(OPTICAL_FLOORS)
                .filter(each ->
                        trial.misfit(round, stated.withAddedNoise(each), model).reduced() < UNDERSTATED * UNDERSTATED)
                .findFirst()
                .orElse(OPTICAL_FLOORS[OPTICAL_FLOORS.length - 1]);
        return new BandNoise(bands, Collections.nCopies(bands.count(), new NoiseFit(1, floor)));
    }

    /** Data with the file's errors, given this noise. */
    Observation applyTo(Observation stated) {
        if (!stated.hasStationGains()) {
            return stated.withAddedNoise(mostFloor());
        }
        Visibilities data = stated.visibilities();
        int[] ofSamples = bands.ofSamples(stated);
        return withSigmas(
                stated,
                i -> Math.hypot(
                        fits.get(ofSamples[i]).scale() * data.sigma(i),
                        fits.get(ofSamples[i]).floor() * data.amplitude(i)));
    }

    double mostScale() {
        return fits.stream().mapToDouble(NoiseFit::scale).max().orElseThrow();
    }

    double mostFloor() {
        return fits.stream().mapToDouble(NoiseFit::floor).max().orElseThrow();
    }

    static Observation scaled(Observation observation, double factor) {
        return factor == 1
                ? observation
                : withSigmas(
                        observation, i -> factor * observation.visibilities().sigma(i));
    }

    private static NoiseFit of(BandView band) {
        if (band.graphs().allMatch(graph -> NoiseFit.freedom(graph) == 0)) {
            return new NoiseFit(1, 0);
        }
        NoiseFit likeliest = NoiseFit.of(band.data(), band.model());
        double measured = likeliest.scale();
        double scale =
                measured > UNDERSTATED || (measured < OVERSTATED && measured > NOISELESS) ? rounded(measured, 2) : 1;
        // At a low signal-to-noise a floor can stand in for the noise itself, so it is kept to what the fit needs.
        double needed = NoiseFit.floorThatFits(scaled(band.data(), scale), band.model());
        return new NoiseFit(scale, rounded(Math.min(likeliest.floor(), needed), 1));
    }

    private static Observation withSigmas(Observation observation, IntToDoubleFunction sigma) {
        Visibilities data = observation.visibilities();
        Function<IntToDoubleFunction, double[]> column =
                each -> IntStream.range(0, data.size()).mapToDouble(each).toArray();
        return observation.withVisibilities(
                Visibilities.of(column.apply(data::real), column.apply(data::imaginary), column.apply(sigma)));
    }

    private static double rounded(double value, int digits) {
        return new BigDecimal(value).round(new MathContext(digits)).doubleValue();
    }
}
