package org.cloister.api.sky;

import org.cloister.api.plugin.Options;
import org.cloister.api.plugin.Plugin;

/** Makes a {@link Shape}. A recipe names it in the setting {@code shapes}. */
public interface ShapeProvider extends Plugin {
    Shape bind(SkyContext context, Options options);
}
