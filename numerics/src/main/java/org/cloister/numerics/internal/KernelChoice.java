package org.cloister.numerics.internal;

/** Picks SIMD kernels where the JVM and the processor have them. */
final class KernelChoice {
    private KernelChoice() {}

    static Kernels best() {
        if (ModuleLayer.boot().findModule("jdk.incubator.vector").isEmpty()) {
            return new ScalarKernels("scalar; start Java with --add-modules jdk.incubator.vector for SIMD");
        }
        return SimdKernels.areFast()
                ? new SimdKernels()
                : new ScalarKernels("scalar; this processor has no vectors with fused multiply-add");
    }
}
