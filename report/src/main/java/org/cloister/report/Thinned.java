package org.cloister.report;

import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import org.cloister.report.internal.Column;
import org.cloister.report.internal.Words;

/**
 * The rows that a page has room for. Each comes from a random place in its own equal stretch of the table, because a
 * fixed stride could fall on the same few baselines every time. The same table always gives the same rows.
 *
 * @param total how many rows there were to choose from
 */
@SuppressWarnings("ArrayRecordComponent")
record Thinned(int[] rows, int total) {
    /** More would only hide each other in a plot, and slow the browser. */
    static final int MOST_POINTS = 12_000;

    static Thinned of(int size, IntPredicate usable, int most) {
        int total = 0;
        for (int row = 0; row < size; row++) {
            total += usable.test(row) ? 1 : 0;
        }
        int[] rows = new int[Math.min(most, total)];
        SplittableRandom random = new SplittableRandom(total);
        int row = -1;
        int rank = -1;
        for (int i = 0; i < rows.length; i++) {
            long wanted = random.nextLong((long) i * total / rows.length, (i + 1L) * total / rows.length);
            while (rank < wanted) {
                row++;
                rank += usable.test(row) ? 1 : 0;
            }
            rows[i] = row;
        }
        return new Thinned(rows, total);
    }

    double[] column(IntToDoubleFunction value) {
        return Column.of(rows, value);
    }

    /** A sentence, with a space before it, that says what was left out; empty if nothing was. */
    String note(String things) {
        return note(rows.length, total, things);
    }

    static String note(long shown, long total, String things) {
        return shown == total
                ? ""
                : " Thinned for this page: " + Words.count(shown) + " of " + Words.count(total) + " " + things
                        + " are shown.";
    }
}
