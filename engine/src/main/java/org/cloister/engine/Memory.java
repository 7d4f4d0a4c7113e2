package org.cloister.engine;

import org.cloister.api.internal.Heap;

/** Refuses work that cannot fit, before any of it is done. */
final class Memory {

    private Memory() {}

    static void require(String what, double bytes) {
        Heap.require(bytes, what, "use fewer pixels, average the data");
    }
}
