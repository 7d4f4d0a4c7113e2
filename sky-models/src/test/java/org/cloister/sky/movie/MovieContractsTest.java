package org.cloister.sky.movie;

import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cloister.api.mode.ModeProvider;
import org.cloister.api.plugin.Options;
import org.cloister.api.sky.SkyEffect;
import org.cloister.api.sky.SkyEffectContext;
import org.cloister.api.sky.SkyEffectProvider;
import org.cloister.testkit.ModeContract;
import org.cloister.testkit.SkyEffectContract;
import org.junit.jupiter.api.Nested;

/** The mode hands its effect to the engine itself, so that gets providers only here. */
class MovieContractsTest {
    @Nested
    class TheMode extends ModeContract {
        @Override
        protected ModeProvider provider() {
            return new MovieProvider();
        }
    }

    @Nested
    class ChangesInPlace extends SkyEffectContract {
        @Override
        protected SkyEffectProvider provider() {
            return new InPlace();
        }
    }

    @Nested
    class Orbits extends SkyEffectContract {
        @Override
        protected SkyEffectProvider provider() {
            return new Orbit();
        }
    }

    public static final class InPlace extends Provider {
        public InPlace() {
            super(Optional.empty());
        }
    }

    public static final class Orbit extends Provider {
        public Orbit() {
            super(Optional.of(Flow.ORBIT));
        }
    }

    abstract static class Provider implements SkyEffectProvider {
        private final Optional<Flow> flow;

        Provider(Optional<Flow> flow) {
            this.flow = flow;
        }

        @Override
        public String name() {
            return getClass().getSimpleName().toLowerCase(Locale.ROOT);
        }

        @Override
        public String description() {
            return "A part of the mode movie";
        }

        @Override
        public SkyEffect bind(SkyEffectContext context, Options options) {
            Timeline data = Timeline.of(
                    IntStream.range(0, context.points().pointCount()).mapToDouble(context.points()::mjd));
            return new Design(data, new Change(1.5 * data.spanDays(), 0.5), flow, data.evenly(4))
                    .bind(context, mjd -> 1 + data.phaseOf(mjd) / 2);
        }
    }
}
