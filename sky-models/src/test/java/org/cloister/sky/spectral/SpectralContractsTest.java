package org.cloister.sky.spectral;

import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.cloister.api.data.Observation;
import org.cloister.api.mode.ModeProvider;
import org.cloister.api.plugin.Options;
import org.cloister.api.plugin.Plugin;
import org.cloister.api.sky.Corruption;
import org.cloister.api.sky.CorruptionContext;
import org.cloister.api.sky.CorruptionProvider;
import org.cloister.api.sky.SkyEffect;
import org.cloister.api.sky.SkyEffectContext;
import org.cloister.api.sky.SkyEffectProvider;
import org.cloister.testkit.CorruptionContract;
import org.cloister.testkit.Fixtures;
import org.cloister.testkit.ModeContract;
import org.cloister.testkit.SkyEffectContract;
import org.junit.jupiter.api.Nested;

/** The mode hands its parts to the engine itself, so they get providers only here. */
class SpectralContractsTest {
    private static final double RESOLUTION = Fixtures.RESOLUTION.radians();

    @Nested
    class TheMode extends ModeContract {
        @Override
        protected ModeProvider provider() {
            return new SpectralProvider();
        }
    }

    @Nested
    class CurvedSpectrum extends SkyEffectContract {
        @Override
        protected SkyEffectProvider provider() {
            return new SpectrumProvider();
        }
    }

    @Nested
    class CoreThatMoves extends CorruptionContract {
        @Override
        protected CorruptionProvider provider() {
            return new CoreProvider();
        }
    }

    @Nested
    class LevelsOfBands extends CorruptionContract {
        @Override
        protected CorruptionProvider provider() {
            return new LevelsProvider();
        }
    }

    public static final class SpectrumProvider extends Named implements SkyEffectProvider {
        @Override
        public SkyEffect bind(SkyEffectContext context, Options options) {
            double[] pattern =
                    new Random(1).doubles(context.image().grid().size()).toArray();
            SmoothMap.Prior prior = new SmoothMap.Prior(-0.7, 0.5, 0.4, RESOLUTION);
            double hertz = context.points().referenceFrequencyHz();
            return new Spectrum(
                    context,
                    new PlaneFrequencies(List.of(0.6 * hertz, 1.1 * hertz, 1.5 * hertz), false),
                    hertz,
                    new SmoothMap("index", prior, context.image(), pattern, 1),
                    new SmoothMap("curvature", prior, context.image(), pattern, 2));
        }
    }

    public static final class CoreProvider extends Named implements CorruptionProvider {
        @Override
        public Corruption bind(CorruptionContext context, Options options) {
            Observation data = context.observation();
            Patch core = new Patch(0.5, RESOLUTION, -RESOLUTION, RESOLUTION / 5, 0.3, -0.2);
            return new MovingCore(data, core, 1.3 * data.bands().get(0).frequencyHz(), RESOLUTION);
        }
    }

    public static final class LevelsProvider extends Named implements CorruptionProvider {
        @Override
        public Corruption bind(CorruptionContext context, Options options) {
            return new BandLevels(context.observation(), Bands.of(context.observation()), true);
        }
    }

    abstract static class Named implements Plugin {
        @Override
        public String name() {
            return getClass().getSimpleName().toLowerCase(Locale.ROOT);
        }

        @Override
        public String description() {
            return "A part of the mode spectral";
        }
    }
}
