package org.cloister.engine;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** One {@code [[step]]} of a recipe. */
interface Step {
    /** The value of the step's {@code kind} key. */
    String kind();

    /** The step's other keys, as they are written. A list of maps is written as tables of its own. */
    Map<String, Object> toMap();

    /** About how long it takes, in iterations, for sharing out the progress bar. */
    default int effort() {
        return 1;
    }

    /** The rounds that the step is, or holds. */
    default List<Round> rounds() {
        return List.of();
    }

    /** The step with each of its rounds changed, or left out where the change gives none. */
    default Optional<Step> withRounds(Function<Round, Optional<Round>> change) {
        return Optional.of(this);
    }

    void run(Run run);
}
