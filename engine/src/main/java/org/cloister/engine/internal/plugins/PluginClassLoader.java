package org.cloister.engine.internal.plugins;

import java.net.URL;
import java.net.URLClassLoader;
import org.cloister.api.plugin.Plugin;

/** Sees the JDK, its own jars and the host's API, and nothing else, so a plugin can bring any version of a library. */
final class PluginClassLoader extends URLClassLoader {
    /** Marks a plugin's frames in a stack trace. */
    static final String NAME = "cloister-plugin";

    static final String API_PREFIX = "org.cloister.api.";

    static {
        registerAsParallelCapable();
    }

    PluginClassLoader(URL[] jars) {
        super(NAME, jars, getPlatformClassLoader());
    }

    /** The API is always the host's, even if the plugin carries a copy: otherwise no provider could be cast to it. */
    @Override
    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        return name.startsWith(API_PREFIX)
                ? Class.forName(name, false, Plugin.class.getClassLoader())
                : super.loadClass(name, resolve);
    }
}
