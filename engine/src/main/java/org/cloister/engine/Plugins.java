package org.cloister.engine;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.ServiceLoader;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.cloister.api.InputException;
import org.cloister.api.plugin.Plugin;

/** An immutable set of providers with unique names. */
public final class Plugins {
    private final SortedMap<String, Plugin> byName = new TreeMap<>();

    private Plugins(Collection<? extends Plugin> providers) {
        for (Plugin provider : providers) {
            Plugin rival = byName.putIfAbsent(provider.name(), provider);
            if (rival != null && !rival.getClass().equals(provider.getClass())) {
                throw new InputException("two plugins are named '%s': %s and %s"
                        .formatted(
                                provider.name(),
                                rival.getClass().getName(),
                                provider.getClass().getName()));
            }
        }
    }

    /** Every provider that {@link ServiceLoader} finds on the class path. */
    public static Plugins discover() {
        List<Plugin> found = new ArrayList<>();
        for (PluginKind kind : PluginKind.values()) {
            ServiceLoader.load(kind.type(), Plugins.class.getClassLoader()).forEach(found::add);
        }
        return new Plugins(found);
    }

    /** Just these providers. */
    public static Plugins of(Plugin... providers) {
        return new Plugins(List.of(providers));
    }

    /** These plugins and one more. */
    public Plugins with(Plugin provider) {
        return new Plugins(
                Stream.concat(byName.values().stream(), Stream.of(provider)).toList());
    }

    /** The providers of one type, in order of name. */
    public <P extends Plugin> List<P> all(Class<P> type) {
        return byName.values().stream().filter(type::isInstance).map(type::cast).toList();
    }
}
