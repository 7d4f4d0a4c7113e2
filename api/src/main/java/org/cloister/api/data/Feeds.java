package org.cloister.api.data;

import java.util.Locale;

/** The pair of polarisations that a station receives. */
public enum Feeds {
    /** R and L, with RR = I + V, RL = Q + iU, LR = Q − iU and LL = I − V. */
    CIRCULAR("RL"),
    /** X to the north and Y to the east, with XX = I + Q, XY = U + iV, YX = U − iV and YY = I − Q. */
    LINEAR("XY");

    /** R = (X + iY)/√2 and L = (X − iY)/√2, as the IAU has them. */
    private static final Jones CIRCULAR_OF_LINEAR =
            Jones.of(1, 0, 0, 1, 1, 0, 0, -1).times(Math.sqrt(0.5), 0);

    private final String letters;

    Feeds(String letters) {
        this.letters = letters;
    }

    /** The name of a {@linkplain Correlations hand} from these feeds to a second station's, such as RL or XR. */
    public String nameOf(int hand, Feeds second) {
        return "" + letters.charAt(hand / 2) + second.letters.charAt(hand % 2);
    }

    /** Φ: what turning these feeds on the sky, from north through east, does to their signals. */
    public Jones rotation(double radians) {
        double cos = Math.cos(radians);
        double sin = Math.sin(radians);
        return this == CIRCULAR ? Jones.gains(cos, -sin, cos, sin) : Jones.of(cos, 0, sin, 0, -sin, 0, cos, 0);
    }

    /** The matrix that makes these feeds' signals from those of others at the same angle. */
    public Jones from(Feeds others) {
        if (this == others) {
            return Jones.IDENTITY;
        }
        return this == CIRCULAR ? CIRCULAR_OF_LINEAR : CIRCULAR_OF_LINEAR.adjoint();
    }

    /** The four hands that perfect feeds, these and a second station's, make of the visibilities of I, Q, U and V. */
    public Jones coherency(Feeds second, double[] real, double[] imaginary) {
        Jones circular = Jones.of(
                real[0] + real[3],
                imaginary[0] + imaginary[3],
                real[1] - imaginary[2],
                imaginary[1] + real[2],
                real[1] + imaginary[2],
                imaginary[1] - real[2],
                real[0] - real[3],
                imaginary[0] - imaginary[3]);
        return from(CIRCULAR).times(circular).times(CIRCULAR.from(second));
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
