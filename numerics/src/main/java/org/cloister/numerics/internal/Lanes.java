package org.cloister.numerics.internal;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The one vector shape of all SIMD code, which lies in the classes named Simd…, for the launcher to find.
 * No vector may cross a method call, because one that is not inlined is boxed.
 */
final class Lanes {
    /** The widest that a {@link Kernels#BLOCK} holds. */
    static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED.length() > Kernels.BLOCK
            ? DoubleVector.SPECIES_512
            : DoubleVector.SPECIES_PREFERRED;

    static final int LANES = SPECIES.length();

    /** Narrow vectors keep their running sums in pairs, so that 256 and 512 bits round alike. */
    static final boolean PAIRED = LANES < Kernels.BLOCK;

    static final int SUM_LANES = PAIRED ? 2 * LANES : LANES;

    private Lanes() {}

    /** Where vector code ends and plain code takes over, which is the same for every width. */
    static int wholeBlocks(int length) {
        return length - length % Kernels.BLOCK;
    }

    static double sumOfBlock(double[] lanes, int first) {
        return ((lanes[first] + lanes[first + 1]) + (lanes[first + 2] + lanes[first + 3]))
                + ((lanes[first + 4] + lanes[first + 5]) + (lanes[first + 6] + lanes[first + 7]));
    }

    /** x86 has fused multiply-add wherever it has 256-bit vectors of every type, and 64-bit ARM always has it. */
    static boolean isFast() {
        return LANES >= 4 || (LANES == 2 && "aarch64".equals(System.getProperty("os.arch")));
    }
}
