package org.cloister.numerics.internal;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.cloister.numerics.internal.Kernels.BLOCK;
import static org.cloister.numerics.internal.Lanes.LANES;
import static org.cloister.numerics.internal.Lanes.SPECIES;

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

    /**
     * Sets each entry to a · one + conj(b) · other.
     *
     * @param sources for each entry, where its one and its other lie
     * @param factors for each entry, the real and imaginary parts of a and then of b
     */
    static void combine(double[] from, int[] sources, double[] factors, Entries to) {
        for (int i = 0; i < sources.length / 2; i++) {
            DoubleVector cos = broadcast(SPECIES, factors[4 * i]);
            DoubleVector sin = broadcast(SPECIES, factors[4 * i + 1]);
            DoubleVector otherCos = broadcast(SPECIES, factors[4 * i + 2]);
            DoubleVector otherSin = broadcast(SPECIES, factors[4 * i + 3]);
            for (int lane = 0; lane < BLOCK; lane += LANES) {
                DoubleVector real = fromArray(SPECIES, from, sources[2 * i] + lane);
                DoubleVector imaginary = fromArray(SPECIES, from, sources[2 * i] + BLOCK + lane);
                DoubleVector otherReal = fromArray(SPECIES, from, sources[2 * i + 1] + lane);
                DoubleVector otherImaginary = fromArray(SPECIES, from, sources[2 * i + 1] + BLOCK + lane);
                real.fma(cos, otherReal.fma(otherCos, otherImaginary.mul(otherSin)))
                        .sub(imaginary.mul(sin))
                        .intoArray(to.data(), to.real(i) + lane);
                real.fma(sin, imaginary.fma(cos, otherImaginary.mul(otherCos)))
                        .sub(otherReal.mul(otherSin))
                        .intoArray(to.data(), to.real(i) + to.apart() + lane);
            }
        }
    }
}
