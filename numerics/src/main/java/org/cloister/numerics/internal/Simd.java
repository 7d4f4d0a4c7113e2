package org.cloister.numerics.internal;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The one vector shape of all SIMD code. No vector may cross a method call, because one that is not inlined is boxed.
 */
final class Simd {
    /** No wider than 256 bits, so that every x86 processor rounds alike. */
    static final VectorSpecies<Double> SPECIES =
            DoubleVector.SPECIES_PREFERRED.length() > 4 ? DoubleVector.SPECIES_256 : DoubleVector.SPECIES_PREFERRED;

    static final int LANES = SPECIES.length();

    private Simd() {}

    /** x86 has fused multiply-add wherever it has 256-bit vectors of every type, and 64-bit ARM always has it. */
    static boolean isFast() {
        return LANES == 4 || (LANES == 2 && "aarch64".equals(System.getProperty("os.arch")));
    }
}
