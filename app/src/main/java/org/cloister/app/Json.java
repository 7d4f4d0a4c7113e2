package org.cloister.app;

import java.util.Map;

/** The library's class, under the name by which the plugin commands know it. */
final class Json {
    private Json() {}

    static String of(Object value) {
        return org.cloister.report.internal.Json.of(value);
    }

    static Map<String, Object> object(Object... keysAndValues) {
        return org.cloister.report.internal.Json.object(keysAndValues);
    }
}
