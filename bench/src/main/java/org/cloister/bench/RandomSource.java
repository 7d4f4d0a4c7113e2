package org.cloister.bench;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.cloister.api.Angle;
import org.cloister.api.Beam;
import org.cloister.api.Target;
import org.cloister.api.data.Observation;
import org.cloister.api.data.Visibilities;
import org.cloister.evaluation.simulation.Antenna;
import org.cloister.evaluation.simulation.Simulator;
import org.cloister.evaluation.simulation.SkyModel;
import org.cloister.evaluation.simulation.TelescopeArray;

/**
 * A source, an array, a signal level and a gain error, all drawn from one seed.
 *
 * @param extent the diameter of a circle that holds the source
 */
public record RandomSource(String description, SkyModel sky, Angle extent, Observation observation) {
    private static final List<String> SHAPES = List.of("ring", "double", "jet", "disk", "clumps");
    private static final List<String> ARRAYS = List.of("eht", "sparse", "dense");
    private static final double[] GAIN_ERRORS = {0, 0.1, 0.25, 1};
    private static final double EARTH_RADIUS_KILOMETRES = 6371;
    private static final double SEFD_JY = 1000;

    /** Consecutive seeds go through every shape with every kind of array. */
    public static RandomSource of(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        String shape = SHAPES.get(Math.floorMod(seed, SHAPES.size()));
        String array = ARRAYS.get(Math.floorMod(seed, ARRAYS.size()));
        Simulator simulator = simulator(array, random).withSeed(seed);
        Angle resolution = simulator
                .observe(SkyModel.gaussian(1, Beam.circular(Angle.ZERO)))
                .observation()
                .resolution();
        // More stations can map more resolution elements.
        Angle extent =
                resolution.times(logUniform(random, 2, 4) * (array.equals("eht") ? 1 : array.equals("sparse") ? 2 : 4));
        SkyModel sky = sky(shape, extent, random);
        Visibilities noiseless =
                simulator.withThermalNoise(false).observe(sky).observation().visibilities();
        double[] ratios = IntStream.range(0, noiseless.size())
                .mapToDouble(noiseless::signalToNoise)
                .sorted()
                .toArray();
        double signalToNoise = logUniform(random, 3, 50);
        double gainError = GAIN_ERRORS[random.nextInt(GAIN_ERRORS.length)];
        return new RandomSource(
                String.format(
                        Locale.ROOT,
                        "%s, %s, median S/N %.0f, gain error %.0f%%",
                        shape,
                        array,
                        signalToNoise,
                        100 * gainError),
                sky,
                extent,
                simulator
                        .withBandwidthHz(2e9 * Math.pow(signalToNoise / ratios[ratios.length / 2], 2))
                        .withGainError(gainError)
                        .observe(sky)
                        .observation());
    }

    private static Simulator simulator(String array, SplittableRandom random) {
        if (array.equals("eht")) {
            Target target = Target.of(
                    "random", Angle.ofDegrees(random.nextDouble(360)), Angle.ofDegrees(random.nextDouble(-30, 20)));
            return Simulator.of(TelescopeArray.eht2017(), target)
                    .withSampling(Duration.ofSeconds(30), Duration.ofMinutes(10));
        }
        boolean dense = array.equals("dense");
        int stations = dense ? random.nextInt(16, 25) : random.nextInt(7, 11);
        double reachDegrees = Math.toDegrees((dense ? 10 : 3500) / EARTH_RADIUS_KILOMETRES);
        List<Antenna> antennas = new ArrayList<>();
        for (int i = 0; i < stations; i++) {
            double radius = reachDegrees * logUniform(random, 0.08, 1);
            double direction = random.nextDouble(2 * Math.PI);
            antennas.add(Antenna.at(
                    "S" + i,
                    Angle.ofDegrees(30 + radius * Math.cos(direction)),
                    Angle.ofDegrees(radius * Math.sin(direction)),
                    1000,
                    SEFD_JY * logUniform(random, 0.5, 2)));
        }
        Target target = Target.of(
                "random", Angle.ofDegrees(random.nextDouble(360)), Angle.ofDegrees(random.nextDouble(10, 50)));
        return Simulator.of(TelescopeArray.of(antennas), target)
                .withSampling(Duration.ofSeconds(30), Duration.ofMinutes(dense ? 45 : 20));
    }

    private static SkyModel sky(String shape, Angle extent, SplittableRandom random) {
        Angle direction = Angle.ofDegrees(random.nextDouble(360));
        return switch (shape) {
            case "ring" ->
                SkyModel.crescent(
                        1,
                        extent.times(0.7),
                        extent.times(random.nextDouble(0.12, 0.3)),
                        random.nextDouble(0.9),
                        direction);
            case "double" ->
                moved(clump(1, extent, random), extent.times(-0.35), direction)
                        .plus(moved(clump(random.nextDouble(0.2, 1), extent, random), extent.times(0.35), direction));
            case "jet" ->
                moved(
                        SkyModel.jet(1, extent, extent.times(random.nextDouble(0.08, 0.2)), direction),
                        extent.times(-0.3),
                        direction);
            case "disk" ->
                SkyModel.disk(1, extent.times(0.8))
                        .plus(moved(
                                clump(random.nextDouble(0.05, 0.3), extent, random),
                                extent.times(random.nextDouble(0.25)),
                                direction));
            default ->
                IntStream.range(0, random.nextInt(3, 6))
                        .mapToObj(i -> moved(
                                clump(random.nextDouble(0.2, 1), extent, random),
                                extent.times(0.4 * Math.sqrt(random.nextDouble())),
                                Angle.ofDegrees(random.nextDouble(360))))
                        .reduce(SkyModel::plus)
                        .orElseThrow();
        };
    }

    private static SkyModel clump(double fluxJy, Angle extent, SplittableRandom random) {
        Angle major = extent.times(random.nextDouble(0.12, 0.3));
        return SkyModel.gaussian(
                fluxJy,
                Beam.of(major, major.times(random.nextDouble(0.5, 1)), Angle.ofDegrees(random.nextDouble(180))));
    }

    private static SkyModel moved(SkyModel sky, Angle distance, Angle direction) {
        return sky.movedBy(
                distance.times(Math.sin(direction.radians())), distance.times(Math.cos(direction.radians())));
    }

    private static double logUniform(SplittableRandom random, double least, double most) {
        return least * Math.pow(most / least, random.nextDouble());
    }
}
