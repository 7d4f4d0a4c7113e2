package org.cloister.numerics.internal;

import java.util.Arrays;

/** The kernels in plain Java. The methods that take a start also finish the remainders of {@link SimdKernels}. */
final class ScalarKernels implements Kernels {
    /** A double overflows at e⁷⁰⁹, and loses precision below e⁻⁷⁰⁸. */
    static final double LARGEST_EXPONENT = 700;

    private final String description;

    ScalarKernels(String description) {
        this.description = description;
    }

    @Override
    public String description() {
        return description;
    }

    @Override
    public boolean isSimd() {
        return false;
    }

    @Override
    public double dot(double[] a, double[] b) {
        return dotFrom(0, a, b);
    }

    static double dotFrom(int start, double[] a, double[] b) {
        double sum = 0;
        for (int i = start; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    @Override
    public void addScaled(double[] a, double factor, double[] b, double[] result) {
        addScaledFrom(0, a, factor, b, result);
    }

    static void addScaledFrom(int start, double[] a, double factor, double[] b, double[] result) {
        for (int i = start; i < a.length; i++) {
            result[i] = a[i] + factor * b[i];
        }
    }

    @Override
    public double addScaledThenDot(double[] a, double factor, double[] b, double[] c) {
        addScaled(a, factor, b, a);
        return dot(a, c);
    }

    @Override
    public void exp(double[] exponents, double[] result) {
        expFrom(0, exponents, result);
    }

    static void expFrom(int start, double[] exponents, double[] result) {
        for (int i = start; i < exponents.length; i++) {
            result[i] = Math.exp(Math.max(-LARGEST_EXPONENT, Math.min(LARGEST_EXPONENT, exponents[i])));
        }
    }

    @Override
    public void multiply(Matrix a, Matrix b, Matrix product) {
        multiplyFrom(0, a, b, product);
    }

    static void multiplyFrom(int startColumn, Matrix a, Matrix b, Matrix product) {
        double[] source = b.data();
        double[] target = product.data();
        for (int row = 0; row < product.rows(); row++) {
            int to = product.index(row, 0);
            Arrays.fill(target, to + startColumn, to + product.columns(), 0);
            for (int k = 0; k < b.rows(); k++) {
                double factor = a.get(row, k);
                int from = b.index(k, 0);
                for (int column = startColumn; column < product.columns(); column++) {
                    target[to + column] += factor * source[from + column];
                }
            }
        }
    }

    @Override
    public void combineRows(double[] weights, Matrix a, double[] result) {
        Arrays.fill(result, 0);
        for (int row = 0; row < a.rows(); row++) {
            for (int column = 0; column < a.columns(); column++) {
                result[column] += weights[row] * a.get(row, column);
            }
        }
    }

    @Override
    public void addColumnDots(Matrix a, Matrix b, double factor, double[] sums, int offset) {
        addColumnDotsFrom(0, a, b, factor, sums, offset);
    }

    static void addColumnDotsFrom(int startColumn, Matrix a, Matrix b, double factor, double[] sums, int offset) {
        for (int column = startColumn; column < a.columns(); column++) {
            double sum = 0;
            for (int row = 0; row < a.rows(); row++) {
                sum += a.get(row, column) * b.get(row, column);
            }
            sums[offset + column] += factor * sum;
        }
    }

    @Override
    public void scaleColumns(Matrix a, double[] factors, int offset, Matrix result) {
        scaleColumnsFrom(0, a, factors, offset, result);
    }

    static void scaleColumnsFrom(int startColumn, Matrix a, double[] factors, int offset, Matrix result) {
        for (int row = 0; row < a.rows(); row++) {
            for (int column = startColumn; column < a.columns(); column++) {
                result.set(row, column, a.get(row, column) * factors[offset + column]);
            }
        }
    }

    @Override
    public void copyEntries(Entries from, double[] factors, Entries to) {
        for (int i = 0; i < factors.length; i++) {
            for (int lane = 0; lane < BLOCK; lane++) {
                int source = from.real(i) + lane;
                int target = to.real(i) + lane;
                to.data()[target] = factors[i] * from.data()[source];
                to.data()[target + to.apart()] = factors[i] * from.data()[source + from.apart()];
            }
        }
    }

    @Override
    public void addEntries(Entries from, double[] factors, Entries to) {
        for (int i = 0; i < factors.length; i++) {
            for (int lane = 0; lane < BLOCK; lane++) {
                int source = from.real(i) + lane;
                int target = to.real(i) + lane;
                to.data()[target] += factors[i] * from.data()[source];
                to.data()[target + to.apart()] += factors[i] * from.data()[source + from.apart()];
            }
        }
    }

    @Override
    public void gather(Patches patches, int from, int to, double[] plane, double[] real, double[] imaginary) {
        double[] weights = patches.weights();
        for (int point = from; point < to; point++) {
            int first = patches.weightsOf(point);
            double realSum = 0;
            double imaginarySum = 0;
            for (int line = 0; line < patches.width(); line++) {
                int start = patches.corners()[point] + 2 * line * patches.lineLength();
                for (int cell = 0; cell < patches.width(); cell++) {
                    double weight = weights[first + cell] * weights[first + patches.width() + line];
                    realSum += weight * plane[start + cell];
                    imaginarySum += weight * plane[start + patches.lineLength() + cell];
                }
            }
            real[point] = realSum;
            imaginary[point] = imaginarySum;
        }
    }

    @Override
    public void scatter(Patches patches, int from, int to, double[] real, double[] imaginary, double[] plane) {
        double[] weights = patches.weights();
        for (int point = from; point < to; point++) {
            int first = patches.weightsOf(point);
            for (int line = 0; line < patches.width(); line++) {
                int start = patches.corners()[point] + 2 * line * patches.lineLength();
                for (int cell = 0; cell < patches.width(); cell++) {
                    double weight = weights[first + cell] * weights[first + patches.width() + line];
                    plane[start + cell] += weight * real[point];
                    plane[start + patches.lineLength() + cell] += weight * imaginary[point];
                }
            }
        }
    }
}
