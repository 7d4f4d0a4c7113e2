package org.cloister.engine.internal.recipe;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.cloister.api.InputException;

/** Rounds that run one after another, inside a larger step. */
public record Schedule(List<Round> rounds) {
    /** What is said when closure-only has taken every term away. */
    public static InputException nothingLeftToFit() {
        return new InputException(
                "closure-only leaves nothing to fit: station gains change every data term of the recipe");
    }

    public long iterations() {
        return rounds.stream().mapToLong(Round::iterations).sum();
    }

    public Round last() {
        return rounds.get(rounds.size() - 1);
    }

    public List<Map<String, Object>> toMaps() {
        return rounds.stream().map(Round::toMap).toList();
    }

    public Schedule with(Function<Round, Optional<Round>> change) {
        List<Round> changed =
                rounds.stream().flatMap(round -> change.apply(round).stream()).toList();
        if (changed.isEmpty()) {
            throw nothingLeftToFit();
        }
        return new Schedule(changed);
    }
}
