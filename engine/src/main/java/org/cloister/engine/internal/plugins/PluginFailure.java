package org.cloister.engine.internal.plugins;

import org.cloister.api.InputException;
import org.jspecify.annotations.Nullable;

/** The cause of an {@link InputException} for which a plugin is to blame, and not the data. */
public final class PluginFailure extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private PluginFailure(String message, @Nullable Throwable cause) {
        super(message, cause);
    }

    /** The exception to throw. Its message should name the plugin. */
    public static InputException of(String message, @Nullable Throwable cause) {
        return new InputException(message, new PluginFailure(message, cause));
    }

    public static boolean isBehind(Throwable thrown) {
        Throwable cause = thrown.getCause();
        return cause instanceof PluginFailure || (cause != null && isBehind(cause));
    }
}
