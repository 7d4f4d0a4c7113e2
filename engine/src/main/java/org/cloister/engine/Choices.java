package org.cloister.engine;

import org.cloister.api.plugin.Option;

/** A recipe whose open settings are being filled, each with its reason. What the user gave is never changed. */
final class Choices {
    private final Recipe given;
    private final Journal journal;
    private Recipe recipe;

    Choices(Recipe given, Journal journal) {
        this.given = given;
        this.journal = journal;
        recipe = given;
    }

    Recipe recipe() {
        return recipe;
    }

    Journal journal() {
        return journal;
    }

    boolean isOpen(Option<?> setting) {
        return given.find(setting).isEmpty();
    }

    /** A recipe with a setting changed if it is open; nothing is chosen by it. */
    <T> Recipe tryOut(Recipe trial, Option<T> setting, T value) {
        return isOpen(setting) ? trial.with(setting, value) : trial;
    }

    <T> void set(Option<T> setting, T value, String reason, Object... values) {
        if (isOpen(setting)) {
            recipe = recipe.with(setting, value);
            journal.explain(setting.name(), reason, values);
        }
    }
}
