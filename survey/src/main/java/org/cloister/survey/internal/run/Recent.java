package org.cloister.survey.internal.run;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The last few values that were loaded. Threads that want the same one load it once; others do not wait for it. */
final class Recent<K, V> {
    private final int capacity;
    private final Function<K, V> loader;
    private final Map<K, Slot> slots = new LinkedHashMap<>(16, 0.75f, true);

    private final class Slot {
        private @Nullable V value;

        synchronized V get(K key) {
            if (value == null) {
                value = loader.apply(key);
            }
            return value;
        }
    }

    Recent(int capacity, Function<K, V> loader) {
        this.capacity = capacity;
        this.loader = loader;
    }

    V get(K key) {
        return slotOf(key).get(key);
    }

    private synchronized Slot slotOf(K key) {
        Slot slot = slots.computeIfAbsent(key, unused -> new Slot());
        if (slots.size() > capacity) {
            slots.remove(slots.keySet().iterator().next());
        }
        return slot;
    }
}
