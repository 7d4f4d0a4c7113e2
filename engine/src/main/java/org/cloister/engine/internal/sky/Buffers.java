package org.cloister.engine.internal.sky;

import java.util.Arrays;
import java.util.stream.Stream;
import org.cloister.api.plugin.VisibilityBuffer;
import org.cloister.numerics.internal.Kernels;

/** Arithmetic on whole buffers of visibilities. */
public final class Buffers {
    private Buffers() {}

    public static VisibilityBuffer copyOf(VisibilityBuffer source) {
        VisibilityBuffer copy = new VisibilityBuffer(source.size());
        copy(source, copy);
        return copy;
    }

    /** Whether no number is NaN or infinite. */
    public static boolean isFinite(double[]... arrays) {
        return Stream.of(arrays).flatMapToDouble(Arrays::stream).allMatch(Double::isFinite);
    }

    public static boolean isFinite(VisibilityBuffer buffer) {
        return isFinite(buffer.real(), buffer.imaginary());
    }

    /** Copies as many values as both have. */
    static void copy(VisibilityBuffer from, VisibilityBuffer to) {
        int count = Math.min(from.size(), to.size());
        System.arraycopy(from.real(), 0, to.real(), 0, count);
        System.arraycopy(from.imaginary(), 0, to.imaginary(), 0, count);
    }

    static void scale(VisibilityBuffer buffer, double factor) {
        for (int i = 0; i < buffer.size(); i++) {
            buffer.real()[i] *= factor;
            buffer.imaginary()[i] *= factor;
        }
    }

    /** Re Σ a · conj(b). */
    public static double dot(VisibilityBuffer a, VisibilityBuffer b) {
        return Kernels.BEST.dot(a.real(), b.real()) + Kernels.BEST.dot(a.imaginary(), b.imaginary());
    }
}
