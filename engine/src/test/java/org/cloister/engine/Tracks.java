package org.cloister.engine;

import java.util.Random;
import java.util.stream.IntStream;
import org.cloister.api.Image;
import org.cloister.api.Target;
import org.cloister.api.data.Band;
import org.cloister.api.data.Observation;
import org.cloister.api.data.ObservationBuilder;
import org.cloister.api.data.Station;
import org.cloister.numerics.internal.Kernels;
import org.cloister.testkit.Fixtures;

/** Observations along the tracks of a turning array, smeared by plain sums over each channel and integration. */
public final class Tracks {
    public static final double RESOLUTION = Fixtures.RESOLUTION.radians();

    private static final int STATIONS = 8;
    private static final int SLOTS = 40;
    private static final int SUBSAMPLES = 15;

    private Tracks() {}

    /** A sum of round Gaussians, each given as flux, east, north and FWHM, in Jy and resolutions. */
    public static Skies.Formula sky(double... spots) {
        return (u, v, ratio) -> {
            double[] sum = new double[2];
            for (int k = 0; k < spots.length; k += 4) {
                double[] value = Skies.gaussian(spots[k], spots[k + 1], spots[k + 2], spots[k + 3])
                        .at(u, v, ratio);
                sum[0] += value[0];
                sum[1] += value[1];
            }
            return sum;
        };
    }

    /** With a σ of 0.02 Jy, in channels of 0.2% and integrations of 30 s. */
    public static Observation observe(Skies.Formula sky, long seed) {
        return observe(sky, seed, 0.002, 30, 0.02, 0);
    }

    /** Each baseline also has a complex error of its own, of the given rms, which lasts. */
    public static Observation observe(
            Skies.Formula sky, long seed, double bandShare, double seconds, double noiseJy, double nonClosing) {
        Random random = new Random(seed);
        ObservationBuilder builder = Observation.builder(Target.UNKNOWN);
        int band = builder.addBand(Band.of(230e9, 230e9 * bandShare));
        IntStream.range(0, STATIONS).forEach(station -> builder.addStation(Station.named("S" + station)));
        double[] radii = IntStream.range(0, STATIONS)
                .mapToDouble(k -> 0.58 * Math.pow(0.75, k) / RESOLUTION)
                .toArray();
        for (int a = 0; a < STATIONS; a++) {
            for (int b = a + 1; b < STATIONS; b++) {
                double east = radii[a] * Math.cos(2.4 * a) - radii[b] * Math.cos(2.4 * b);
                double north = radii[a] * Math.sin(2.4 * a) - radii[b] * Math.sin(2.4 * b);
                double real = 1 + nonClosing * random.nextGaussian();
                double imaginary = nonClosing * random.nextGaussian();
                for (int slot = 0; slot < SLOTS; slot++) {
                    double days = 0.5 * slot / SLOTS;
                    double[] value = smeared(sky, east, north, days, bandShare, seconds / 86_400);
                    double[] uv = turned(east, north, days);
                    builder.time(58_000 + days, seconds)
                            .baseline(a, b)
                            .point(band, uv[0], uv[1])
                            .addVisibility(
                                    real * value[0] - imaginary * value[1] + noiseJy * random.nextGaussian(),
                                    real * value[1] + imaginary * value[0] + noiseJy * random.nextGaussian(),
                                    Math.max(noiseJy, 1e-3));
                }
            }
        }
        return builder.build();
    }

    private static double[] smeared(
            Skies.Formula sky, double east, double north, double days, double share, double length) {
        double[] mean = new double[2];
        for (int time = 0; time < SUBSAMPLES; time++) {
            double[] uv = turned(east, north, days + length * ((time + 0.5) / SUBSAMPLES - 0.5));
            for (int channel = 0; channel < SUBSAMPLES; channel++) {
                double ratio = 1 + share * ((channel + 0.5) / SUBSAMPLES - 0.5);
                double[] value = sky.at(ratio * uv[0], ratio * uv[1], ratio);
                mean[0] += value[0] / SUBSAMPLES / SUBSAMPLES;
                mean[1] += value[1] / SUBSAMPLES / SUBSAMPLES;
            }
        }
        return mean;
    }

    private static double[] turned(double east, double north, double days) {
        double angle = 2 * Math.PI * days;
        return new double[] {
            east * Math.cos(angle) - north * Math.sin(angle), east * Math.sin(angle) + north * Math.cos(angle)
        };
    }

    /** The share of an image's flux within a radius of a place, in resolutions from the target. */
    static double shareNear(Image image, double east, double north, double radius) {
        double x = east * RESOLUTION - image.header().eastOffset().radians();
        double y = north * RESOLUTION - image.header().northOffset().radians();
        Image aperture = Image.sample(image.grid(), (a, b) -> Math.hypot(a - x, b - y) < radius * RESOLUTION ? 1 : 0);
        return Kernels.SCALAR.dot(aperture.toArray(), image.toArray()) / image.fluxJy();
    }
}
