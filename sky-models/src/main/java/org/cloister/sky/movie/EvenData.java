package org.cloister.sky.movie;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.cloister.api.data.Observation;
import org.cloister.api.data.Visibilities;
import org.cloister.api.mode.TrialModel;
import org.cloister.api.mode.TrialRound;
import org.cloister.api.plugin.VisibilityBuffer;
import org.cloister.numerics.internal.Statistics;

/**
 * The data under a noise that is the same for all, and about as large as the change. Closures count a faint visibility
 * as much as a bright one, which gives a moving pattern many false minima; these data give it few.
 */
final class EvenData {
    /** The most noise, as a share of the flux. More would hide the long baselines. */
    private static final double MOST_NOISE = 0.04;

    /** The scatter of gains that ordinary calibration leaves. Amplitudes that stray further are not used. */
    private static final double GAIN_SIGMA = 0.2;

    /** Optical data have no visibilities, so they get this share of each measurement as noise instead. */
    private static final double OPTICAL_NOISE = 0.3;

    private final Observation data;

    /** The plain movie is one that fits the data, and the mean is the same with its frames averaged. */
    EvenData(TrialModel plain, TrialModel mean) {
        Observation own = plain.observation();
        data = own.hasStationGains() ? own.withVisibilities(visibilities(plain, mean.model())) : own;
    }

    TrialModel seenBy(TrialModel trial) {
        return data.hasStationGains()
                ? trial.withObservation(data)
                        .withSetting("closure-only", false)
                        .withSetting("snr-cut", 0)
                        .withSetting("gain-sigma", GAIN_SIGMA)
                : trial;
    }

    TrialRound round(int iterations) {
        TrialRound round = TrialRound.of(iterations).with("unseen-flux-cost", 0);
        return data.hasStationGains()
                ? round.withTerms("gains").with("fit-flux", true)
                : round.with("added-noise", OPTICAL_NOISE);
    }

    /** The measured ones on the model's scale if their amplitudes can be believed, and otherwise the model's own. */
    private static Visibilities visibilities(TrialModel plain, VisibilityBuffer ofMean) {
        Visibilities measured = plain.observation().visibilities();
        VisibilityBuffer model = plain.model();
        double[] logRatios = IntStream.range(0, model.size())
                .filter(i -> measured.signalToNoise(i) > EpochFluxes.LEAST_SIGNAL_TO_NOISE)
                .mapToDouble(i -> Math.log(Math.hypot(model.real()[i], model.imaginary()[i]) / measured.amplitude(i)))
                .toArray();
        double logScale = logRatios.length == 0 ? 0 : Statistics.median(logRatios);
        double[] strays =
                Arrays.stream(logRatios).map(each -> Math.abs(each - logScale)).toArray();
        boolean isBelieved = strays.length > 0
                && Statistics.median(strays) < GAIN_SIGMA
                && !Boolean.TRUE.equals(plain.settings().get("closure-only"));
        double change = Math.sqrt(IntStream.range(0, model.size())
                .mapToDouble(i -> Math.pow(model.real()[i] - ofMean.real()[i], 2)
                        + Math.pow(model.imaginary()[i] - ofMean.imaginary()[i], 2))
                .average()
                .orElseThrow());
        double even = Math.min(MOST_NOISE * plain.image().fluxJy(), change);
        double scale = Math.exp(logScale);
        double[] real = model.real().clone();
        double[] imaginary = model.imaginary().clone();
        double[] sigmas = new double[real.length];
        for (int i = 0; i < real.length; i++) {
            real[i] = isBelieved ? scale * measured.real(i) : real[i];
            imaginary[i] = isBelieved ? scale * measured.imaginary(i) : imaginary[i];
            sigmas[i] = Math.hypot(even, scale * measured.sigma(i));
        }
        return Visibilities.of(real, imaginary, sigmas);
    }
}
