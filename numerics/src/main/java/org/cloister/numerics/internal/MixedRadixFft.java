package org.cloister.numerics.internal;

import static org.cloister.numerics.internal.Lanes.LANES;

import java.util.Arrays;
import java.util.List;

/**
 * Decimation in frequency, by the length's odd factors and then by fours, with one sequence to a lane, so that no lanes
 * are ever shuffled. The result is left in digit-reversed order.
 */
final class MixedRadixFft implements BatchFft {
    /** A part with no more entries than this fits in a 32 kB cache, and is finished before the next is started. */
    private static final int CACHED_ENTRIES = 128;

    private final int length;

    /** The cosine and sine of 2π·j/length. */
    private final double[] twiddles;

    private final List<SimdOddSplit> oddSplits;
    private final int[] entries;

    MixedRadixFft(int length) {
        this.length = length;
        twiddles = new double[2 * length];
        for (int j = 0; j < length; j++) {
            twiddles[2 * j] = Math.cos(2 * Math.PI * j / length);
            twiddles[2 * j + 1] = Math.sin(2 * Math.PI * j / length);
        }
        oddSplits = BatchFft.oddFactors(length).stream().map(this::oddSplit).toList();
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

    private SimdOddSplit oddSplit(int radix) {
        int half = radix / 2;
        double[] roots = new double[2 * half * half];
        for (int i = 0; i < half * half; i++) {
            int turn = (1 + i / half) * (1 + i % half) % radix * (length / radix);
            roots[2 * i] = twiddles[2 * turn];
            roots[2 * i + 1] = twiddles[2 * turn + 1];
        }
        return new SimdOddSplit(radix, twiddles, roots, new double[2 * LANES * radix]);
    }

    private void splitOdd(double[] batch, int first, int size, int stage) {
        if (stage == oddSplits.size()) {
            splitEven(batch, first, size);
            return;
        }
        SimdOddSplit split = oddSplits.get(stage);
        if (split.radix() == 3) {
            SimdButterflies.splitInThree(batch, first, size, twiddles);
        } else {
            splitBy(split, batch, first, size);
        }
        for (int start = first; start < first + size; start += size / split.radix()) {
            splitOdd(batch, start, size / split.radix(), stage + 1);
        }
    }

    private void splitBy(SimdOddSplit split, double[] batch, int first, int size) {
        int apart = size / split.radix() * ENTRY;
        int turn = twiddles.length / size;
        for (int j = 0; j < size / split.radix(); j++) {
            for (int lane = 0; lane < Kernels.BLOCK; lane += LANES) {
                int at = (first + j) * ENTRY + lane;
                split.pair(batch, at, apart);
                for (int r = 1; r <= split.radix() / 2; r++) {
                    split.combine(r, batch, at, apart, j * turn);
                }
            }
        }
    }

    private void splitEven(double[] batch, int first, int size) {
        if (size > CACHED_ENTRIES) {
            SimdButterflies.splitInFour(batch, first, size, size, twiddles);
            for (int quarter = 0; quarter < 4; quarter++) {
                splitEven(batch, first + quarter * size / 4, size / 4);
            }
            return;
        }
        int part = size;
        for (; part >= 4; part /= 4) {
            SimdButterflies.splitInFour(batch, first, size, part, twiddles);
        }
        if (part == 2) {
            SimdButterflies.splitPairs(batch, first, size);
        }
    }
}
