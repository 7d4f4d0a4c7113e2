package org.cloister.sky.movie;

import java.util.List;
import org.cloister.api.mode.Mode;
import org.cloister.api.mode.ModeProvider;
import org.cloister.api.plugin.Option;
import org.cloister.api.plugin.Options;

/** {@code movie}: frames of a source that changes, or the verdict that it does not. */
public final class MovieProvider implements ModeProvider {
    static final Option<Long> FRAMES = Option.integer(
                    "frames", "How many frames to write, evenly spaced; by default the data choose their times")
            .atLeast(2);

    static final Option<Boolean> FLOWS = Option.flag(
                    "flows", "Also try a pattern that orbits or drifts, and keep it if it predicts the data best")
            .withDefault(true);

    @Override
    public String name() {
        return "movie";
    }

    @Override
    public String description() {
        return "Frames that are tied by a prior in space and time, from one night or many epochs";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(FRAMES, FLOWS);
    }

    @Override
    public Mode bind(Options options) {
        return new MovieMode(options);
    }
}
