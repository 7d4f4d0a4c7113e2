package org.cloister.engine.internal.plugins;

import java.util.List;
import java.util.function.Consumer;
import org.cloister.api.plugin.Plugin;

/** Somewhere that providers come from. */
public interface PluginSource {
    /** A provider whose name, description and options are known to be sound, and where it came from. */
    record Offer(Class<? extends Plugin> kind, String name, Plugin provider, String origin) {}

    /** Makes the providers of one kind. What cannot be made is told to {@code faults}, and never thrown. */
    List<Offer> offers(Class<? extends Plugin> kind, Consumer<String> faults);
}
