package org.cloister.engine.internal.plugins;

import com.google.inject.AbstractModule;
import com.google.inject.Injector;
import com.google.inject.Key;
import com.google.inject.multibindings.MapBinder;
import com.google.inject.util.Types;
import java.util.List;
import java.util.Map;
import org.cloister.api.plugin.Plugin;

/** Gathers the providers of each kind in a map by name, for {@link Providers}. */
public final class PluginModule extends AbstractModule {
    /** Lists the providers of a type. */
    public interface Lister {
        <P extends Plugin> List<P> all(Class<P> type);
    }

    private final Lister plugins;

    public PluginModule(Lister plugins) {
        this.plugins = plugins;
    }

    /** What an injector with this module has gathered of one kind, by name. */
    public static Map<?, ?> gathered(Injector injector, ExtensionPoint kind) {
        return (Map<?, ?>) injector.getInstance(Key.get(Types.mapOf(String.class, kind.type())));
    }

    @Override
    protected void configure() {
        for (ExtensionPoint kind : ExtensionPoint.values()) {
            bindAll(kind.type());
        }
    }

    private <P extends Plugin> void bindAll(Class<P> type) {
        MapBinder<String, P> byName = MapBinder.newMapBinder(binder(), String.class, type);
        for (P provider : plugins.all(type)) {
            // Unlike toInstance, this does not search the provider's class for members to inject, which is slow.
            byName.addBinding(provider.name()).toProvider(() -> provider);
        }
    }
}
