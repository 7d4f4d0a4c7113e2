package org.cloister.nfft;

import com.sun.jna.Function;
import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import java.util.List;
import org.cloister.api.InputException;

/** The functions of NFFT3 that a plan needs. It is under the GPL, so it is loaded at run time and never bundled. */
record Nfft3Library(Function init, Function precompute, Function forward, Function adjoint, Function release) {
    /** {@link Nfft3Plan} reads the struct by the offsets of 3.5, so no earlier version is trusted. */
    private static final int MAJOR_VERSION = 3;

    private static final int LEAST_MINOR_VERSION = 5;

    /**
     * Loads the first of some library names or paths that exists.
     *
     * @throws InputException saying why none would do
     */
    static Nfft3Library load(List<String> candidates) {
        for (String candidate : candidates) {
            NativeLibrary library;
            try {
                library = NativeLibrary.getInstance(candidate);
            } catch (LinkageError e) {
                continue;
            }
            try {
                return of(library);
            } catch (UnsatisfiedLinkError e) {
                throw new InputException(candidate + " is not the double-precision NFFT3 library", e);
            }
        }
        throw new InputException(candidates.get(0) + " was not found, or FFTW is missing beside it");
    }

    /** {@link Nfft3Plan} reads the plan's fields where these versions keep them on a 64-bit machine. */
    private static Nfft3Library of(NativeLibrary library) {
        int[] major = new int[1];
        int[] minor = new int[1];
        library.getFunction("nfft_get_version").invokeVoid(new Object[] {major, minor, new int[1]});
        if (major[0] != MAJOR_VERSION || minor[0] < LEAST_MINOR_VERSION || Native.POINTER_SIZE != Long.BYTES) {
            throw new InputException("NFFT %d.%d for %d bits is installed, and the 64-bit 3.5 is needed"
                    .formatted(major[0], minor[0], Byte.SIZE * Native.POINTER_SIZE));
        }
        return new Nfft3Library(
                library.getFunction("nfft_init_guru"),
                library.getFunction("nfft_precompute_one_psi"),
                library.getFunction("nfft_trafo"),
                library.getFunction("nfft_adjoint"),
                library.getFunction("nfft_finalize"));
    }
}
