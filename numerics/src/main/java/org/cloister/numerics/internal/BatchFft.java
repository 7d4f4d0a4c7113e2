package org.cloister.numerics.internal;

import java.util.ArrayList;
import java.util.List;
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

    /** The transform on SIMD, if there is SIMD. It is quickest for a length with small factors. */
    static Optional<BatchFft> onSimd(int length) {
        return Kernels.BEST.isSimd() ? Optional.of(new MixedRadixFft(length)) : Optional.empty();
    }

    /** A frequency brought into the first period. It is seldom more than one away, and a division is slow. */
    static int wrapped(int k, int length) {
        int raised = k < 0 ? k + length : k;
        return raised >= 0 && raised < length ? raised : Math.floorMod(k, length);
    }

    /** The odd primes of a length, each as often as it divides that. */
    static List<Integer> oddFactors(int length) {
        List<Integer> factors = new ArrayList<>();
        int rest = length >> Integer.numberOfTrailingZeros(length);
        for (int prime = 3; rest > 1; prime += 2) {
            for (; rest % prime == 0; rest /= prime) {
                factors.add(prime);
            }
        }
        return factors;
    }
}
