package org.cloister.api.sky;

import org.cloister.api.plugin.Options;
import org.cloister.api.plugin.Plugin;

/** Makes a {@link SkyEffect}. A recipe names it in the setting {@code sky-effects}. */
public interface SkyEffectProvider extends Plugin {
    SkyEffect bind(SkyEffectContext context, Options options);
}
