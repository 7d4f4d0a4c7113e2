package org.cloister.engine;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** Rounds that run one after another, inside a larger step. */
record Schedule(List<Round> rounds) {
    int effort() {
        return rounds.stream().mapToInt(Round::effort).sum();
    }

    Round last() {
        return rounds.get(rounds.size() - 1);
    }

    List<Map<String, Object>> toMaps() {
        return rounds.stream().map(Round::toMap).toList();
    }

    Schedule with(Function<Round, Optional<Round>> change) {
        List<Round> changed =
                rounds.stream().flatMap(round -> change.apply(round).stream()).toList();
        if (changed.isEmpty()) {
            throw Preparation.nothingLeftToFit();
        }
        return new Schedule(changed);
    }
}
