package org.cloister.api.mode;

import java.util.Map;
import org.cloister.api.plugin.Options;
import org.cloister.api.plugin.Plugin;

/** Makes a {@link Mode}. A recipe names it in the setting {@code modes}. */
public interface ModeProvider extends Plugin {
    /** A mode for one run. */
    Mode bind(Options options);

    /** What it needs the files' readers to be told. The recipe's own {@code reader-options} win. */
    default Map<String, String> readerOptions(Options options) {
        return Map.of();
    }
}
