package org.cloister.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cloister.api.closure.Colocation;
import org.cloister.engine.Gain;
import org.cloister.engine.GainTable;
import org.cloister.engine.Reconstruction;
import org.cloister.numerics.internal.Statistics;
import org.cloister.report.internal.Words;

/**
 * One standard deviation of an image's flux, in Jy. An error that all stations share leaves no trace in the data, and
 * is not in it.
 *
 * @param gains from the stations' disagreement on the scale of the amplitudes
 * @param unseen from the flux that no baseline between sites sees, which is extrapolated
 */
record FluxError(double gains, double unseen) {
    /** The share of the extrapolated flux that counts as its error. */
    private static final double DOUBT_OF_UNSEEN = 0.5;

    /** Two stations have one gain between them, and so cannot disagree. */
    private static final int FEWEST_STATIONS = 3;

    /** Nothing if the flux was given and not measured, or if the data are normalized. */
    static Optional<FluxError> of(Reconstruction result, Evidence evidence) {
        double[] levels = result.gains().map(FluxError::stationLevels).orElse(new double[0]);
        if (levels.length < FEWEST_STATIONS || !result.reasons().containsKey("flux")) {
            return Optional.empty();
        }
        double flux = result.image().fluxJy();
        return Optional.of(
                new FluxError(flux * scaleError(levels), DOUBT_OF_UNSEEN * Math.max(0, flux - mostSeen(evidence))));
    }

    double sigma() {
        return Math.hypot(gains, unseen);
    }

    String inWords(double fluxJy) {
        return "The flux's error is 1σ: " + Words.roughPercent(gains / fluxJy) + " from the stations' gains, and "
                + Words.roughPercent(unseen / fluxJy)
                + " from flux that no baseline sees. It leaves out any error that all stations share, often 5 to 10%.";
    }

    /** Each station's median ln|g|: the error that lasts, and so does not average down with time. */
    private static double[] stationLevels(GainTable table) {
        Map<String, List<Gain>> byStation = new LinkedHashMap<>();
        for (Gain gain : table.gains()) {
            byStation.computeIfAbsent(gain.station(), name -> new ArrayList<>()).add(gain);
        }
        return byStation.values().stream()
                .map(own -> own.stream().mapToDouble(Gain::amplitude).toArray())
                .mapToDouble(amplitudes -> Math.log(Statistics.median(amplitudes)))
                .toArray();
    }

    /**
     * Flux goes as 1/g², so its relative error is twice that of the stations' mean level. That is the mean's standard
     * error, with the mean itself in quadrature, since the flux may have been set by a few of them.
     */
    static double scaleError(double[] levels) {
        double mean = 0;
        for (double level : levels) {
            mean += level / levels.length;
        }
        double variance = 0;
        for (double level : levels) {
            variance += (level - mean) * (level - mean) / (levels.length - 1);
        }
        // A few stations give a Student's t, which is wider, and a factor's error is larger upwards.
        double student = (levels.length - 1.0) / Math.max(1, levels.length - 3);
        return Math.expm1(2 * Math.sqrt(student * variance / levels.length + mean * mean));
    }

    /** Baselines within a site may see flux outside the field, so they do not fix the image's. */
    private static double mostSeen(Evidence evidence) {
        boolean[] withinSite = new boolean[evidence.samples().size()];
        for (int sample : Colocation.samplesWithinSites(evidence.observation())) {
            withinSite[sample] = true;
        }
        double most = 0;
        for (int sample = 0; sample < withinSite.length; sample++) {
            if (!withinSite[sample] && !evidence.observation().visibilities().isFlagged(sample)) {
                most = Math.max(most, evidence.modelAmplitude(sample));
            }
        }
        return most;
    }
}
