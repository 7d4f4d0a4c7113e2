package org.cloister.numerics.internal;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.cloister.numerics.internal.Simd.LANES;
import static org.cloister.numerics.internal.Simd.SPECIES;

import java.util.Arrays;
import java.util.List;
import jdk.incubator.vector.DoubleVector;

/**
 * Decimation in frequency, by the length's odd factors and then by fours, with one sequence to a lane, so that no lanes
 * are ever shuffled. The result is left in digit-reversed order.
 */
final class SimdFft implements BatchFft {
    /** A part with no more entries than this fits in a 32 kB cache, and is finished before the next is started. */
    private static final int CACHED_ENTRIES = 128;

    /** How far an entry's imaginary parts lie after its real ones. */
    private static final int IMAGINARY = Kernels.BLOCK;

    private final int length;

    /** The cosine and sine of 2π·j/length. */
    private final double[] twiddles;

    private final List<SimdOddSplit> oddSplits;
    private final int[] entries;

    SimdFft(int length) {
        this.length = length;
        twiddles = new double[2 * length];
        for (int j = 0; j < length; j++) {
            twiddles[2 * j] = Math.cos(2 * Math.PI * j / length);
            twiddles[2 * j + 1] = Math.sin(2 * Math.PI * j / length);
        }
        oddSplits = BatchFft.oddFactors(length).stream()
                .map(radix -> new SimdOddSplit(radix, twiddles))
                .toList();
        entries = new int[length];
        Arrays.setAll(entries, this::reversed);
    }

    @Override
    public int entryOf(int k) {
        return entries[BatchFft.wrapped(k, length)];
    }

    @Override
    public void transform(double[] batch) {
        splitOdd(batch, 0, length, 0);
    }

    private int reversed(int frequency) {
        int entry = 0;
        int size = length;
        int rest = frequency;
        for (SimdOddSplit split : oddSplits) {
            size /= split.radix();
            entry += rest % split.radix() * size;
            rest /= split.radix();
        }
        return size == 1 ? entry : entry + (Integer.reverse(rest) >>> (Integer.numberOfLeadingZeros(size) + 1));
    }

    private void splitOdd(double[] batch, int first, int size, int stage) {
        if (stage == oddSplits.size()) {
            transform(batch, first, size);
            return;
        }
        SimdOddSplit split = oddSplits.get(stage);
        split.split(batch, first, size);
        for (int start = first; start < first + size; start += size / split.radix()) {
            splitOdd(batch, start, size / split.radix(), stage + 1);
        }
    }

    private void transform(double[] batch, int first, int size) {
        if (size > CACHED_ENTRIES) {
            splitInFour(batch, first, size, size);
            for (int quarter = 0; quarter < 4; quarter++) {
                transform(batch, first + quarter * size / 4, size / 4);
            }
            return;
        }
        int part = size;
        for (; part >= 4; part /= 4) {
            splitInFour(batch, first, size, part);
        }
        if (part == 2) {
            splitPairs(batch, first, size);
        }
    }

    /** Splits each part of some entries into sequences whose transforms are the frequencies 0, 2, 1 and 3 modulo 4. */
    private void splitInFour(double[] batch, int first, int size, int part) {
        int quarter = part / 4;
        int turn = 2 * (length / part);
        for (int i = 0; i < size / 4 * Kernels.BLOCK; i += LANES) {
            int entry = i / Kernels.BLOCK;
            int j = entry & (quarter - 1);
            butterfly(batch, (first + 4 * entry - 3 * j) * ENTRY + i % Kernels.BLOCK, quarter * ENTRY, j * turn);
        }
    }

    private void butterfly(double[] batch, int a, int apart, int twiddle) {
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

    private static void splitPairs(double[] batch, int first, int size) {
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
