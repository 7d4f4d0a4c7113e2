package org.cloister.formats.internal;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * The phase of each station's first hand less that of its second, in one spectral window. Noise is judged from the
 * data's own scatter, since weights are often on no true scale.
 */
final class HandPhases {
    /** Averaging hands this far apart loses 0.9% of the amplitude. Leakage alone moves real data by half as much. */
    private static final double LEAST_HARMFUL_RADIANS = Math.toRadians(15);

    /** Noise alone gives |Σz|² this many times Σ|z|² once in 3,000 stations. */
    private static final double LEAST_COHERENCE = 8;

    /** Noise moves a phase by this many σ at one station in 16,000. */
    private static final double SIGNIFICANT_SIGMAS = 4;

    /** Noise scatters phases as much as amplitudes in strong data, and π/(4 − π) = 3.7 times as much in pure noise. */
    private static final double MOST_SCATTER_RATIO = 4;

    /** That ratio is uncertain by about 1.7/√n of itself for n cells; this allows five times as much. */
    private static final double RATIO_DOUBT = 8.5;

    /** With fewer cells the ratio has tails too long to judge by. */
    private static final int LEAST_CELLS = 12;

    /** Each sweep passes the phases on by at least one baseline, and arrays are only a few baselines deep. */
    private static final int SWEEPS = 30;

    private static final class Feed {
        final List<HandSums> baselines = new ArrayList<>();
        double radians;
        boolean isPlaced;
    }

    private final Map<Integer, Feed> feeds = new TreeMap<>();

    HandPhases(Collection<HandSums> baselines) {
        for (HandSums sums : baselines) {
            feed(sums.first).baselines.add(sums);
            feed(sums.second).baselines.add(sums);
        }
        List<Integer> strongestFirst = feeds.keySet().stream()
                .sorted(Comparator.comparingDouble(station -> -feed(station).baselines.stream()
                        .mapToDouble(sums -> Math.hypot(sums.real, sums.imaginary))
                        .sum()))
                .toList();
        for (int sweep = 0; sweep < SWEEPS; sweep++) {
            strongestFirst.forEach(this::place);
        }
        // Only differences count, so the station that most others agree with is put at zero.
        double reference = feeds.values().stream()
                .filter(this::isMeasured)
                .map(feed -> feed.radians)
                .max(Comparator.comparingDouble(angle -> feeds.values().stream()
                        .mapToDouble(other -> Math.cos(other.radians - angle))
                        .sum()))
                .orElse(0.0);
        List<Feed> unmeasured =
                feeds.values().stream().filter(feed -> !isMeasured(feed)).toList();
        feeds.values().forEach(feed -> feed.radians = Math.IEEEremainder(feed.radians - reference, 2 * Math.PI));
        unmeasured.forEach(feed -> feed.radians = 0);
    }

    /** Zero for a station whose phase could not be measured. */
    double radians(int station) {
        Feed feed = feeds.get(station);
        return feed == null ? 0 : feed.radians;
    }

    /** The stations whose phase is surely large enough to do harm. */
    List<Integer> offsetStations() {
        return feeds.keySet().stream()
                .filter(station -> isOffset(feed(station)))
                .toList();
    }

    /** The stations whose hands, once aligned, still differ in phase by more than noise explains. */
    List<Integer> unsteadyStations() {
        return feeds.keySet().stream()
                .filter(station -> isUnsteady(feed(station)))
                .toList();
    }

    private Feed feed(int station) {
        return feeds.computeIfAbsent(station, key -> new Feed());
    }

    /** The phase that best agrees with the stations placed so far. */
    private void place(int station) {
        double real = 0;
        double imaginary = 0;
        for (HandSums sums : feed(station).baselines) {
            Feed other = feed(sums.first == station ? sums.second : sums.first);
            if (other.isPlaced) {
                double y = sums.first == station ? sums.imaginary : -sums.imaginary;
                real += sums.real * Math.cos(other.radians) - y * Math.sin(other.radians);
                imaginary += sums.real * Math.sin(other.radians) + y * Math.cos(other.radians);
            }
        }
        feed(station).radians = Math.atan2(imaginary, real);
        feed(station).isPlaced = true;
    }

    private double angleOf(HandSums sums) {
        return radians(sums.first) - radians(sums.second);
    }

    private double signalOf(Feed feed) {
        return feed.baselines.stream()
                .mapToDouble(sums -> sums.along(angleOf(sums)))
                .sum();
    }

    private boolean isMeasured(Feed feed) {
        double power = feed.baselines.stream().mapToDouble(sums -> sums.power).sum();
        return signalOf(feed) > Math.sqrt(LEAST_COHERENCE * power);
    }

    private boolean isOffset(Feed feed) {
        double scatter = feed.baselines.stream()
                .mapToDouble(sums -> sums.scatterAcross(angleOf(sums)))
                .sum();
        return Math.abs(feed.radians) > LEAST_HARMFUL_RADIANS
                && Math.abs(feed.radians) * signalOf(feed) > SIGNIFICANT_SIGMAS * Math.sqrt(scatter);
    }

    private boolean isUnsteady(Feed feed) {
        double inPhase = 0;
        double inAmplitude = 0;
        double modulus = 0;
        long cells = 0;
        for (HandSums sums : feed.baselines) {
            if (sums.count > 1) {
                inPhase += sums.modulus - sums.along(angleOf(sums));
                inAmplitude += sums.amplitudeScatter();
                modulus += sums.modulus;
                cells += sums.count - 1;
            }
        }
        return cells >= LEAST_CELLS
                && inPhase > (1 - Math.cos(LEAST_HARMFUL_RADIANS)) * modulus
                && inPhase > MOST_SCATTER_RATIO * (1 + RATIO_DOUBT / Math.sqrt((double) cells)) * inAmplitude;
    }
}
