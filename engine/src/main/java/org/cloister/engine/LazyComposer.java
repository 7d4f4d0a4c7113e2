package org.cloister.engine;

import com.google.inject.Guice;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Starts Guice on first use, so that a job that only reads a file never pays for it. */
final class LazyComposer implements Supplier<Composer> {
    private final Plugins plugins;
    private @Nullable Composer composer;

    LazyComposer(Plugins plugins) {
        this.plugins = plugins;
    }

    @Override
    public synchronized Composer get() {
        if (composer == null) {
            composer = Guice.createInjector(new PluginModule(plugins)).getInstance(Composer.class);
        }
        return composer;
    }
}
