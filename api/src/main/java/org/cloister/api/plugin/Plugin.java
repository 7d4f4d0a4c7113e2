package org.cloister.api.plugin;

import java.util.List;
import java.util.Optional;

/** What every provider tells about itself. */
public interface Plugin {
    /**
     * The name that recipes and commands use: lower-case letters, digits and hyphens. It is unique among the plugins of
     * its kind, and among all those that take their options from {@code [options.NAME]}.
     */
    String name();

    /** One line for lists and help. */
    String description();

    /** The options that a recipe may set: in {@code [options.NAME]}, or where it names the plugin. */
    default List<Option<?>> options() {
        return List.of();
    }

    /** Why the plugin cannot run on this machine and what to do about it; empty if it can run. */
    default Optional<String> whyUnavailable() {
        return Optional.empty();
    }
}
