package org.cloister.numerics.internal;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;
import static org.cloister.numerics.internal.Lanes.LANES;
import static org.cloister.numerics.internal.Lanes.PAIRED;
import static org.cloister.numerics.internal.Lanes.SPECIES;
import static org.cloister.numerics.internal.Lanes.SUM_LANES;
import static org.cloister.numerics.internal.ScalarKernels.LARGEST_EXPONENT;

import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;

/**
 * The kernels on the Vector API. The API's own lane sums and exponential are avoided, because their rounding changes
 * when the JIT compiler takes over.
 */
final class SimdKernels implements Kernels {

    /** Adding this rounds to a whole number, and leaves that number's biased exponent in the low bits. */
    private static final double ROUNDER = 0x1.8p52 + 1023;

    /** ln 2 in two parts; the first is exact when multiplied by a whole number. */
    private static final double LN2_HIGH = 0x1.62e42feep-1;

    private static final double LN2_LOW = 0x1.a39ef35793c76p-33;

    @Override
    public boolean isSimd() {
        return true;
    }

    @Override
    public String description() {
        return "SIMD, " + SPECIES.vectorBitSize() + "-bit vectors";
    }

    @Override
    public double dot(double[] a, double[] b) {
        int end = Lanes.wholeBlocks(a.length);
        double[] lanes = new double[BatchFft.ENTRY];
        DoubleVector low = zero(SPECIES);
        DoubleVector high = zero(SPECIES);
        for (int i = 0; i < end; i += SUM_LANES) {
            low = low.add(fromArray(SPECIES, a, i).mul(fromArray(SPECIES, b, i)));
            if (PAIRED) {
                high = high.add(fromArray(SPECIES, a, i + LANES).mul(fromArray(SPECIES, b, i + LANES)));
            }
        }
        low.intoArray(lanes, 0);
        high.intoArray(lanes, LANES);
        return Lanes.sumOfBlock(lanes, 0) + ScalarKernels.dotFrom(end, a, b);
    }

    @Override
    public void addScaled(double[] a, double factor, double[] b, double[] result) {
        int end = Lanes.wholeBlocks(a.length);
        for (int i = 0; i < end; i += LANES) {
            fromArray(SPECIES, b, i).mul(factor).add(fromArray(SPECIES, a, i)).intoArray(result, i);
        }
        ScalarKernels.addScaledFrom(end, a, factor, b, result);
    }

    @Override
    public double addScaledThenDot(double[] a, double factor, double[] b, double[] c) {
        int end = Lanes.wholeBlocks(a.length);
        double[] lanes = new double[BatchFft.ENTRY];
        DoubleVector low = zero(SPECIES);
        DoubleVector high = zero(SPECIES);
        for (int i = 0; i < end; i += SUM_LANES) {
            DoubleVector updated = fromArray(SPECIES, b, i).mul(factor).add(fromArray(SPECIES, a, i));
            updated.intoArray(a, i);
            low = low.add(updated.mul(fromArray(SPECIES, c, i)));
            if (PAIRED) {
                updated = fromArray(SPECIES, b, i + LANES).mul(factor).add(fromArray(SPECIES, a, i + LANES));
                updated.intoArray(a, i + LANES);
                high = high.add(updated.mul(fromArray(SPECIES, c, i + LANES)));
            }
        }
        low.intoArray(lanes, 0);
        high.intoArray(lanes, LANES);
        ScalarKernels.addScaledFrom(end, a, factor, b, a);
        return Lanes.sumOfBlock(lanes, 0) + ScalarKernels.dotFrom(end, a, c);
    }

    /** exp(x) = 2ⁿ · exp(x − n ln 2), with n the whole number nearest to x / ln 2. */
    @Override
    public void exp(double[] exponents, double[] result) {
        int end = Lanes.wholeBlocks(exponents.length);
        for (int i = 0; i < end; i += LANES) {
            DoubleVector x = fromArray(SPECIES, exponents, i);
            // Blending is several times quicker than min and max.
            x = x.blend(LARGEST_EXPONENT, x.compare(VectorOperators.GT, LARGEST_EXPONENT));
            x = x.blend(-LARGEST_EXPONENT, x.compare(VectorOperators.LT, -LARGEST_EXPONENT));

            DoubleVector rounded = x.mul(1 / (LN2_HIGH + LN2_LOW)).add(ROUNDER);
            DoubleVector n = rounded.sub(ROUNDER);
            DoubleVector rest = x.sub(n.mul(LN2_HIGH)).sub(n.mul(LN2_LOW));
            DoubleVector square = rest.mul(rest);
            // The Padé approximant of order 6, (even + odd)/(even − odd), is exact to rounding within ±(ln 2)/2.
            DoubleVector even =
                    square.add(840).fma(square, broadcast(SPECIES, 75_600)).fma(square, broadcast(SPECIES, 665_280));
            DoubleVector odd = square.mul(42)
                    .add(10_080)
                    .fma(square, broadcast(SPECIES, 332_640))
                    .mul(rest);
            DoubleVector series = even.add(odd).div(even.sub(odd));

            series.mul(rounded.reinterpretAsLongs()
                            .lanewise(VectorOperators.LSHL, 52)
                            .reinterpretAsDoubles())
                    .intoArray(result, i);
        }
        ScalarKernels.expFrom(end, exponents, result);
    }

