package org.cloister.sky.scattering;

import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.cloister.api.Grid;
import org.cloister.api.Image;
import org.cloister.api.data.Observation;
import org.cloister.api.plugin.Option;
import org.cloister.api.plugin.Options;
import org.cloister.api.sky.Corruption;
import org.cloister.api.sky.CorruptionContext;
import org.cloister.api.sky.CorruptionProvider;

/** {@code refraction}: the ripples of one random screen, on the sky that the context shows or else on a point. */
public final class RefractionProvider implements CorruptionProvider {
    private static final Option<Long> SEED =
            Option.integer("seed", "Draws the screen").withDefault(1L);

    @Override
    public String name() {
        return "refraction";
    }

    @Override
    public String description() {
        return "What one random scattering screen adds after sgra-blur, for simulations";
    }

    @Override
    public List<Option<?>> options() {
        return Stream.concat(LineOfSight.OPTIONS.stream(), Stream.of(SEED)).toList();
    }

    @Override
    public Corruption bind(CorruptionContext context, Options options) {
        Observation data = context.observation();
        Image sky = context.sky()
                .orElseGet(() -> Image.sample(Grid.square(2, data.resolution().times(1e-6)), (east, north) -> 1));
        Screen screen = Screen.over(sky, new LineOfSight(options), data, Screen.MOST_RIPPLES);
        // Neighbouring seeds give java.util.Random nearly the same first draw.
        Random random = new Random(new SplittableRandom(options.get(SEED)).nextLong());
        return Refraction.held(
                screen,
                data,
                DoubleStream.generate(random::nextGaussian)
                        .limit(screen.valueCount())
                        .toArray());
    }
}
