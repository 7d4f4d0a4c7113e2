package org.cloister.engine.internal.plugins;

import com.google.inject.Guice;
import com.google.inject.Injector;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.cloister.api.InputException;
import org.cloister.api.plugin.Optimizer;
import org.cloister.api.plugin.Plugin;
import org.jspecify.annotations.Nullable;

/** Looks providers up by kind and name. Guice starts on first use, so a job that only reads never pays for it. */
public final class Providers {
    private final PluginModule.Lister plugins;
    private final UnaryOperator<Optimizer> wrapper;
    private final Map<ExtensionPoint, Map<?, ?>> byKind = new EnumMap<>(ExtensionPoint.class);
    private @Nullable Injector injector;

    public Providers(PluginModule.Lister plugins) {
        this(plugins, UnaryOperator.identity());
    }

    /** With something to put around every optimizer that a run binds. */
    public Providers(PluginModule.Lister plugins, UnaryOperator<Optimizer> wrapper) {
        this.plugins = plugins;
        this.wrapper = wrapper;
    }

    public Optimizer wrapped(Optimizer optimizer) {
        return wrapper.apply(optimizer);
    }

    /** The providers of one kind, whether or not they are available. */
    public <P extends Plugin> Map<String, P> byName(Class<P> type) {
        Map<String, P> all = new LinkedHashMap<>();
        gathered(ExtensionPoint.of(type)).forEach((name, provider) -> all.put(name.toString(), type.cast(provider)));
        return all;
    }

    /**
     * One provider.
     *
     * @throws InputException if it is unavailable, or unknown; that lists the names that exist
     */
    public <P extends Plugin> P get(Class<P> type, String name) {
        ExtensionPoint kind = ExtensionPoint.of(type);
        Object found = gathered(kind).get(name);
        if (found == null) {
            throw InputException.unknownName(kind.label(), name, byName(type).keySet());
        }
        P provider = type.cast(found);
        provider.whyUnavailable().ifPresent(reason -> {
            throw new InputException("the " + kind.label() + " '" + name + "' is not available: " + reason);
        });
        return provider;
    }

    /** A provider that a setting stands for. It works however narrow the set, since the engine's own loader has it. */
    public <P extends Plugin> P standard(Class<P> type, String name) {
        if (gathered(ExtensionPoint.of(type)).containsKey(name)) {
            return get(type, name);
        }
        return Services.onClassPath(Providers.class.getClassLoader()).offers(type, fault -> {}).stream()
                .filter(offer -> offer.name().equals(name))
                .map(offer -> type.cast(offer.provider()))
                .findFirst()
                .orElseThrow(() -> new InputException(
                        "the recipe needs the plugin '" + name + "'; put cloister-sky-models on the class path"));
    }

    private synchronized Map<?, ?> gathered(ExtensionPoint kind) {
        if (injector == null) {
            injector = Guice.createInjector(new PluginModule(plugins));
        }
        Injector started = injector;
        return byKind.computeIfAbsent(kind, each -> PluginModule.gathered(started, each));
    }
}
