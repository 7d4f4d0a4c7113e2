package org.cloister.api.data;

import static org.cloister.api.data.Correlations.HANDS;
import static org.cloister.api.data.Correlations.LL;
import static org.cloister.api.data.Correlations.LR;
import static org.cloister.api.data.Correlations.RL;
import static org.cloister.api.data.Correlations.RR;

import java.util.Arrays;

/**
 * An immutable complex 2×2 matrix: what a station does to its two signals, or the four hands of a baseline, which
 * measures J₁·C·J₂ᴴ. Its elements are numbered as the {@linkplain Correlations hands} are.
 */
public final class Jones {
    public static final Jones IDENTITY = gains(1, 0, 1, 0);

    private final double[] parts;

    private Jones(double[] parts) {
        this.parts = parts;
    }

    /** From the real and the imaginary part of each element, row by row. */
    public static Jones of(double... parts) {
        if (parts.length != 2 * HANDS) {
            throw new IllegalArgumentException("a complex 2×2 matrix has 8 parts, not " + parts.length);
        }
        return new Jones(parts.clone());
    }

    /** G = diag(g_R, g_L). */
    public static Jones gains(double rightReal, double rightImaginary, double leftReal, double leftImaginary) {
        return new Jones(new double[] {rightReal, rightImaginary, 0, 0, 0, 0, leftReal, leftImaginary});
    }

    /** D = [[1, D_R], [D_L, 1]]. */
    public static Jones leakage(double rightReal, double rightImaginary, double leftReal, double leftImaginary) {
        return new Jones(new double[] {1, 0, rightReal, rightImaginary, leftReal, leftImaginary, 1, 0});
    }

    public double real(int element) {
        return parts[2 * element];
    }

    public double imaginary(int element) {
        return parts[2 * element + 1];
    }

    /** The product with a matrix on the right. */
    public Jones times(Jones right) {
        double[] product = new double[parts.length];
        for (int element = 0; element < HANDS; element++) {
            for (int inner = 0; inner < 2; inner++) {
                int own = element / 2 * 2 + inner;
                int other = 2 * inner + element % 2;
                product[2 * element] += real(own) * right.real(other) - imaginary(own) * right.imaginary(other);
                product[2 * element + 1] += real(own) * right.imaginary(other) + imaginary(own) * right.real(other);
            }
        }
        return new Jones(product);
    }

    /** The product with a complex number. */
    public Jones times(double real, double imaginary) {
        return times(gains(real, imaginary, real, imaginary));
    }

    /** The conjugate transpose. */
    public Jones adjoint() {
        return of(
                real(RR), -imaginary(RR), real(LR), -imaginary(LR), real(RL), -imaginary(RL), real(LL), -imaginary(LL));
    }

    /** The inverse, which is not finite if the determinant is zero. */
    public Jones inverse() {
        Jones adjugate = of(
                real(LL), imaginary(LL), -real(RL), -imaginary(RL), -real(LR), -imaginary(LR), real(RR), imaginary(RR));
        Jones determinant = times(adjugate);
        double real = determinant.real(RR);
        double imaginary = determinant.imaginary(RR);
        double power = real * real + imaginary * imaginary;
        return adjugate.times(real / power, -imaginary / power);
    }

    @Override
    public String toString() {
        return Arrays.toString(parts);
    }
}
