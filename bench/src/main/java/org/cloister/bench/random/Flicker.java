package org.cloister.bench.random;

import java.util.Arrays;
import java.util.Random;
import java.util.SplittableRandom;
import org.cloister.api.Angle;
import org.cloister.api.Beam;
import org.cloister.api.Grid;
import org.cloister.api.Image;
import org.cloister.api.data.Observation;
import org.cloister.api.data.Samples;
import org.cloister.api.data.Slot;
import org.cloister.api.data.Visibilities;
import org.cloister.engine.Plugins;
import org.cloister.evaluation.simulation.Replica;
import org.cloister.evaluation.simulation.ScatteringScreen;
import org.cloister.evaluation.simulation.SkyModel;

/**
 * A source behind the screen toward Sgr A*, whose patches brighten and fade at a steady total flux. They change the
 * visibilities by about as much as Sgr A* does: 45 mJy at 4 Gλ, for about an hour.
 */
public final class Flicker {
    private static final int PATCHES = 12;
    private static final double PATCH_RMS_JY = 0.046;
    private static final double MEMORY_MINUTES = 50;

    /** A patch as it is seen through the screen. */
    private static final Beam PATCH = Beam.circular(Angle.parse("26uas"));

    /** Each station has its own gain in each quarter of an hour. */
    private static final double GAIN_SCATTER = 0.1;

    private static final int MINUTES = 1440;

    private final Random random;
    private final double[][] places = new double[PATCHES][];
    private final double[][] fluxes = new double[MINUTES][PATCHES];

    private Flicker(Image mean, long seed) {
        random = new Random(new SplittableRandom(seed).nextLong());
        Grid grid = mean.grid();
        double[] sums = mean.toArray();
        Arrays.parallelPrefix(sums, Double::sum);
        for (int patch = 0; patch < PATCHES; patch++) {
            int pixel = Math.abs(Arrays.binarySearch(sums, random.nextDouble() * sums[sums.length - 1]) + 1);
            places[patch] = new double[] {
                grid.eastRadians(pixel % grid.width())
                        + mean.header().eastOffset().radians(),
                grid.northRadians(pixel / grid.width())
                        + mean.header().northOffset().radians()
            };
        }
        double kept = Math.exp(-1 / MEMORY_MINUTES);
        double[] levels = new double[PATCHES];
        for (double[] minute : fluxes) {
            Arrays.setAll(levels, patch -> kept * levels[patch] + Math.sqrt(1 - kept * kept) * random.nextGaussian());
            double average = Arrays.stream(levels).average().orElseThrow();
            Arrays.setAll(minute, patch -> PATCH_RMS_JY * (levels[patch] - average));
        }
    }

    /** At the baselines and with the errors of data that were taken within one day of UTC. */
    public static Observation observe(SkyModel mean, Observation like, long seed) {
        Image picture = mean.toImage();
        return new Flicker(picture, seed)
                .addTo(Replica.of(like)
                        .withSeed(seed)
                        .observe(mean)
                        .behind(ScatteringScreen.before(picture, Plugins.discover())
                                .withSeed(seed))
                        .calibrated());
    }

    private Observation addTo(Observation still) {
        Samples samples = still.samples();
        Visibilities data = still.visibilities();
        int stations = still.stations().size();
        double[] logGains = new double[MINUTES * stations];
        Arrays.setAll(logGains, i -> GAIN_SCATTER * random.nextGaussian());
        double[][] columns = new double[3][samples.size()];
        for (Slot slot : samples.slots()) {
            int minute = (int) (slot.mjd() % 1 * MINUTES);
            for (int i = slot.start(); i < slot.end(); i++) {
                double real = data.real(i);
                double imaginary = data.imaginary(i);
                for (int patch = 0; patch < PATCHES; patch++) {
                    double amplitude = fluxes[minute][patch] * PATCH.taper(samples.u(i), samples.v(i));
                    double phase = 2 * Math.PI * (samples.u(i) * places[patch][0] + samples.v(i) * places[patch][1]);
                    real += amplitude * Math.cos(phase);
                    imaginary += amplitude * Math.sin(phase);
                }
                int first = minute / 15 * stations;
                double gain = Math.exp(
                        logGains[first + samples.firstStation(i)] + logGains[first + samples.secondStation(i)]);
                columns[0][i] = gain * real;
                columns[1][i] = gain * imaginary;
                columns[2][i] = gain * data.sigma(i);
            }
        }
        return still.withVisibilities(Visibilities.of(columns[0], columns[1], columns[2]));
    }
}
