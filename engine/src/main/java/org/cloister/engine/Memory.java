package org.cloister.engine;

import org.cloister.api.internal.Heap;

import java.util.Locale;
import org.cloister.api.InputException;

/** Refuses work that cannot fit, before any of it is done. */
final class Memory {
    
private Memory() {}

    static void require(String what, double bytes) {
        Heap.require(bytes, what, "use fewer pixels, average the data"); } }
