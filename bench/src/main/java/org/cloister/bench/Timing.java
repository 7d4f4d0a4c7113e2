package org.cloister.bench;

import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.cloister.numerics.internal.Statistics;

/** Repeated measurements of one piece of work, in seconds. */
record Timing(List<Double> seconds) {
    private static final int REPEATS = 5;

    /** Runs the work until the JIT compiler has had its turn, then times it in batches. */
    static Timing ofWarm(double warmUpSeconds, double batchSeconds, Runnable work) {
        batch(warmUpSeconds, work);
        return new Timing(
                Stream.generate(() -> batch(batchSeconds, work)).limit(REPEATS).toList());
    }

    static double once(Runnable work) {
        return batch(0, work);
    }

    double median() {
        return Statistics.median(
                seconds.stream().mapToDouble(Double::doubleValue).toArray());
    }

    Timing per(double count) {
        return new Timing(seconds.stream().map(each -> each / count).toList());
    }

    /** How many times quicker this is than a peer: the medians' ratio, then the worst and the best pairing. */
    String against(Timing peer) {
        return String.format(
                Locale.ROOT,
                "%.3g (%.3g to %.3g)",
                peer.median() / median(),
                Collections.min(peer.seconds) / Collections.max(seconds),
                Collections.max(peer.seconds) / Collections.min(seconds));
    }

    @Override
    public String toString() {
        return median() < 1
                ? String.format(Locale.ROOT, "%.3g ms", 1000 * median())
                : String.format(Locale.ROOT, "%.3g s", median());
    }

    private static double batch(double leastSeconds, Runnable work) {
        long start = System.nanoTime();
        int runs = 0;
        do {
            work.run();
            runs++;
        } while ((double) (System.nanoTime() - start) < 1e9 * leastSeconds);
        return (double) (System.nanoTime() - start) / 1e9 / runs;
    }
}
