package org.cloister.numerics.internal;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * The kernels on the Vector API. No vector crosses a method call, because one that is not inlined is boxed. The API's
 * own lane sums and exponential are avoided, because their rounding changes when the JIT compiler takes over.
 */
final class SimdKernels implements Kernels {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED.length() > WIDEST_VECTOR
            ? DoubleVector.SPECIES_512
            : DoubleVector.SPECIES_PREFERRED;
    private static final int LANES = SPECIES.length();
    private static final int TILE_ROWS = 4;
    private static final int TILE_COLUMNS = 2 * LANES;

    /** Adding this rounds to a whole number, and leaves that number's biased exponent in the low bits. */
    private static final double ROUNDER = 0x1.8p52 + 1023;

    /** ln 2 in two parts; the first is exact when multiplied by a whole number. */
    private static final double LN2_HIGH = 0x1.62e42feep-1;

    private static final double LN2_LOW = 0x1.a39ef35793c76p-33;

    /** 1/n! from n = 12 down, which gives exp to rounding error within ±(ln 2)/2. */
    private static final double[] TAYLOR = {
        1.0 / 479_001_600,
        1.0 / 39_916_800,
        1.0 / 3_628_800,
        1.0 / 362_880,
        1.0 / 40_320,
        1.0 / 5040,
        1.0 / 720,
        1.0 / 120,
        1.0 / 24,
        1.0 / 6,
        0.5,
        1,
        1
    };

    private static final ThreadLocal<double[]> LANE_SCRATCH = ThreadLocal.withInitial(() -> new double[2 * LANES]);

