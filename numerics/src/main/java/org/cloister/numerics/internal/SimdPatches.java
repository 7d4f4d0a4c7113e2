package org.cloister.numerics.internal;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;
import static org.cloister.numerics.internal.Simd.LANES;
import static org.cloister.numerics.internal.Simd.SPECIES;

import jdk.incubator.vector.DoubleVector;

/** Reads and writes one point's patch, two vectors of cells at a time. */
final class SimdPatches {
    static final int CELLS = 2 * LANES;

    private SimdPatches() {}

    /** Leaves the real part in the first vector of the lanes, and the imaginary part in the second. */
    static void gather(Patches patches, int point, int cell, double[] plane, double[] lanes) {
        double[] weights = patches.weights();
        int first = patches.weightsOf(point);
        int at = patches.corners()[point] + cell;
        int across = patches.lineLength();
        DoubleVector realLeft = zero(SPECIES);
        DoubleVector realRight = zero(SPECIES);
        DoubleVector imaginaryLeft = zero(SPECIES);
        DoubleVector imaginaryRight = zero(SPECIES);
        for (int line = 0; line < patches.lines(); line++, at += 2 * across) {
            DoubleVector weight = broadcast(SPECIES, weights[first + patches.cells() + line]);
            realLeft = weight.fma(fromArray(SPECIES, plane, at), realLeft);
            realRight = weight.fma(fromArray(SPECIES, plane, at + LANES), realRight);
            imaginaryLeft = weight.fma(fromArray(SPECIES, plane, at + across), imaginaryLeft);
            imaginaryRight = weight.fma(fromArray(SPECIES, plane, at + across + LANES), imaginaryRight);
        }
        DoubleVector left = fromArray(SPECIES, weights, first + cell);
        DoubleVector right = fromArray(SPECIES, weights, first + cell + LANES);
        realLeft.fma(left, realRight.mul(right)).intoArray(lanes, 0);
        imaginaryLeft.fma(left, imaginaryRight.mul(right)).intoArray(lanes, LANES);
    }

    static void scatter(Patches patches, int point, int cell, double real, double imaginary, double[] plane) {
        double[] weights = patches.weights();
        int first = patches.weightsOf(point);
        int at = patches.corners()[point] + cell;
        int across = patches.lineLength();
        DoubleVector left = fromArray(SPECIES, weights, first + cell);
        DoubleVector right = fromArray(SPECIES, weights, first + cell + LANES);
        for (int line = 0; line < patches.lines(); line++, at += 2 * across) {
            double weight = weights[first + patches.cells() + line];
            DoubleVector value = broadcast(SPECIES, weight * real);
            value.fma(left, fromArray(SPECIES, plane, at)).intoArray(plane, at);
            value.fma(right, fromArray(SPECIES, plane, at + LANES)).intoArray(plane, at + LANES);
            value = broadcast(SPECIES, weight * imaginary);
            value.fma(left, fromArray(SPECIES, plane, at + across)).intoArray(plane, at + across);
            value.fma(right, fromArray(SPECIES, plane, at + across + LANES)).intoArray(plane, at + across + LANES);
        }
    }
}
