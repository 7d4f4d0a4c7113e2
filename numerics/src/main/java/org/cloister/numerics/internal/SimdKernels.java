package org.cloister.numerics.internal;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;
import static org.cloister.numerics.internal.ScalarKernels.LARGEST_EXPONENT;
import static org.cloister.numerics.internal.Simd.LANES;
import static org.cloister.numerics.internal.Simd.SPECIES;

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

    private static final ThreadLocal<double[]> LANE_SCRATCH = ThreadLocal.withInitial(() -> new double[2 * LANES]);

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
        int end = SPECIES.loopBound(a.length);
        double[] lanes = LANE_SCRATCH.get();
        DoubleVector sum = zero(SPECIES);
        for (int i = 0; i < end; i += LANES) {
            sum = sum.add(fromArray(SPECIES, a, i).mul(fromArray(SPECIES, b, i)));
        }
        sum.intoArray(lanes, 0);
        return sumOfLanes(lanes, 0) + ScalarKernels.dotFrom(end, a, b);
    }

    @Override
    public void addScaled(double[] a, double factor, double[] b, double[] result) {
        int end = SPECIES.loopBound(a.length);
        for (int i = 0; i < end; i += LANES) {
            fromArray(SPECIES, b, i).mul(factor).add(fromArray(SPECIES, a, i)).intoArray(result, i);
        }
        ScalarKernels.addScaledFrom(end, a, factor, b, result);
    }

    @Override
    public double addScaledThenDot(double[] a, double factor, double[] b, double[] c) {
        int end = SPECIES.loopBound(a.length);
        double[] lanes = LANE_SCRATCH.get();
        DoubleVector sum = zero(SPECIES);
        for (int i = 0; i < end; i += LANES) {
            DoubleVector updated = fromArray(SPECIES, b, i).mul(factor).add(fromArray(SPECIES, a, i));
            updated.intoArray(a, i);
            sum = sum.add(updated.mul(fromArray(SPECIES, c, i)));
        }
        sum.intoArray(lanes, 0);
        ScalarKernels.addScaledFrom(end, a, factor, b, a);
        return sumOfLanes(lanes, 0) + ScalarKernels.dotFrom(end, a, c);
    }

    /** exp(x) = 2ⁿ · exp(x − n ln 2), with n the whole number nearest to x / ln 2. */
    @Override
    public void exp(double[] exponents, double[] result) {
        int end = SPECIES.loopBound(exponents.length);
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
            DoubleVector odd = broadcast(SPECIES, last % 2 == 0 ? weights[last] : 0);
            DoubleVector left = odd.mul(fromArray(SPECIES, data, a.index(last, column)));
            DoubleVector right = odd.mul(fromArray(SPECIES, data, a.index(last, column) + LANES));
            DoubleVector nextLeft = zero(SPECIES);
            DoubleVector nextRight = zero(SPECIES);
            int at = a.index(0, column);
            for (int row = 0; row < last; row += 2, at += 2 * width) {
                DoubleVector weight = broadcast(SPECIES, weights[row]);
                left = weight.fma(fromArray(SPECIES, data, at), left);
                right = weight.fma(fromArray(SPECIES, data, at + LANES), right);
                weight = broadcast(SPECIES, weights[row + 1]);
                nextLeft = weight.fma(fromArray(SPECIES, data, at + width), nextLeft);
                nextRight = weight.fma(fromArray(SPECIES, data, at + width + LANES), nextRight);
            }
            left.add(nextLeft).intoArray(result, column);
            right.add(nextRight).intoArray(result, column + LANES);
        }
    }

    @Override
    public void addColumnDots(Matrix a, Matrix b, double factor, double[] sums, int offset) {
        int end = SPECIES.loopBound(a.columns());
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
        int end = SPECIES.loopBound(a.columns());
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
    public void gather(Patches patches, int from, int to, double[] plane, double[] real, double[] imaginary) {
        double[] lanes = LANE_SCRATCH.get();
        for (int point = from; point < to; point++) {
            real[point] = 0;
            imaginary[point] = 0;
            for (int cell = 0; cell < patches.cells(); cell += SimdPatches.CELLS) {
                SimdPatches.gather(patches, point, cell, plane, lanes);
                real[point] += sumOfLanes(lanes, 0);
                imaginary[point] += sumOfLanes(lanes, LANES);
            }
        }
    }

    @Override
    public void scatter(Patches patches, int from, int to, double[] real, double[] imaginary, double[] plane) {
        for (int point = from; point < to; point++) {
            for (int cell = 0; cell < patches.cells(); cell += SimdPatches.CELLS) {
                SimdPatches.scatter(patches, point, cell, real[point], imaginary[point], plane);
            }
        }
    }

    private static double sumOfLanes(double[] lanes, int offset) {
        double sum = 0;
        for (int lane = 0; lane < LANES; lane += 2) {
            sum += lanes[offset + lane] + lanes[offset + lane + 1];
        }
        return sum;
    }
}
