package org.cloister.api.sky;

import org.cloister.api.InputException;
import org.cloister.api.plugin.Options;
import org.cloister.api.plugin.Plugin;

/** Makes a {@link Corruption}. A recipe names it in the setting {@code corruptions}. */
public interface CorruptionProvider extends Plugin {
    /**
     * Prepares the corruption for some data.
     *
     * @throws InputException if it cannot apply to them, saying why
     */
    Corruption bind(CorruptionContext context, Options options);
}
