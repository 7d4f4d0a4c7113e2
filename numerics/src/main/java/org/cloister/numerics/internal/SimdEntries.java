package org.cloister.numerics.internal;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.cloister.numerics.internal.Kernels.BLOCK;
import static org.cloister.numerics.internal.Simd.LANES;
import static org.cloister.numerics.internal.Simd.SPECIES;

import jdk.incubator.vector.DoubleVector;

/** Moves {@link Entries} into and out of the batches of an FFT. */
final class SimdEntries {
    private SimdEntries() {}

    static void copy(Entries from, double[] factors, Entries to) {
        for (int i = 0; i < factors.length; i++) {
            DoubleVector factor = broadcast(SPECIES, factors[i]);
            for (int lane = 0; lane < BLOCK; lane += LANES) {
                int source = from.real(i) + lane;
                int target = to.real(i) + lane;
                fromArray(SPECIES, from.data(), source).mul(factor).intoArray(to.data(), target);
                fromArray(SPECIES, from.data(), source + from.apart())
                        .mul(factor)
                        .intoArray(to.data(), target + to.apart());
            }
        }
    }

    static void add(Entries from, double[] factors, Entries to) {
        for (int i = 0; i < factors.length; i++) {
            DoubleVector factor = broadcast(SPECIES, factors[i]);
            for (int lane = 0; lane < BLOCK; lane += LANES) {
                int source = from.real(i) + lane;
                int target = to.real(i) + lane;
                fromArray(SPECIES, from.data(), source)
                        .fma(factor, fromArray(SPECIES, to.data(), target))
                        .intoArray(to.data(), target);
                fromArray(SPECIES, from.data(), source + from.apart())
                        .fma(factor, fromArray(SPECIES, to.data(), target + to.apart()))
                        .intoArray(to.data(), target + to.apart());
            }
        }
    }
}
