package org.cloister.engine;

import java.util.Locale;
import org.cloister.api.InputException;

/** Refuses work that cannot fit, before any of it is done. */
final class Memory {
    private static final double BYTES_PER_GIGABYTE = 1e9;

    private Memory() {}

    static void require(String what, double bytes) {
        double heap = (double) Runtime.getRuntime().maxMemory();
        if (bytes > heap) {
            throw new InputException(String.format(
                    Locale.ROOT,
                    "%s needs about %.2f GB of memory, and Java may use %.2f GB; use fewer pixels, "
                            + "average the data, or raise -Xmx",
                    what,
                    bytes / BYTES_PER_GIGABYTE,
                    heap / BYTES_PER_GIGABYTE));
        }
    }
}
