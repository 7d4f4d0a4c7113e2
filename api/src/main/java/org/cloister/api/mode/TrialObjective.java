package org.cloister.api.mode;

import org.cloister.api.plugin.Objective;
import org.cloister.api.plugin.VisibilityBuffer;

/** A round's objective over the optimizer's coordinates. It serves one thread, and only while it is lent. */
public interface TrialObjective extends Objective {
    /** A copy of the coordinates of the trial's sky. The image model's come first. */
    double[] start();

    /** How many of the coordinates are the image model's. */
    int imageCoordinates();

    /** The first coordinate of a parameter; negative if it is fixed. */
    int coordinateOf(String parameter);

    /** The value of a number with no bounds is this times its coordinate. */
    double numberStep();

    /** The visibilities at some coordinates, in a buffer that the next call overwrites. */
    VisibilityBuffer observe(double[] coordinates);

    /** The trial with the sky at some coordinates. */
    TrialModel modelAt(double[] coordinates);
}
