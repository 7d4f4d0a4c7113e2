package org.cloister.numerics.internal;

/** Picks SIMD kernels where the JVM and the processor have them. */
final class KernelChoice {
    private static final String VECTOR_MODULE = "jdk.incubator.vector";

    private KernelChoice() {}

    static Kernels best() {
        if (ModuleLayer.boot().findModule(VECTOR_MODULE).isEmpty() && !loadVectorModule()) {
            return new ScalarKernels("scalar; start Java with --add-modules " + VECTOR_MODULE + " for SIMD");
        }
        return Lanes.isFast()
                ? new SimdKernels()
                : new ScalarKernels("scalar; this processor has no vectors with fused multiply-add");
    }

    /**
     * Naming the module on Java's command line prints a warning that nothing turns off. So the launcher exports
     * jdk.internal.module instead, and the module is loaded here. Without that export this does nothing.
     */
    private static boolean loadVectorModule() {
        try {
            Class.forName("jdk.internal.module.Modules")
                    .getMethod("loadModule", String.class)
                    .invoke(null, VECTOR_MODULE);
            return true;
        } catch (ReflectiveOperationException e) {
            return false;
        }
    }
}
