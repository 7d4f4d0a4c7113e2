package org.cloister.api.data;

import org.cloister.api.InputException;

/** One frequency channel. Closure quantities never join two bands. */
public final class Band {
    private final double frequencyHz;
    private final double widthHz;
    private final int window;

    private Band(double frequencyHz, double widthHz, int window) {
        this.frequencyHz = frequencyHz;
        this.widthHz = widthHz;
        this.window = window;
    }

    /** A band in spectral window 0; a width of zero means that it is not known. */
    public static Band of(double frequencyHz, double widthHz) {
        if (!(frequencyHz > 0 && Double.isFinite(frequencyHz))) {
            throw new InputException("a frequency must be above zero, not " + frequencyHz + " Hz");
        }
        return new Band(frequencyHz, Double.isFinite(widthHz) ? Math.abs(widthHz) : 0, 0);
    }

    public Band inWindow(int number) {
        return new Band(frequencyHz, widthHz, number);
    }

    /** The centre of the channel. */
    public double frequencyHz() {
        return frequencyHz;
    }

    public double widthHz() {
        return widthHz;
    }

    /** The spectral window (IF), whose channels went through the same electronics. */
    public int window() {
        return window;
    }
}
