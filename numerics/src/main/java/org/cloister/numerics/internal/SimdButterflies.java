package org.cloister.numerics.internal;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.cloister.numerics.internal.BatchFft.ENTRY;
import static org.cloister.numerics.internal.Kernels.BLOCK;
import static org.cloister.numerics.internal.Lanes.LANES;
import static org.cloister.numerics.internal.Lanes.SPECIES;

import jdk.incubator.vector.DoubleVector;

/**
 * The stages of {@link MixedRadixFft} for the common radices. The twiddles are the cosine and sine of each multiple of
 * a turn over the whole transform's length.
 */
final class SimdButterflies {
    /** How far an entry's imaginary parts lie after its real ones. */
    private static final int IMAGINARY = BLOCK;

    private SimdButterflies() {}

    /** Splits each part of some entries into sequences whose transforms are the frequencies 0, 2, 1 and 3 modulo 4. */
    static void splitInFour(double[] batch, int first, int size, int part, double[] twiddles) {
        int apart = part / 4 * ENTRY;
        int turn = twiddles.length / part;
        for (int i = 0; i < size / 4 * BLOCK; i += LANES) {
            int j = i / BLOCK & (part / 4 - 1);
            int a = (first + 4 * (i / BLOCK) - 3 * j) * ENTRY + i % BLOCK;
            int twiddle = j * turn;
            int b = a + apart;
            int c = b + apart;
            int d = c + apart;
            DoubleVector near = fromArray(SPECIES, batch, a);
            DoubleVector far = fromArray(SPECIES, batch, c);
            DoubleVector evenSumReal = near.add(far);
            DoubleVector evenGapReal = near.sub(far);
            near = fromArray(SPECIES, batch, a + IMAGINARY);
            far = fromArray(SPECIES, batch, c + IMAGINARY);
            DoubleVector evenSumImaginary = near.add(far);
            DoubleVector evenGapImaginary = near.sub(far);
            near = fromArray(SPECIES, batch, b);
            far = fromArray(SPECIES, batch, d);
            DoubleVector oddSumReal = near.add(far);
            DoubleVector oddGapReal = near.sub(far);
            near = fromArray(SPECIES, batch, b + IMAGINARY);
            far = fromArray(SPECIES, batch, d + IMAGINARY);
            DoubleVector oddSumImaginary = near.add(far);
            DoubleVector oddGapImaginary = near.sub(far);
            evenSumReal.add(oddSumReal).intoArray(batch, a);
            evenSumImaginary.add(oddSumImaginary).intoArray(batch, a + IMAGINARY);
            DoubleVector real = evenSumReal.sub(oddSumReal);
            DoubleVector imaginary = evenSumImaginary.sub(oddSumImaginary);
            DoubleVector cos = broadcast(SPECIES, twiddles[2 * twiddle]);
            DoubleVector sin = broadcast(SPECIES, twiddles[2 * twiddle + 1]);
            real.mul(cos).sub(imaginary.mul(sin)).intoArray(batch, b);
            real.fma(sin, imaginary.mul(cos)).intoArray(batch, b + IMAGINARY);
            real = evenGapReal.sub(oddGapImaginary);
            imaginary = evenGapImaginary.add(oddGapReal);
            cos = broadcast(SPECIES, twiddles[twiddle]);
            sin = broadcast(SPECIES, twiddles[twiddle + 1]);
            real.mul(cos).sub(imaginary.mul(sin)).intoArray(batch, c);
            real.fma(sin, imaginary.mul(cos)).intoArray(batch, c + IMAGINARY);
            real = evenGapReal.add(oddGapImaginary);
            imaginary = evenGapImaginary.sub(oddGapReal);
            cos = broadcast(SPECIES, twiddles[3 * twiddle]);
            sin = broadcast(SPECIES, twiddles[3 * twiddle + 1]);
            real.mul(cos).sub(imaginary.mul(sin)).intoArray(batch, d);
            real.fma(sin, imaginary.mul(cos)).intoArray(batch, d + IMAGINARY);
        }
    }

    /** Leaves three sequences whose transforms are the frequencies 0, 1 and 2 modulo 3. */
    static void splitInThree(double[] batch, int first, int size, double[] twiddles) {
        int apart = size / 3 * ENTRY;
        int turn = twiddles.length / size;
        DoubleVector rootCos = broadcast(SPECIES, -0.5);
        DoubleVector rootSin = broadcast(SPECIES, Math.sqrt(0.75));
        for (int i = 0; i < size / 3 * BLOCK; i += LANES) {
            int a = (first + i / BLOCK) * ENTRY + i % BLOCK;
            int twiddle = i / BLOCK * turn;
            int b = a + apart;
            int c = b + apart;
            DoubleVector zeroth = fromArray(SPECIES, batch, a);
            DoubleVector near = fromArray(SPECIES, batch, b);
            DoubleVector far = fromArray(SPECIES, batch, c);
            DoubleVector sum = near.add(far);
            DoubleVector evenReal = sum.fma(rootCos, zeroth);
            DoubleVector oddReal = near.sub(far).mul(rootSin);
            zeroth.add(sum).intoArray(batch, a);
            zeroth = fromArray(SPECIES, batch, a + IMAGINARY);
            near = fromArray(SPECIES, batch, b + IMAGINARY);
            far = fromArray(SPECIES, batch, c + IMAGINARY);
            sum = near.add(far);
            DoubleVector evenImaginary = sum.fma(rootCos, zeroth);
            DoubleVector oddImaginary = near.sub(far).mul(rootSin);
            zeroth.add(sum).intoArray(batch, a + IMAGINARY);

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
    }

    static void splitPairs(double[] batch, int first, int size) {
        for (int pair = first * ENTRY; pair < (first + size) * ENTRY; pair += 2 * ENTRY) {
            for (int at = pair; at < pair + ENTRY; at += LANES) {
                DoubleVector near = fromArray(SPECIES, batch, at);
                DoubleVector far = fromArray(SPECIES, batch, at + ENTRY);
                near.add(far).intoArray(batch, at);
                near.sub(far).intoArray(batch, at + ENTRY);
            }
        }
    }
}
