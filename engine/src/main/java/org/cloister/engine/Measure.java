package org.cloister.engine;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * The step that chooses, from quick images, every setting that is still open. Nothing but settings comes out of it, so
 * a recipe that has them all gives the same image without it.
 * @param scout finds the source in a field
 * @param polish fits it to the noise, for the noise and the gains to be measured against
 */
record Measure(Schedule scout, Schedule polish) implements Step {
    static final String KIND = "measure";
    static final String SCOUT = "scout";
    static final String POLISH = "polish";

    /** About how many scouts a source needs. */
    private static final int USUAL_SCOUTS = 4;

    @Override
    public String kind() {
        return KIND;
    }

    @Override
    public Map<String, Object> toMap() {
        return new LinkedHashMap<>(
                new TreeMap<>(Map.<String, Object>of(SCOUT, scout.toMaps(), POLISH, polish.toMaps())).descendingMap());
    }

    @Override
    public int effort() {
        return USUAL_SCOUTS * scout.effort() + 2 * polish.effort();
    }

    @Override
    public List<Round> rounds() {
        return Stream.concat(scout.rounds().stream(), polish.rounds().stream()).toList();
    }

    @Override
    public Optional<Step> withRounds(Function<Round, Optional<Round>> change) {
        return Optional.of(new Measure(scout.with(change), polish.with(change)));
    }

    /** Its work is done by {@link Measurement}, before there is an image to work on. */
    @Override
    public void run(Run run) {}
}
