package org.cloister.survey.internal.run;

import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CancellationException;
import org.cloister.engine.ProgressListener;

/**
 * How long runs take here, from a few that are tried and not stored.
 *
 * @param secondsPerRun the time of one run on one core, or NaN if every trial failed
 * @param errors why trials failed
 */
public record Forecast(double secondsPerRun, int trials, List<String> errors) {
    private static final int LEAST_TRIALS = 2;
    private static final int MOST_TRIALS = 40;

    /**
     * Tries runs from all over the list until the time is up. A run that takes longer than twice that is cut short, and
     * judged by how far it got.
     */
    public static Forecast of(Worker worker, int[] runs, Duration time) {
        long start = System.nanoTime();
        List<Double> seconds = new ArrayList<>();
        Set<String> errors = new LinkedHashSet<>();
        int[] order = new Random(1)
                .ints(0, Math.max(1, runs.length))
                .distinct()
                .limit(Math.min(runs.length, MOST_TRIALS))
                .toArray();
        for (int i = 0; i < order.length && (i < LEAST_TRIALS || System.nanoTime() - start < time.toNanos()); i++) {
            Stopwatch stopwatch = new Stopwatch(time.multipliedBy(2));
            try {
                Outcome outcome = worker.attempt(runs[order[i]], stopwatch).outcome();
                if (outcome.failed()) {
                    errors.add(outcome.error());
                } else {
                    seconds.add(stopwatch.seconds());
                }
            } catch (CancellationException e) {
                seconds.add(stopwatch.seconds() / stopwatch.fraction);
            }
        }
        // The first trials also pay for compiling the code.
        List<Double> warm = seconds.subList(seconds.size() / 2, seconds.size());
        return new Forecast(
                warm.stream().mapToDouble(Double::doubleValue).average().orElse(Double.NaN),
                seconds.size(),
                List.copyOf(errors));
    }

    /** The time for some runs on some cores, in seconds. */
    public double seconds(int runs, int cores) {
        return secondsPerRun * Math.ceil((double) runs / cores);
    }

    private static final class Stopwatch implements ProgressListener {
        private final long start = System.nanoTime();
        private final Duration limit;
        private volatile double fraction;

        Stopwatch(Duration limit) {
            this.limit = limit;
        }

        double seconds() {
            return (double) (System.nanoTime() - start) / 1e9;
        }

        @Override
        public void progressed(String stage, double share) {
            fraction = share;
        }

        @Override
        public boolean isCancelled() {
            return fraction > 0 && System.nanoTime() - start > limit.toNanos();
        }
    }
}
