package org.cloister.survey.internal.plan;

import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;
import org.cloister.engine.Recipe;

/**
 * One setting and the values that it takes. A fixed setting is an axis with one level.
 *
 * @param key a key of {@link org.cloister.engine.Recipe#with}, or {@link #RECIPE} or {@link #TERMS}
 */
public record Axis(String key, List<Level> levels) implements Serializable {
    /** The axis whose values are whole recipes, as TOML. */
    static final String RECIPE = "recipe";

    /** The axis whose values are data terms, joined by commas. */
    static final String TERMS = "terms";

    /**
     * One value of a setting.
     *
     * @param label the value as the user knows it
     * @param value the value in a form that means the same on every machine, such as an absolute path
     */
    public record Level(String label, String value) implements Serializable {
        static Level of(String text) {
            return new Level(text, text);
        }
    }

    public boolean isVaried() {
        return levels.size() > 1;
    }

    /** A recipe with one setting changed. */
    static Recipe apply(Recipe recipe, String key, String value) {
        return key.equals(TERMS)
                ? recipe.withTerms(
                        Stream.of(value.split(",", -1)).map(String::strip).toList())
                : recipe.with(key, value);
    }
}
