package org.cloister.nfft;

import com.sun.jna.Memory;
import com.sun.jna.Pointer;
import org.cloister.api.InputException;

/**
 * An {@code nfft_plan} and the native memory that it owns. It computes f_j = Σ f̂_k · exp(−2πi k·x_j), with k from
 * −N/2 to N/2 − 1 on each axis and x_j in [−½, ½). Complex arrays hold real and imaginary parts in turn.
 */
final class Nfft3Plan implements AutoCloseable {
    /** FFTW's planner is shared by the whole process, and only one thread may be in it. */
    private static final Object PLANNER = new Object();

    /** Well over the size of the struct, whose last fields differ between versions. */
    private static final int STRUCT_BYTES = 1024;

    /** The places of fields in the 64-bit {@code nfft_plan}, in bytes. */
    private static final int COEFFICIENT_COUNT_OFFSET = 0;

    private static final int POINT_COUNT_OFFSET = 8;
    private static final int COEFFICIENTS_OFFSET = 16;
    private static final int VALUES_OFFSET = 24;
    private static final int CUTOFF_OFFSET = 88;
    private static final int NODES_OFFSET = 120;

    /** Flags, as {@code nfft3.h} and {@code fftw3.h} define them. */
    private static final int PRE_PHI_HUT = 1;

    private static final int PRE_PSI = 1 << 4;
    private static final int MALLOC_X = 1 << 6;
    private static final int MALLOC_F_HAT = 1 << 7;
    private static final int MALLOC_F = 1 << 8;
    private static final int FFT_OUT_OF_PLACE = 1 << 9;
    private static final int FFTW_INIT = 1 << 10;
    private static final int FFTW_DESTROY_INPUT = 1;

    /** A measured plan would depend on the machine's load, and the last bits of the result with it. */
    private static final int FFTW_ESTIMATE = 1 << 6;

    private final Nfft3Library library;
    private final Nfft3Shape shape;
    private final Memory struct = new Memory(STRUCT_BYTES);
    private final Object[] arguments = {struct};

    Nfft3Plan(Nfft3Library library, Nfft3Shape shape) {
        this.library = library;
        this.shape = shape;
        struct.clear();
        int[] sizes = {shape.rows(), shape.columns()};
        int[] oversampled = {Nfft3Shape.OVERSAMPLING * sizes[0], Nfft3Shape.OVERSAMPLING * sizes[1]};
        int flags = PRE_PHI_HUT | PRE_PSI | MALLOC_X | MALLOC_F_HAT | MALLOC_F | FFT_OUT_OF_PLACE | FFTW_INIT;
        synchronized (PLANNER) {
            library.init().invokeVoid(new Object[] {
                struct,
                sizes.length,
                sizes,
                shape.points(),
                oversampled,
                shape.cutoff(),
                flags,
                FFTW_ESTIMATE | FFTW_DESTROY_INPUT
            });
        }
        if (struct.getLong(COEFFICIENT_COUNT_OFFSET) != (long) shape.rows() * shape.columns()
                || struct.getLong(POINT_COUNT_OFFSET) != shape.points()
                || struct.getLong(CUTOFF_OFFSET) != shape.cutoff()) {
            close();
            throw new InputException("this build of NFFT3 lays out its plan differently from 3.5; use nufft");
        }
    }

    Nfft3Shape shape() {
        return shape;
    }

    /** Sets each point's row and column coordinate, in turn. */
    void setNodes(double[] nodes) {
        array(NODES_OFFSET).write(0, nodes, 0, nodes.length);
        library.precompute().invokeVoid(arguments);
    }

    void forward(double[] coefficients, double[] values) {
        array(COEFFICIENTS_OFFSET).write(0, coefficients, 0, coefficients.length);
        library.forward().invokeVoid(arguments);
        array(VALUES_OFFSET).read(0, values, 0, values.length);
    }

    void adjoint(double[] values, double[] coefficients) {
        array(VALUES_OFFSET).write(0, values, 0, values.length);
        library.adjoint().invokeVoid(arguments);
        array(COEFFICIENTS_OFFSET).read(0, coefficients, 0, coefficients.length);
    }

    @Override
    public void close() {
        synchronized (PLANNER) {
            if (struct.valid()) {
                library.release().invokeVoid(arguments);
                struct.close();
            }
        }
    }

    private Pointer array(int offset) {
        if (!struct.valid()) {
            throw new IllegalStateException("the transform has been closed");
        }
        return struct.getPointer(offset);
    }
}
