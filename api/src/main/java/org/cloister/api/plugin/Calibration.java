package org.cloister.api.plugin;

/** What a data term takes on trust from the stations' calibration. */
public enum Calibration {
    /** Gain amplitudes. A term that relies on them also fixes the image's flux. */
    AMPLITUDE,
    /** Gain phases. A term that relies on them also fixes the image's position. */
    PHASE
}
