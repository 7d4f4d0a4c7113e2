package org.cloister.api.internal;

import java.util.Locale;
import org.cloister.api.InputException;

/** Refuses data that cannot fit in memory, before any is taken. */
public final class Heap {
    private static final double BYTES_PER_GIGABYTE = 1e9;

    private Heap() {}

    public static boolean holds(double bytes) {
        return bytes <= (double) Runtime.getRuntime().maxMemory();
    }

    /** Throws an {@link InputException} that names what is too large, and a remedy other than more memory. */
    public static void require(double bytes, String what, String remedy) {
        if (!holds(bytes)) {
            throw new InputException(String.format(
                    Locale.ROOT,
                    "%s would need about %.2f GB of memory, and Java may use %.2f GB; %s, or raise -Xmx",
                    what,
                    bytes / BYTES_PER_GIGABYTE,
                    (double) Runtime.getRuntime().maxMemory() / BYTES_PER_GIGABYTE,
                    remedy));
        }
    }
}
