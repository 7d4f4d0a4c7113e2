package org.cloister.engine;

import org.cloister.api.data.Slot;

/**
 * One station's complex gain g over one solution interval. A measured visibility is g₁ · conj(g₂) times the true one.
 */
public final class Gain {
    private final String station;
    private final Slot first;
    private final Slot last;
    private final double frequencyHz;
    private final double amplitude;
    private final double phaseRadians;

    Gain(String station, Slot first, Slot last, double frequencyHz, double amplitude, double phaseRadians) {
        this.station = station;
        this.first = first;
        this.last = last;
        this.frequencyHz = frequencyHz;
        this.amplitude = amplitude;
        this.phaseRadians = phaseRadians;
    }

    public String station() {
        return station;
    }

    /** The time of the interval's first integration, as a modified Julian date. */
    public double startMjd() {
        return first.mjd();
    }

    /** The time of the interval's last integration. */
    public double endMjd() {
        return last.mjd();
    }

    /** The subarray, from 0. */
    public int subarray() {
        return first.subarray();
    }

    public double frequencyHz() {
        return frequencyHz;
    }

    public double amplitude() {
        return amplitude;
    }

    /** Only differences mean anything: one station of each interval has phase zero. */
    public double phaseRadians() {
        return phaseRadians;
    }
}
