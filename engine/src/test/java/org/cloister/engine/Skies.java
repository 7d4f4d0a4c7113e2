package org.cloister.engine;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.Stream;
import org.cloister.api.Angle;
import org.cloister.api.Grid;
import org.cloister.api.Image;
import org.cloister.api.Target;
import org.cloister.api.data.Band;
import org.cloister.api.data.Observation;
import org.cloister.api.data.ObservationBuilder;
import org.cloister.api.data.Station;
import org.cloister.api.data.Visibilities;
import org.cloister.api.plugin.VisibilityBuffer;
import org.cloister.numerics.internal.Alignment;
import org.cloister.numerics.internal.Kernels;
import org.cloister.testkit.Fixtures;

/** A small double source, observed without noise by a plain sum. */
public final class Skies {
    static final Angle FIELD = Fixtures.RESOLUTION.times(6);

    static final Image DOUBLE = Image.sample(
                    Grid.square(32, FIELD),
                    (east, north) -> blob(east, north, 0.6, 0.3) + 0.5 * blob(east, north, -0.7, -0.5))
            .withFluxJy(2);

    /** The real and imaginary parts of a visibility, given also its frequency over the data's mean. */
    public interface Formula {
        double[] at(double u, double v, double frequencyRatio);
    }

    private Skies() {}

    /** A round Gaussian whose place and width are in resolutions. */
    static Formula gaussian(double flux, double east, double north, double fwhm) {
        return (u, v, ratio) -> {
            double x = u * Fixtures.RESOLUTION.radians();
            double y = v * Fixtures.RESOLUTION.radians();
            double amplitude = flux * Math.exp(-Math.pow(Math.PI * fwhm * Math.hypot(x, y), 2) / Math.log(16));
            double phase = 2 * Math.PI * (x * east + y * north);
            return new double[] {amplitude * Math.cos(phase), amplitude * Math.sin(phase)};
        };
    }

    /** Squared visibilities good to 0.005 and closure phases good to 0.02 rad, of 60 triangles in four bands. */
    static Observation optical(Formula sky, long seed) {
        Random places = new Random(1);
        Random noise = new Random(seed);
        ObservationBuilder builder = Observation.builder(Target.UNKNOWN);
        Stream.of("A", "B", "C").forEach(name -> builder.addStation(Station.named(name)));
        double[] ratios = {0.85, 0.95, 1.05, 1.15};
        Arrays.stream(ratios).forEach(ratio -> builder.addBand(Band.of(180e12 * ratio, 1e12)));
        double reach = 0.35 / Fixtures.RESOLUTION.radians();
        for (int time = 0; time < 60; time++) {
            double[] east = places.doubles(3, -reach, reach).toArray();
            double[] north = places.doubles(3, -reach, reach).toArray();
            builder.time(58_000 + time / 100.0, 10);
            for (int band = 0; band < ratios.length; band++) {
                double ratio = ratios[band];
                double phase = 0.02 * noise.nextGaussian();
                for (int from : new int[] {2, 1, 0}) {
                    int to = (from + 1) % 3;
                    double u = ratio * (east[to] - east[from]);
                    double v = ratio * (north[to] - north[from]);
                    double[] value = sky.at(u, v, ratio);
                    phase += Math.atan2(value[1], value[0]);
                    builder.baseline(from, to)
                            .point(band, u, v)
                            .addSquaredVisibility(
                                    value[0] * value[0] + value[1] * value[1] + 0.005 * noise.nextGaussian(), 0.005);
                }
                builder.thirdStation(2, ratio * (east[2] - east[1]), ratio * (north[2] - north[1]))
                        .addTripleProduct(phase, 0.02, Double.NaN, Double.NaN);
            }
        }
        return builder.build();
    }

    /** Eight stations in 30 slots. The stated σ is 0.01 Jy, and noise of the given σ is added. */
    static Observation observe(Image sky, double noiseJy) {
        return observe(sky, (u, v, ratio) -> new double[2], noiseJy);
    }

    /** The same, with something that no grid holds beside the image. */
    static Observation observe(Image sky, Formula extra, double noiseJy) {
        Observation points = Fixtures.observation(1, 8, 30, 1);
        VisibilityBuffer model = Imager.create().predict(points, sky, "dtft");
        for (int i = 0; i < model.size(); i++) {
            double[] value = extra.at(points.samples().u(i), points.samples().v(i), 1);
            model.add(i, value[0], value[1]);
        }
        Random random = new Random(2);
        double[] sigma = new double[model.size()];
        Arrays.fill(sigma, 0.01);
        return points.withVisibilities(Visibilities.of(
                Arrays.stream(model.real())
                        .map(value -> value + noiseJy * random.nextGaussian())
                        .toArray(),
                Arrays.stream(model.imaginary())
                        .map(value -> value + noiseJy * random.nextGaussian())
                        .toArray(),
                sigma));
    }

    /** The cosine of the angle between an image and {@link #DOUBLE}, once they are aligned. */
    static double likeness(Image image) {
        double[] a =
                Alignment.onto(Alignment.resample(image, DOUBLE.grid()), DOUBLE).toArray();
        double[] b = DOUBLE.toArray();
        return Kernels.SCALAR.dot(a, b) / Math.sqrt(Kernels.SCALAR.dot(a, a) * Kernels.SCALAR.dot(b, b));
    }

    private static double blob(double east, double north, double eastResolutions, double northResolutions) {
        double x = east / Fixtures.RESOLUTION.radians() - eastResolutions;
        double y = north / Fixtures.RESOLUTION.radians() - northResolutions;
        return Math.exp(-(x * x + y * y) / 0.18);
    }
}
