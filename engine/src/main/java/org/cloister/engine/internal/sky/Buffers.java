package org.cloister.engine.internal.sky;

import java.util.Arrays;
import java.util.stream.Stream;
import org.cloister.api.plugin.VisibilityBuffer;
import org.cloister.numerics.internal.Kernels;

/** Arithmetic on whole buffers of visibilities. */
public final class Buffers {
    private Buffers() {}

    /** Zeros, with or without Q, U and V. */
    static VisibilityBuffer of(int size, boolean isPolarised) {
        return isPolarised ? VisibilityBuffer.polarised(size) : new VisibilityBuffer(size);
    }

    /** Zeros for the samples and the Stokes parameters of another buffer. */
    public static VisibilityBuffer like(VisibilityBuffer other) {
        return of(other.size(), !other.polarisation().isEmpty());
    }

    static int stokesCount(VisibilityBuffer buffer) {
        return 1 + buffer.polarisation().size();
    }

    /** The buffer of I, Q, U or V, counted from zero. */
    static VisibilityBuffer stokes(VisibilityBuffer buffer, int index) {
        return index == 0 ? buffer : buffer.polarisation().get(index - 1);
    }

    public static VisibilityBuffer copyOf(VisibilityBuffer source) {
        VisibilityBuffer copy = like(source);
        copy(source, copy);
        return copy;
    }

    /** Whether no number is NaN or infinite. */
    public static boolean isFinite(double[]... arrays) {
        return Stream.of(arrays).flatMapToDouble(Arrays::stream).allMatch(Double::isFinite);
    }

    public static boolean isFinite(VisibilityBuffer buffer) {
        return isFinite(buffer.real(), buffer.imaginary())
                && buffer.polarisation().stream().allMatch(Buffers::isFinite);
    }

    /** Copies as many values as both have. */
    static void copy(VisibilityBuffer from, VisibilityBuffer to) {
        int count = Math.min(from.size(), to.size());
        System.arraycopy(from.real(), 0, to.real(), 0, count);
        System.arraycopy(from.imaginary(), 0, to.imaginary(), 0, count);
        for (int s = 1; s < Math.min(stokesCount(from), stokesCount(to)); s++) {
            copy(stokes(from, s), stokes(to, s));
        }
    }

    static void scale(VisibilityBuffer buffer, double factor) {
        for (int i = 0; i < buffer.size(); i++) {
            buffer.real()[i] *= factor;
            buffer.imaginary()[i] *= factor;
        }
        for (VisibilityBuffer stokes : buffer.polarisation()) {
            scale(stokes, factor);
        }
    }

    /** Re Σ a · conj(b), over the Stokes parameters that both have. */
    public static double dot(VisibilityBuffer a, VisibilityBuffer b) {
        double sum = Kernels.BEST.dot(a.real(), b.real()) + Kernels.BEST.dot(a.imaginary(), b.imaginary());
        for (int s = 1; s < Math.min(stokesCount(a), stokesCount(b)); s++) {
            sum += dot(stokes(a, s), stokes(b, s));
        }
        return sum;
    }
}
