package org.cloister.numerics.internal;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;
import static org.cloister.numerics.internal.Kernels.BLOCK;
import static org.cloister.numerics.internal.Lanes.LANES;
import static org.cloister.numerics.internal.Lanes.SPECIES;

import jdk.incubator.vector.DoubleVector;

/**
 * One butterfly of {@link MixedRadixFft} for any odd radix p. It leaves the frequencies that are 0 to p − 1 modulo p.
 * Terms q and p − q share their cosines and sines, so they are first added and subtracted.
 *
 * @param roots the cosine and sine of 2π·qr/p, for r and then q from 1 to p/2
 * @param terms scratch for the first term, and then each pair's sum and difference, as real and imaginary vectors
 */
@SuppressWarnings("ArrayRecordComponent") // The arrays are a table and scratch space.
record SimdOddSplit(int radix, double[] twiddles, double[] roots, double[] terms) {
    private static final int IMAGINARY = BLOCK;

    /** Also leaves frequency zero, which is the sum of all. */
    void pair(double[] batch, int at, int apart) {
        for (int part = 0; part < 2; part++) {
            int from = at + part * IMAGINARY;
            DoubleVector total = fromArray(SPECIES, batch, from);
            total.intoArray(terms, part * LANES);
            for (int q = 1; q <= radix / 2; q++) {
                DoubleVector near = fromArray(SPECIES, batch, from + q * apart);
                DoubleVector far = fromArray(SPECIES, batch, from + (radix - q) * apart);
                DoubleVector sum = near.add(far);
                sum.intoArray(terms, (4 * q - 2 + part) * LANES);
                near.sub(far).intoArray(terms, (4 * q + part) * LANES);
                total = total.add(sum);
            }
            total.intoArray(batch, from);
        }
    }

    /** Frequencies r and p − r are even ± i·odd, each then turned by its twiddle. */
    void combine(int r, double[] batch, int at, int apart, int twiddle) {
        DoubleVector evenReal = fromArray(SPECIES, terms, 0);
        DoubleVector evenImaginary = fromArray(SPECIES, terms, LANES);
        DoubleVector oddReal = zero(SPECIES);
        DoubleVector oddImaginary = zero(SPECIES);
        int root = 2 * (r - 1) * (radix / 2);
        for (int term = 2 * LANES; term < terms.length; term += 4 * LANES, root += 2) {
            DoubleVector cos = broadcast(SPECIES, roots[root]);
            DoubleVector sin = broadcast(SPECIES, roots[root + 1]);
            evenReal = cos.fma(fromArray(SPECIES, terms, term), evenReal);
            evenImaginary = cos.fma(fromArray(SPECIES, terms, term + LANES), evenImaginary);
            oddReal = sin.fma(fromArray(SPECIES, terms, term + 2 * LANES), oddReal);
            oddImaginary = sin.fma(fromArray(SPECIES, terms, term + 3 * LANES), oddImaginary);
        }
        DoubleVector real = evenReal.sub(oddImaginary);
        DoubleVector imaginary = evenImaginary.add(oddReal);
        DoubleVector cos = broadcast(SPECIES, twiddles[r * twiddle]);
        DoubleVector sin = broadcast(SPECIES, twiddles[r * twiddle + 1]);
        real.mul(cos).sub(imaginary.mul(sin)).intoArray(batch, at + r * apart);
        real.fma(sin, imaginary.mul(cos)).intoArray(batch, at + r * apart + IMAGINARY);

        int mirror = radix - r;
        real = evenReal.add(oddImaginary);
        imaginary = evenImaginary.sub(oddReal);
        cos = broadcast(SPECIES, twiddles[mirror * twiddle]);
        sin = broadcast(SPECIES, twiddles[mirror * twiddle + 1]);
        real.mul(cos).sub(imaginary.mul(sin)).intoArray(batch, at + mirror * apart);
        real.fma(sin, imaginary.mul(cos)).intoArray(batch, at + mirror * apart + IMAGINARY);
    }
}
