package org.cloister.api.data;

/** The consecutive samples of one time, band and subarray. They share station gains, so their baselines close. */
public final class Slot {
    private final int start;
    private final int end;
    private final double mjd;
    private final int band;
    private final int subarray;
    private final int scan;

    Slot(int start, int end, double mjd, int band, int subarray, int scan) {
        this.start = start;
        this.end = end;
        this.mjd = mjd;
        this.band = band;
        this.subarray = subarray;
        this.scan = scan;
    }

    /** The first sample. */
    public int start() {
        return start;
    }

    /** One past the last sample. */
    public int end() {
        return end;
    }

    /** The middle of the integration, as a modified Julian date. */
    public double mjd() {
        return mjd;
    }

    /** An index into {@link Observation#bands}. */
    public int band() {
        return band;
    }

    /** The subarray, from 0. */
    public int subarray() {
        return subarray;
    }

    /** A number shared by the slots of one unbroken stretch of observing. */
    public int scan() {
        return scan;
    }

    Slot withRange(int newStart, int newEnd) {
        return new Slot(newStart, newEnd, mjd, band, subarray, scan);
    }
}
