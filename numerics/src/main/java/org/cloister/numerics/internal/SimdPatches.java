package org.cloister.numerics.internal;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.cloister.numerics.internal.Kernels.BLOCK;
import static org.cloister.numerics.internal.Lanes.LANES;
import static org.cloister.numerics.internal.Lanes.SPECIES;

import jdk.incubator.vector.DoubleVector;

/** One tile of eight lines and cells in each point's patch, written out so that no short loop is left. */
record SimdPatches(Patches patches, int line, int cell) {
    /** Adds to the values. */
    void gather(int from, int to, double[] plane, double[] real, double[] imaginary) {
        double[] sums = new double[2 * BLOCK];
        double[] weights = patches.weights();
        int across = patches.lineLength();
        int next = 2 * across;
        for (int point = from; point < to; point++) {
            int cells = patches.weightsOf(point) + cell;
            int lines = patches.weightsOf(point) + patches.width() + line;
            DoubleVector line0 = broadcast(SPECIES, weights[lines]);
            DoubleVector line1 = broadcast(SPECIES, weights[lines + 1]);
            DoubleVector line2 = broadcast(SPECIES, weights[lines + 2]);
            DoubleVector line3 = broadcast(SPECIES, weights[lines + 3]);
            DoubleVector line4 = broadcast(SPECIES, weights[lines + 4]);
            DoubleVector line5 = broadcast(SPECIES, weights[lines + 5]);
            DoubleVector line6 = broadcast(SPECIES, weights[lines + 6]);
            DoubleVector line7 = broadcast(SPECIES, weights[lines + 7]);
            for (int lane = 0; lane < BLOCK; lane += LANES) {
                DoubleVector along = fromArray(SPECIES, weights, cells + lane);
                int at = patches.corners()[point] + line * next + cell + lane;
                DoubleVector sum = fromArray(SPECIES, plane, at).mul(line0);
                sum = fromArray(SPECIES, plane, at + next).fma(line1, sum);
                sum = fromArray(SPECIES, plane, at + 2 * next).fma(line2, sum);
                sum = fromArray(SPECIES, plane, at + 3 * next).fma(line3, sum);
                sum = fromArray(SPECIES, plane, at + 4 * next).fma(line4, sum);
                sum = fromArray(SPECIES, plane, at + 5 * next).fma(line5, sum);
                sum = fromArray(SPECIES, plane, at + 6 * next).fma(line6, sum);
                sum = fromArray(SPECIES, plane, at + 7 * next).fma(line7, sum);
                sum.mul(along).intoArray(sums, lane);
                at += across;
                sum = fromArray(SPECIES, plane, at).mul(line0);
                sum = fromArray(SPECIES, plane, at + next).fma(line1, sum);
                sum = fromArray(SPECIES, plane, at + 2 * next).fma(line2, sum);
                sum = fromArray(SPECIES, plane, at + 3 * next).fma(line3, sum);
                sum = fromArray(SPECIES, plane, at + 4 * next).fma(line4, sum);
                sum = fromArray(SPECIES, plane, at + 5 * next).fma(line5, sum);
                sum = fromArray(SPECIES, plane, at + 6 * next).fma(line6, sum);
                sum = fromArray(SPECIES, plane, at + 7 * next).fma(line7, sum);
                sum.mul(along).intoArray(sums, BLOCK + lane);
            }
            real[point] += Lanes.sumOfBlock(sums, 0);
            imaginary[point] += Lanes.sumOfBlock(sums, BLOCK);
        }
    }

    void scatter(int from, int to, double[] real, double[] imaginary, double[] plane) {
        double[] weights = patches.weights();
        int across = patches.lineLength();
        int next = 2 * across;
        for (int point = from; point < to; point++) {
            int cells = patches.weightsOf(point) + cell;
            int lines = patches.weightsOf(point) + patches.width() + line;
            DoubleVector line0 = broadcast(SPECIES, weights[lines]);
            DoubleVector line1 = broadcast(SPECIES, weights[lines + 1]);
            DoubleVector line2 = broadcast(SPECIES, weights[lines + 2]);
            DoubleVector line3 = broadcast(SPECIES, weights[lines + 3]);
            DoubleVector line4 = broadcast(SPECIES, weights[lines + 4]);
            DoubleVector line5 = broadcast(SPECIES, weights[lines + 5]);
            DoubleVector line6 = broadcast(SPECIES, weights[lines + 6]);
            DoubleVector line7 = broadcast(SPECIES, weights[lines + 7]);
            for (int lane = 0; lane < BLOCK; lane += LANES) {
                DoubleVector along = fromArray(SPECIES, weights, cells + lane);
                int at = patches.corners()[point] + line * next + cell + lane;
                DoubleVector values = along.mul(real[point]);
                values.fma(line0, fromArray(SPECIES, plane, at)).intoArray(plane, at);
                values.fma(line1, fromArray(SPECIES, plane, at + next)).intoArray(plane, at + next);
                values.fma(line2, fromArray(SPECIES, plane, at + 2 * next)).intoArray(plane, at + 2 * next);
                values.fma(line3, fromArray(SPECIES, plane, at + 3 * next)).intoArray(plane, at + 3 * next);
                values.fma(line4, fromArray(SPECIES, plane, at + 4 * next)).intoArray(plane, at + 4 * next);
                values.fma(line5, fromArray(SPECIES, plane, at + 5 * next)).intoArray(plane, at + 5 * next);
                values.fma(line6, fromArray(SPECIES, plane, at + 6 * next)).intoArray(plane, at + 6 * next);
                values.fma(line7, fromArray(SPECIES, plane, at + 7 * next)).intoArray(plane, at + 7 * next);
                at += across;
                values = along.mul(imaginary[point]);
                values.fma(line0, fromArray(SPECIES, plane, at)).intoArray(plane, at);
                values.fma(line1, fromArray(SPECIES, plane, at + next)).intoArray(plane, at + next);
                values.fma(line2, fromArray(SPECIES, plane, at + 2 * next)).intoArray(plane, at + 2 * next);
                values.fma(line3, fromArray(SPECIES, plane, at + 3 * next)).intoArray(plane, at + 3 * next);
                values.fma(line4, fromArray(SPECIES, plane, at + 4 * next)).intoArray(plane, at + 4 * next);
                values.fma(line5, fromArray(SPECIES, plane, at + 5 * next)).intoArray(plane, at + 5 * next);
                values.fma(line6, fromArray(SPECIES, plane, at + 6 * next)).intoArray(plane, at + 6 * next);
                values.fma(line7, fromArray(SPECIES, plane, at + 7 * next)).intoArray(plane, at + 7 * next);
            }
        }
    }
}
