package org.cloister.engine;

import com.google.inject.AbstractModule;
import com.google.inject.multibindings.MapBinder;
import org.cloister.api.plugin.Plugin;

/** Gathers the providers of each kind in a map by name, for the {@link Composer}. */
final class PluginModule extends AbstractModule {
    private final Plugins plugins;

    PluginModule(Plugins plugins) {
        this.plugins = plugins;
    }

    @Override
    protected void configure() {
        for (PluginKind kind : PluginKind.values()) {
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
