package org.cloister.engine;

import org.cloister.engine.internal.calibration.StationGain;

/**
 * One station's complex gain g over one solution interval. A measured visibility is g₁ · conj(g₂) times the true one.
 */
public final class Gain {
    private final StationGain gain;

    Gain(StationGain gain) {
        this.gain = gain;
    }

    public String station() {
        return gain.station();
    }

    /** The time of the interval's first integration, as a modified Julian date. */
    public double startMjd() {
        return gain.first().mjd();
    }

    /** The time of the interval's last integration. */
    public double endMjd() {
        return gain.last().mjd();
    }

    /** The subarray, from 0. */
    public int subarray() {
        return gain.first().subarray();
    }

    public double frequencyHz() {
        return gain.frequencyHz();
    }

    public double amplitude() {
        return gain.amplitude();
    }

    /** Only differences mean anything: one station of each interval has phase zero. */
    public double phaseRadians() {
        return gain.phaseRadians();
    }
}
