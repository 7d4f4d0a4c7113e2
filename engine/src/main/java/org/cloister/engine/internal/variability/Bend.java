package org.cloister.engine.internal.variability;

import org.cloister.engine.internal.variability.PhaseSeries.Point;

/** How far a closure phase lies from the line between an earlier and a later one. */
record Bend(Point before, Point middle, Point after) {
    double radians() {
        return (1 - along()) * Math.IEEEremainder(middle.phase() - before.phase(), 2 * Math.PI)
                + along() * Math.IEEEremainder(middle.phase() - after.phase(), 2 * Math.PI);
    }

    /** That of the noise. */
    double variance() {
        return middle.variance() + Math.pow(1 - along(), 2) * before.variance() + along() * along() * after.variance();
    }

    /**
     * About what a still source gives, if its light lies so many radians from its centre. A leg's phase turns by 2π ·
     * reach for each wavelength that it moves, and faster in proportion as its amplitude nears a null. The bend comes
     * from the curve of the track, and from the square of that turn.
     */
    double varianceOfStillSource(double reach) {
        double sum = 0;
        for (int leg = 0; leg < Triangle.LEGS; leg++) {
            double turn = 2
                    * Math.PI
                    * reach
                    * Math.max(middle.nearNull()[leg], Math.max(before.nearNull()[leg], after.nearNull()[leg]));
            double u1 = middle.u()[leg] - before.u()[leg];
            double v1 = middle.v()[leg] - before.v()[leg];
            double u2 = after.u()[leg] - middle.u()[leg];
            double v2 = after.v()[leg] - middle.v()[leg];
            double curve = Math.hypot((1 - along()) * u1 - along() * u2, (1 - along()) * v1 - along() * v2);
            sum += Math.pow(turn * curve + turn * turn * Math.hypot(u1, v1) * Math.hypot(u2, v2) / 2, 2);
        }
        return sum;
    }

    private double along() {
        return (middle.minutes() - before.minutes()) / (after.minutes() - before.minutes());
    }
}
