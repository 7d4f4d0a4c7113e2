package org.cloister.api.sky;

import org.cloister.api.plugin.Options;
import org.cloister.api.plugin.Plugin;

/**
 * Makes a {@link Shape}. A recipe names it in the setting {@code shapes}.
 *
 * <p>A text option may have the name of a parameter. It is then set whenever the model names that parameter, which lets
 * a shape have it only on request.
 */
public interface ShapeProvider extends Plugin {
    Shape bind(SkyContext context, Options options);
}
