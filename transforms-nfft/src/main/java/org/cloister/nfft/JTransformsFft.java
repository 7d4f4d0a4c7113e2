package org.cloister.nfft;

import org.cloister.numerics.internal.BatchFft;
import org.cloister.numerics.internal.Kernels;
import org.jtransforms.fft.DoubleFFT_1D;

/** A batch transformed one sequence at a time by JTransforms, which is the quickest way without SIMD. */
final class JTransformsFft implements BatchFft {
    private final int length;
    private final DoubleFFT_1D fft;
    private final double[] sequence;

    JTransformsFft(int length) {
        this.length = length;
        fft = new DoubleFFT_1D(length);
        sequence = new double[2 * length];
    }

    @Override
    public void transform(double[] batch) {
        for (int lane = 0; lane < Kernels.BLOCK; lane++) {
            for (int j = 0; j < length; j++) {
                sequence[2 * j] = batch[j * ENTRY + lane];
                sequence[2 * j + 1] = batch[j * ENTRY + Kernels.BLOCK + lane];
            }
            fft.complexInverse(sequence, false);
            for (int k = 0; k < length; k++) {
                batch[k * ENTRY + lane] = sequence[2 * k];
                batch[k * ENTRY + Kernels.BLOCK + lane] = sequence[2 * k + 1];
            }
        }
    }

    @Override
    public int entryOf(int k) {
        return BatchFft.wrapped(k, length);
    }
}
