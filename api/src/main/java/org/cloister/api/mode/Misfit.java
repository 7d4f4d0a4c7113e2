package org.cloister.api.mode;

/** A sum of squares, and the number of measurements that it is taken over. */
public final class Misfit {
    private final double sumOfSquares;
    private final long count;

    private Misfit(double sumOfSquares, long count) {
        this.sumOfSquares = sumOfSquares;
        this.count = count;
    }

    public static Misfit of(double sumOfSquares, long count) {
        return new Misfit(sumOfSquares, count);
    }

    public double sumOfSquares() {
        return sumOfSquares;
    }

    /** In real numbers, of which a complex measurement has two. */
    public long count() {
        return count;
    }

    /** The reduced χ². */
    public double reduced() {
        return sumOfSquares / (double) count;
    }
}
