package org.cloister.engine;

import com.google.inject.AbstractModule;
import com.google.inject.Injector;
import com.google.inject.Provides;
import com.google.inject.Singleton;
import com.google.inject.multibindings.MapBinder;
import java.util.List;
import org.cloister.api.plugin.Plugin;
import org.cloister.engine.internal.plugins.ExtensionPoint;
import org.cloister.engine.internal.plugins.PluginModule;

/**
 * For a host that has Guice: binds {@link Imager} as a singleton. The host adds providers of its own, with whatever
 * they need injected, to the {@link MapBinder} from {@code String} to their interface, keyed by their names.
 */
public final class CloisterModule extends AbstractModule {
    private final Plugins plugins;

    /** A module with every plugin on the class path. */
    public CloisterModule() {
        this(Plugins.discover());
    }

    /** A module with the given plugins. */
    public CloisterModule(Plugins plugins) {
        this.plugins = plugins;
    }

    @Override
    protected void configure() {
        install(new PluginModule(plugins::all));
    }

    @Provides
    @Singleton
    Imager imager(Injector injector) {
        List<Plugin> given = plugins.all(Plugin.class);
        Plugins all = plugins;
        for (ExtensionPoint kind : ExtensionPoint.values()) {
            for (Object value : PluginModule.gathered(injector, kind).values()) {
                if (value instanceof Plugin provider && !given.contains(provider)) {
                    all = all.with(provider);
                }
            }
        }
        return Imager.create(all);
    }
}
