package org.cloister.numerics.internal;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;
import static org.cloister.numerics.internal.BatchFft.ENTRY;
import static org.cloister.numerics.internal.Simd.LANES;
import static org.cloister.numerics.internal.Simd.SPECIES;

import jdk.incubator.vector.DoubleVector;

/**
 * One stage of {@link SimdFft} for an odd radix p. It leaves p sequences, whose transforms are the frequencies that are
 * 0 to p − 1 modulo p. Terms q and p − q share their cosines and sines, so they are first added and subtracted.
 */
final class SimdOddSplit {
    private static final int IMAGINARY = Kernels.BLOCK;

    private final int radix;
    private final double[] twiddles;
    private final int length;

    /** The cosine and sine of 2π·qr/p, for r and then q from 1 to p/2. */
    private final double[] roots;

    /** The first term, and then each pair's sum and difference, as a vector of real and one of imaginary parts. */
    private final double[] terms;

    /** The twiddles are the cosine and sine of each multiple of a turn over the whole transform's length. */
    SimdOddSplit(int radix, double[] twiddles) {
        this.radix = radix;
        this.twiddles = twiddles;
        length = twiddles.length / 2;
        int half = radix / 2;
        roots = new double[2 * half * half];
        for (int i = 0; i < half * half; i++) {
            int turn = (1 + i / half) * (1 + i % half) % radix * (length / radix);
            roots[2 * i] = twiddles[2 * turn];
            roots[2 * i + 1] = twiddles[2 * turn + 1];
        }
        terms = new double[2 * LANES * radix];
    }

    int radix() {
        return radix;
    }

    void split(double[] batch, int first, int size) {
        int apart = size / radix * ENTRY;
        int turn = 2 * (length / size);
        for (int j = 0; j < size / radix; j++) {
            for (int lane = 0; lane < Kernels.BLOCK; lane += LANES) {
                int at = (first + j) * ENTRY + lane;
                if (radix == 3) {
                    splitInThree(batch, at, apart, j * turn);
                    continue;
                }
                pair(batch, at, apart);
                for (int r = 1; r <= radix / 2; r++) {
                    combine(r, batch, at, apart, j * turn);
                }
            }
        }
    }

    /** The commonest radix has one pair, which stays in registers. */
    private void splitInThree(double[] batch, int a, int apart, int twiddle) {
        int b = a + apart;
        int c = b + apart;
        DoubleVector rootCos = broadcast(SPECIES, roots[0]);
        DoubleVector rootSin = broadcast(SPECIES, roots[1]);
        DoubleVector first = fromArray(SPECIES, batch, a);
        DoubleVector near = fromArray(SPECIES, batch, b);
        DoubleVector far = fromArray(SPECIES, batch, c);
        DoubleVector sum = near.add(far);
        DoubleVector evenReal = sum.fma(rootCos, first);
        DoubleVector oddReal = near.sub(far).mul(rootSin);
        first.add(sum).intoArray(batch, a);
        first = fromArray(SPECIES, batch, a + IMAGINARY);
        near = fromArray(SPECIES, batch, b + IMAGINARY);
        far = fromArray(SPECIES, batch, c + IMAGINARY);
        sum = near.add(far);
        DoubleVector evenImaginary = sum.fma(rootCos, first);
        DoubleVector oddImaginary = near.sub(far).mul(rootSin);
        first.add(sum).intoArray(batch, a + IMAGINARY);

        DoubleVector real = evenReal.sub(oddImaginary);
        DoubleVector imaginary = evenImaginary.add(oddReal);
        DoubleVector cos = broadcast(SPECIES, twiddles[twiddle]);
        DoubleVector sin = broadcast(SPECIES, twiddles[twiddle + 1]);
        real.mul(cos).sub(imaginary.mul(sin)).intoArray(batch, b);
        real.fma(sin, imaginary.mul(cos)).intoArray(batch, b + IMAGINARY);

        real = evenReal.add(oddImaginary);
        imaginary = evenImaginary.sub(oddReal);
        cos = broadcast(SPECIES, twiddles[2 * twiddle]);
        sin = broadcast(SPECIES, twiddles[2 * twiddle + 1]);
        real.mul(cos).sub(imaginary.mul(sin)).intoArray(batch, c);
        real.fma(sin, imaginary.mul(cos)).intoArray(batch, c + IMAGINARY);
    }

    /** Also leaves frequency zero, which is the sum of all. */
    private void pair(double[] batch, int at, int apart) {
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
    private void combine(int r, double[] batch, int at, int apart, int twiddle) {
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
