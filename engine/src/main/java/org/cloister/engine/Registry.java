package org.cloister.engine;

import java.util.Map;
import org.cloister.api.InputException;
import org.cloister.api.plugin.Plugin;

/** The providers of one kind. A failed look-up lists the names that exist. */
record Registry<P extends Plugin>(PluginKind kind, Map<String, P> byName) {
    P get(String name) {
        P provider = byName.get(name);
        if (provider == null) {
            throw InputException.unknownName(kind.label(), name, byName.keySet());
        }
        provider.whyUnavailable().ifPresent(reason -> {
            throw new InputException("the " + kind.label() + " '" + name + "' is not available: " + reason);
        });
        return provider;
    }
}
