package org.cloister.bench;

import java.nio.file.Path;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.cloister.api.Angle;
import org.cloister.api.Beam;
import org.cloister.api.Grid;
import org.cloister.api.Target;
import org.cloister.api.data.Band;
import org.cloister.api.data.Observation;
import org.cloister.api.data.ObservationBuilder;
import org.cloister.api.data.Station;
import org.cloister.api.plugin.TransformContext;
import org.cloister.engine.Imager;

/** The reference data of {@code docs/data.md}, and made-up data of any size. */
final class Inputs {
    static final Path SHARED = Path.of("..", "shared");

    private Inputs() {}

    static Path file(String name) {
        String chosen = System.getenv("CLOISTER_DATA");
        return (chosen == null || chosen.isEmpty() ? SHARED.resolve("data") : Path.of(chosen)).resolve(name);
    }

    /** A file's points on a square grid. */
    static TransformContext pointsOf(String name, int pixels, String field) {
        return TransformContext.of(
                Grid.square(pixels, Angle.parse(field)),
                Imager.create().read(file(name)).samples());
    }

    /** Points spread evenly over a share of the band, up to the grid's Nyquist limit. */
    static TransformContext randomPoints(int pixels, int count, double shareOfBand) {
        SplittableRandom random = new SplittableRandom(1);
        double reach = shareOfBand / 2;
        return TransformContext.of(
                Grid.of(pixels, pixels, Angle.ofRadians(1)),
                random.doubles(count, -reach, reach).toArray(),
                random.doubles(count, -reach, reach).toArray());
    }

    /** A Gaussian source at a signal-to-noise of ten, seen by every pair of stations, with a resolution near 1 mas. */
    static Observation array(int stations, int slots) {
        Random random = new Random(1);
        ObservationBuilder builder = Observation.builder(Target.UNKNOWN);
        int band = builder.addBand(Band.of(43e9, 1e8));
        IntStream.range(0, stations).forEach(station -> builder.addStation(Station.named("S" + station)));
        Beam source = Beam.circular(Angle.parse("0.5mas"));
        double reach = 0.35 / Angle.parse("1mas").radians();
        for (int slot = 0; slot < slots; slot++) {
            double[] east = random.doubles(stations, -reach, reach).toArray();
            double[] north = random.doubles(stations, -reach, reach).toArray();
            for (int a = 0; a < stations; a++) {
                for (int b = a + 1; b < stations; b++) {
                    double u = east[a] - east[b];
                    double v = north[a] - north[b];
                    builder.time(58_000 + slot / 720.0, 10)
                            .baseline(a, b)
                            .point(band, u, v)
                            .addVisibility(
                                    source.taper(u, v) + 0.1 * random.nextGaussian(), 0.1 * random.nextGaussian(), 0.1);
                }
            }
        }
        return builder.build();
    }
}
