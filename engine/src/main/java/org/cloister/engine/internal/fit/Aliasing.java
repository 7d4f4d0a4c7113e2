package org.cloister.engine.internal.fit;

import java.util.OptionalDouble;
import org.cloister.api.data.Samples;

/** Finds where baselines on a lattice, as those of an aperture mask are, see a second copy of the sky. */
public final class Aliasing {
    /** In resolutions. No mask has more holes across than this. */
    private static final int FARTHEST = 16;

    /** A lobe is then missed by at most a fourteenth of a fringe. */
    private static final int STEPS_PER_RESOLUTION = 10;

    /** At a lobe every baseline is within this share of a whole number of fringes. */
    private static final double MOST_TURN = 0.1;

    private Aliasing() {}

    /** The distance in radians of the nearest shift that changes no visibility, if that is within some distance. */
    public static OptionalDouble nearestLobe(Samples samples, double within) {
        double step = 1 / (STEPS_PER_RESOLUTION * samples.longestBaseline());
        int steps = (int) Math.min(FARTHEST * STEPS_PER_RESOLUTION, within / step);
        double nearest = Double.POSITIVE_INFINITY;
        for (int x = 0; x <= steps; x++) {
            for (int y = -steps; y <= steps; y++) {
                // Baselines on one line see no shift across it, which makes a ridge and no lobe.
                if (isLobe(samples, x * step, y * step, MOST_TURN)
                        && !isLobe(samples, x * step / 2, y * step / 2, 2 * MOST_TURN)) {
                    nearest = Math.min(nearest, step * Math.hypot(x, y));
                }
            }
        }
        return nearest < within ? OptionalDouble.of(nearest) : OptionalDouble.empty();
    }

    private static boolean isLobe(Samples samples, double east, double north, double mostTurn) {
        for (int i = 0; i < samples.size(); i++) {
            double turns = samples.u(i) * east + samples.v(i) * north;
            if (Math.abs(turns - Math.rint(turns)) > mostTurn) {
                return false;
            }
        }
        return true;
    }
}