    /** x86 has fused multiply-add wherever it has 256-bit vectors of every type, and 64-bit ARM always has it. */
    static boolean areFast() {
        return LANES >= 4 || (LANES == 2 && "aarch64".equals(System.getProperty("os.arch")));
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
            DoubleVector x = fromArray(SPECIES, exponents, i)
                    .max(-ScalarKernels.LARGEST_EXPONENT)
                    .min(ScalarKernels.LARGEST_EXPONENT);
            DoubleVector rounded = x.mul(1 / (LN2_HIGH + LN2_LOW)).add(ROUNDER);
            DoubleVector n = rounded.sub(ROUNDER);
            DoubleVector rest = x.sub(n.mul(LN2_HIGH)).sub(n.mul(LN2_LOW));
            DoubleVector series = zero(SPECIES);
            for (double coefficient : TAYLOR) {
                series = series.fma(rest, broadcast(SPECIES, coefficient));
            }
            series.mul(rounded.reinterpretAsLongs()
                            .lanewise(VectorOperators.LSHL, 52)
                            .reinterpretAsDoubles())
                    .intoArray(result, i);
        }
        ScalarKernels.expFrom(end, exponents, result);
    }

    @Override
    public void multiplyAdd(Matrix a, Matrix b, Matrix product) {
        int end = product.columns() - product.columns() % TILE_COLUMNS;
        for (int column = 0; column < end; column += TILE_COLUMNS) {
            for (int row = 0; row < product.rows(); row += TILE_ROWS) {
                multiplyAddTile(a, b, product, row, column);
            }
        }
        if (end < product.columns()) {
            ScalarKernels.multiplyAddFrom(end, a, b, product);
        }
    }

    /** Four rows by two vectors, held in registers. At the bottom edge the last row is worked out more than once. */
    private static void multiplyAddTile(Matrix a, Matrix b, Matrix product, int row0, int column) {
        int row1 = Math.min(row0 + 1, product.rows() - 1);
        int row2 = Math.min(row0 + 2, product.rows() - 1);
        int row3 = Math.min(row0 + 3, product.rows() - 1);
        double[] out = product.data();
        DoubleVector left0 = fromArray(SPECIES, out, product.index(row0, column));
        DoubleVector left1 = fromArray(SPECIES, out, product.index(row1, column));
        DoubleVector left2 = fromArray(SPECIES, out, product.index(row2, column));
        DoubleVector left3 = fromArray(SPECIES, out, product.index(row3, column));
        DoubleVector right0 = fromArray(SPECIES, out, product.index(row0, column + LANES));
        DoubleVector right1 = fromArray(SPECIES, out, product.index(row1, column + LANES));
        DoubleVector right2 = fromArray(SPECIES, out, product.index(row2, column + LANES));
        DoubleVector right3 = fromArray(SPECIES, out, product.index(row3, column + LANES));
        for (int k = 0; k < b.rows(); k++) {
            DoubleVector left = fromArray(SPECIES, b.data(), b.index(k, column));
            DoubleVector right = fromArray(SPECIES, b.data(), b.index(k, column + LANES));
            DoubleVector factor = broadcast(SPECIES, a.get(row0, k));
            left0 = factor.fma(left, left0);
            right0 = factor.fma(right, right0);
            factor = broadcast(SPECIES, a.get(row1, k));
            left1 = factor.fma(left, left1);
            right1 = factor.fma(right, right1);
            factor = broadcast(SPECIES, a.get(row2, k));
            left2 = factor.fma(left, left2);
            right2 = factor.fma(right, right2);
            factor = broadcast(SPECIES, a.get(row3, k));
            left3 = factor.fma(left, left3);
            right3 = factor.fma(right, right3);
        }
        left0.intoArray(out, product.index(row0, column));
        left1.intoArray(out, product.index(row1, column));
        left2.intoArray(out, product.index(row2, column));
        left3.intoArray(out, product.index(row3, column));
        right0.intoArray(out, product.index(row0, column + LANES));
        right1.intoArray(out, product.index(row1, column + LANES));
        right2.intoArray(out, product.index(row2, column + LANES));
        right3.intoArray(out, product.index(row3, column + LANES));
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
            for (int cell = 0; cell < patches.cells(); cell += LANES) {
                gatherVector(patches, point, cell, plane, lanes);
                real[point] += sumOfLanes(lanes, 0);
                imaginary[point] += sumOfLanes(lanes, LANES);
            }
        }
    }

    private static void gatherVector(Patches patches, int point, int cell, double[] plane, double[] lanes) {
        double[] weights = patches.weights();
        int first = patches.weightsOf(point);
        int at = patches.corners()[point] + cell;
        DoubleVector real = zero(SPECIES);
        DoubleVector imaginary = zero(SPECIES);
        for (int line = 0; line < patches.lines(); line++, at += 2 * patches.lineLength()) {
            DoubleVector weight = broadcast(SPECIES, weights[first + patches.cells() + line]);
            real = weight.fma(fromArray(SPECIES, plane, at), real);
            imaginary = weight.fma(fromArray(SPECIES, plane, at + patches.lineLength()), imaginary);
        }
        DoubleVector cellWeights = fromArray(SPECIES, weights, first + cell);
        real.mul(cellWeights).intoArray(lanes, 0);
        imaginary.mul(cellWeights).intoArray(lanes, LANES);
    }

    @Override
    public void scatter(Patches patches, int from, int to, double[] real, double[] imaginary, double[] plane) {
        for (int point = from; point < to; point++) {
            for (int cell = 0; cell < patches.cells(); cell += LANES) {
                scatterVector(patches, point, cell, real[point], imaginary[point], plane);
            }
        }
    }

    private static void scatterVector(
            Patches patches, int point, int cell, double real, double imaginary, double[] plane) {
        double[] weights = patches.weights();
        int first = patches.weightsOf(point);
        int at = patches.corners()[point] + cell;
        DoubleVector cellWeights = fromArray(SPECIES, weights, first + cell);
        DoubleVector realCells = cellWeights.mul(broadcast(SPECIES, real));
        DoubleVector imaginaryCells = cellWeights.mul(broadcast(SPECIES, imaginary));
        for (int line = 0; line < patches.lines(); line++, at += 2 * patches.lineLength()) {
            DoubleVector weight = broadcast(SPECIES, weights[first + patches.cells() + line]);
            int across = at + patches.lineLength();
            weight.fma(realCells, fromArray(SPECIES, plane, at)).intoArray(plane, at);
            weight.fma(imaginaryCells, fromArray(SPECIES, plane, across)).intoArray(plane, across);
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
