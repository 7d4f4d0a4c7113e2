package org.cloister.evaluation.simulation;

import org.cloister.api.Angle;
import org.cloister.api.internal.Earth;

/** When and how an array observes. A {@link Simulator} changes only fresh copies, so a plan in use is constant. */
final class Plan {
    // The band, the timing and the opacity are those of the simulations in Chael et al. 2018.
    double frequencyHz = 230e9;
    double bandwidthHz = 2e9;
    double startMjd = 57_850;
    double durationSeconds = Earth.SECONDS_PER_DAY;
    double cadenceSeconds = 300;
    double integrationSeconds = 30;
    // Near the horizon the air is too thick, and near the zenith a dish cannot turn fast enough.
    Angle lowestElevation = Angle.ofDegrees(10);
    Angle highestElevation = Angle.ofDegrees(85);
    double opacity = 0.15;

    Plan copy() {
        Plan copy = new Plan();
        copy.frequencyHz = frequencyHz;
        copy.bandwidthHz = bandwidthHz;
        copy.startMjd = startMjd;
        copy.durationSeconds = durationSeconds;
        copy.cadenceSeconds = cadenceSeconds;
        copy.integrationSeconds = integrationSeconds;
        copy.lowestElevation = lowestElevation;
        copy.highestElevation = highestElevation;
        copy.opacity = opacity;
        return copy;
    }
}