    @Override
    public void multiply(Matrix a, Matrix b, Matrix product) {
        SimdProduct.multiply(a, b, product);
    }

    /** Even and odd rows have sums of their own, so that no multiply-add waits for the one before. */
    @Override
    public void combineRows(double[] weights, Matrix a, double[] result) {
        double[] data = a.data();
        int width = a.columns();
        int last = a.rows() - 1;
        for (int column = 0; column < width; column += 2 * LANES) {
            // A last vector that is alone is worked out twice.
            int apart = column + LANES < width ? LANES : 0;
            DoubleVector odd = broadcast(SPECIES, last % 2 == 0 ? weights[last] : 0);
            DoubleVector left = odd.mul(fromArray(SPECIES, data, a.index(last, column)));
            DoubleVector right = odd.mul(fromArray(SPECIES, data, a.index(last, column) + apart));
            DoubleVector nextLeft = zero(SPECIES);
            DoubleVector nextRight = zero(SPECIES);
            int at = a.index(0, column);
            for (int row = 0; row < last; row += 2, at += 2 * width) {
                DoubleVector weight = broadcast(SPECIES, weights[row]);
                left = weight.fma(fromArray(SPECIES, data, at), left);
                right = weight.fma(fromArray(SPECIES, data, at + apart), right);
                weight = broadcast(SPECIES, weights[row + 1]);
                nextLeft = weight.fma(fromArray(SPECIES, data, at + width), nextLeft);
                nextRight = weight.fma(fromArray(SPECIES, data, at + width + apart), nextRight);
            }
            left.add(nextLeft).intoArray(result, column);
            right.add(nextRight).intoArray(result, column + apart);
        }
    }

    @Override
    public void addColumnDots(Matrix a, Matrix b, double factor, double[] sums, int offset) {
        int end = Lanes.wholeBlocks(a.columns());
        for (int column = 0; column < end; column += LANES) {
            DoubleVector sum = zero(SPECIES);
            for (int row = 0; row < a.rows(); row++) {
                sum = fromArray(SPECIES, a.data(), a.index(row, column))
                        .fma(fromArray(SPECIES, b.data(), b.index(row, column)), sum);
            }
            sum.mul(factor).add(fromArray(SPECIES, sums, offset + column)).intoArray(sums, offset + column);
        }
        ScalarKernels.addColumnDotsFrom(end, a, b, factor, sums, offset);
    }

    @Override
    public void scaleColumns(Matrix a, double[] factors, int offset, Matrix result) {
        int end = Lanes.wholeBlocks(a.columns());
        for (int row = 0; row < a.rows(); row++) {
            for (int column = 0; column < end; column += LANES) {
                fromArray(SPECIES, a.data(), a.index(row, column))
                        .mul(fromArray(SPECIES, factors, offset + column))
                        .intoArray(result.data(), result.index(row, column));
            }
        }
        ScalarKernels.scaleColumnsFrom(end, a, factors, offset, result);
    }

    @Override
    public void copyEntries(Entries from, double[] factors, Entries to) {
        SimdEntries.copy(from, factors, to);
    }

    @Override
    public void addEntries(Entries from, double[] factors, Entries to) {
        SimdEntries.add(from, factors, to);
    }

    @Override
    public void gather(Patches patches, int from, int to, double[] plane, double[] real, double[] imaginary) {
        Arrays.fill(real, from, to, 0);
        Arrays.fill(imaginary, from, to, 0);
        for (int line = 0; line < patches.width(); line += BLOCK) {
            for (int cell = 0; cell < patches.width(); cell += BLOCK) {
                new SimdPatches(patches, line, cell).gather(from, to, plane, real, imaginary);
            }
        }
    }

    @Override
    public void scatter(Patches patches, int from, int to, double[] real, double[] imaginary, double[] plane) {
        for (int line = 0; line < patches.width(); line += BLOCK) {
            for (int cell = 0; cell < patches.width(); cell += BLOCK) {
                new SimdPatches(patches, line, cell).scatter(from, to, real, imaginary, plane);
            }
        }
    }
}
