package org.cloister.report.internal.figure;

import java.util.List;
import java.util.stream.LongStream;
import org.cloister.report.internal.Words;

/** Numbers that start with 1, 2 or 5, for axes and bars. */
final class RoundNumbers {
    /** Rounding must not lose a tick on the end of a range. */
    private static final double SLACK = 1e-9;

    private RoundNumbers() {}

    /** The least that is no less than a value. */
    static double atLeast(double value) {
        double power = Math.pow(10, Math.floor(Math.log10(value)));
        double first = value / power - SLACK;
        return power * (first <= 1 ? 1 : first <= 2 ? 2 : first <= 5 ? 5 : 10);
    }

    /** The multiples of a step within a range. */
    static List<Double> multiples(double step, double low, double high) {
        return LongStream.rangeClosed((long) Math.ceil(low / step - SLACK), (long) Math.floor(high / step + SLACK))
                .mapToObj(k -> k * step)
                .toList();
    }

    /** With a true minus sign. */
    static String plain(double value) {
        return Words.digits(value, 6).replace('-', '−');
    }
}
