package org.cloister.engine.internal.recipe;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** One {@code [[step]]} of a recipe. */
public sealed interface StepPlan permits Round, NamedStep {
    /** The value of the step's {@code kind} key. */
    String kind();

    /** The step's other keys, as they are written. A list of maps is written as tables of its own. */
    Map<String, Object> toMap();

    /** The rounds that the step is, or holds. */
    List<Round> rounds();

    /** The step with each of its rounds changed, or left out where the change gives none. */
    Optional<StepPlan> withRounds(Function<Round, Optional<Round>> change);

    default boolean is(BuiltInStep builtIn) {
        return kind().equals(builtIn.kind());
    }

    /** Whether it draws from a posterior. */
    default boolean samples() {
        return BuiltInStep.named(kind()).map(BuiltInStep::samples).orElse(false);
    }

    /** Whether nothing but settings comes out of it, so that a recipe that has them all does the same without it. */
    default boolean onlyChooses() {
        return BuiltInStep.named(kind()).map(BuiltInStep::onlyChooses).orElse(false);
    }
}
