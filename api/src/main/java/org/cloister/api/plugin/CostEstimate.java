package org.cloister.api.plugin;

/** The time and memory that a transform expects to need. */
public final class CostEstimate {
    private final double seconds;
    private final double bytes;

    private CostEstimate(double seconds, double bytes) {
        this.seconds = seconds;
        this.bytes = bytes;
    }

    public static CostEstimate of(double seconds, double bytes) {
        return new CostEstimate(seconds, bytes);
    }

    /**
     * One forward and one adjoint transform on one core of about 3 GHz. It comes from the sizes alone, never from a
     * clock or the number of threads, so that the same job always gets the same transform.
     */
    public double seconds() {
        return seconds;
    }

    public double bytes() {
        return bytes;
    }
}
