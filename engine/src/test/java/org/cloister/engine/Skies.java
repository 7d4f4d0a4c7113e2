package org.cloister.engine;

import java.util.Arrays;
import java.util.Random;
import org.cloister.api.Angle;
import org.cloister.api.Grid;
import org.cloister.api.Image;
import org.cloister.api.data.Observation;
import org.cloister.api.data.Visibilities;
import org.cloister.api.plugin.VisibilityBuffer;
import org.cloister.numerics.internal.Alignment;
import org.cloister.numerics.internal.Kernels;
import org.cloister.testkit.Fixtures;

/** A small double source, observed without noise by a plain sum. */
final class Skies {
    static final Angle FIELD = Fixtures.RESOLUTION.times(6);

    static final Image DOUBLE = Image.sample(
                    Grid.square(32, FIELD),
                    (east, north) -> blob(east, north, 0.6, 0.3) + 0.5 * blob(east, north, -0.7, -0.5))
            .withFluxJy(2);

    private Skies() {}

    /** Eight stations in 30 slots. The stated σ is 0.01 Jy, and noise of the given σ is added. */
    static Observation observe(Image sky, double noiseJy) {
        Observation points = Fixtures.observation(1, 8, 30, 1);
        VisibilityBuffer model = Imager.create().predict(points, sky, "dtft");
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
