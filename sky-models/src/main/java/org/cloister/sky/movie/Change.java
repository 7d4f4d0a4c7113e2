package org.cloister.sky.movie;

/**
 * How fast and how much the brightness is expected to change.
 *
 * @param timescaleDays the time in which the correlation of the change falls to a half
 * @param rms of the log brightness
 */
record Change(double timescaleDays, double rms) {
    /** No change at all. */
    static final Change NONE = new Change(1e6, 0);

    /** A straight line between knots that are half a timescale apart misses the series by about a sixth of its rms. */
    private static final double KNOTS_PER_TIMESCALE = 2;

    /** The times at which the change has values of its own, for data at some times. */
    Timeline knots(Timeline data) {
        return data.framesEvery(timescaleDays / KNOTS_PER_TIMESCALE);
    }

    Change faster(double factor) {
        return new Change(timescaleDays / factor, rms);
    }

    Change withRms(double other) {
        return new Change(timescaleDays, other);
    }
}
