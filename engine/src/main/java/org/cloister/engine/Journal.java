package org.cloister.engine;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** What a run notes down as it goes. */
final class Journal {
    final List<RoundResult> rounds = new ArrayList<>();
    final Map<String, String> reasons = new LinkedHashMap<>();
    final Set<String> warnings = new LinkedHashSet<>();

    void explain(String topic, String format, Object... values) {
        reasons.put(topic, String.format(Locale.ROOT, format, values));
    }

    void warn(String format, Object... values) {
        warnings.add(String.format(Locale.ROOT, format, values));
    }
}
