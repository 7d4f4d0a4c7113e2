package org.cloister.sky.spectral;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cloister.api.data.Samples;
import org.cloister.api.data.Visibilities;
import org.cloister.numerics.internal.Statistics;

/**
 * How far a band's own image, made with the phases of its file, must move to lie on the aligned sky. In radians.
 */
record FileShift(double east, double north) {
    /** Calibrated phases agree with the sky's to well under a radian, and random ones leave a mean cosine near 0. */
    private static final double LEAST_COHERENCE = 0.7;

    /** Enough for random phases never to reach that. */
    private static final int MOST_SAMPLES = 300;

    private static final int FEWEST_SAMPLES = 30;

    /** The search's first steps, in fringes of the longest baseline that it uses. */
    private static final double STEP = 0.3;

    /** It reaches so many steps either way. */
    private static final int REACH = 40;

    /** Each finer search reaches a step of the one before, in steps this much shorter. */
    private static final int FINER = 4;

    private static final int REFINEMENTS = 5;

    /** A sample's baseline, and its phase less the model's. */
    private record Miss(double u, double v, double phase) {}

    /** Empty if the file's phases are not calibrated, so that it says nothing of the position. */
    static Optional<FileShift> of(BandView band, Patch peak) {
        Samples samples = band.data().samples();
        Visibilities data = band.data().visibilities();
        double typical = Statistics.median(IntStream.range(0, samples.size())
                .mapToDouble(data::signalToNoise)
                .toArray());
        int[] strong = IntStream.range(0, samples.size())
                .filter(i -> !data.isFlagged(i) && data.signalToNoise(i) >= typical)
                .toArray();
        if (strong.length < FEWEST_SAMPLES) {
            return Optional.empty();
        }
        int count = Math.min(MOST_SAMPLES, strong.length);
        List<Miss> misses = IntStream.range(0, count)
                .map(k -> strong[(int) ((long) k * strong.length / count)])
                .mapToObj(i -> new Miss(
                        samples.u(i),
                        samples.v(i),
                        data.phaseRadians(i)
                                - Math.atan2(
                                        band.model().imaginary()[i],
                                        band.model().real()[i])))
                .toList();
        double step = STEP
                / misses.stream()
                        .mapToDouble(miss -> Math.hypot(miss.u, miss.v))
                        .max()
                        .orElseThrow();
        // Self-calibration puts the brightest point at the phase centre, so the search is about that.
        FileShift best = new FileShift(peak.east(), peak.north()).bestNear(misses, step, REACH);
        for (int k = 1; k <= REFINEMENTS; k++) {
            best = best.bestNear(misses, step / Math.pow(FINER, k), FINER);
        }
        return Optional.of(best).filter(shift -> shift.coherence(misses) > LEAST_COHERENCE);
    }

    private FileShift bestNear(List<Miss> misses, double step, int reach) {
        FileShift best = this;
        double most = Double.NEGATIVE_INFINITY;
        for (int row = -reach; row <= reach; row++) {
            for (int column = -reach; column <= reach; column++) {
                FileShift tried = new FileShift(east + column * step, north + row * step);
                double coherence = tried.coherence(misses);
                if (coherence > most) {
                    most = coherence;
                    best = tried;
                }
            }
        }
        return best;
    }

    private double coherence(List<Miss> misses) {
        double sum = 0;
        for (Miss miss : misses) {
            sum += Math.cos(miss.phase + 2 * Math.PI * (miss.u * east + miss.v * north));
        }
        return sum / misses.size();
    }
}
