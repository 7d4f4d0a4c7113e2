package org.cloister.survey.internal.run;

import java.util.Locale;

/** The numbers that a run is judged by, besides each term's χ². */
public enum Measure {
    /** The terms' reduced χ², averaged by their counts. */
    CHI2,
    /** The worse closure term's, against the file's own errors. */
    CHI2_FILE_ERRORS,
    NRMSE,
    CROSS_CORRELATION,
    RING_DIAMETER_UAS,
    RING_WIDTH_UAS,
    RING_BRIGHT_SIDE_DEG,
    RING_ASYMMETRY,
    RING_CENTRAL_BRIGHTNESS,
    IMAGE_FLUX_JY,
    IMAGE_FOV_UAS,
    IMAGE_PIXELS,
    ITERATIONS,
    SECONDS;

    /** Its name in the table. */
    public String column() {
        return name().toLowerCase(Locale.ROOT);
    }
}
