package org.cloister.numerics.internal;

import java.util.Optional;

/**
 * Z(k) = Σ z(j) · exp(+2πi·jk/length) for {@link Kernels#BLOCK} sequences side by side, in place. Entry j of a batch
 * holds the real part of each sequence's z(j), and then the imaginary parts. One thread at a time may use it.
 */
public interface BatchFft {
    /** The number of doubles in an entry. */
    int ENTRY = 2 * Kernels.BLOCK;

    void transform(double[] batch);

    /** The entry that holds Z(k) afterwards, for any k, negative too. */
    int entryOf(int k);

    /** The transform on SIMD, if there is SIMD. The length is a power of two. */
    static Optional<BatchFft> onSimd(int length) {
        return Kernels.BEST.isSimd() ? Optional.of(new SimdFft(length)) : Optional.empty();
    }
}
