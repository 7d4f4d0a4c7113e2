package org.cloister.engine.internal.sky;

import java.util.List;
import java.util.stream.Stream;
import org.cloister.engine.internal.recipe.Component;

/**
 * One shape of a sky of shapes alone, with the indices of its {@link Unknown}s. Tied parts share some.
 *
 * @param own those beside its flux and its place
 */
public record ShapePart(Component component, int flux, int east, int north, List<Integer> own) {
    public String label() {
        return component.label();
    }

    public List<Integer> all() {
        return Stream.concat(Stream.of(flux, east, north), own.stream()).toList();
    }

    /** Whether the model says the same of both, so that they can change places. */
    public boolean isLike(ShapePart other) {
        return component.name().equals(other.component.name())
                && component.arguments().equals(other.component.arguments());
    }
}
