package org.cloister.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.cloister.api.Angle;
import org.cloister.api.Grid;
import org.cloister.api.Image;
import org.cloister.api.plugin.Anchor;
import org.cloister.api.plugin.ImageContext;
import org.cloister.api.plugin.ImageModel;
import org.cloister.api.plugin.Options;
import org.junit.jupiter.api.Test;

class SampledFieldTest {
    private static final int WIDTH = 5;
    private static final int HEIGHT = 4;
    private static final int SIZE = WIDTH * HEIGHT;
    private static final Grid GRID = Grid.of(WIDTH, HEIGHT, Angle.ofRadians(1e-10));
    private static final double STEP = 1e-5;

    private final Random random = new Random(3);
    private final Image prior = randomImage(0.5);
    private final ImageContext context = ImageContext.of(prior, Angle.ofRadians(3e-10));

    @Test
    void standsForTheStatedDensityWhateverItsAnchor() {
        for (double noiseJy : new double[] {0.01, 1, 100}) {
            ImageModel model = bind(context, noiseJy);
            double[] excesses = DoubleStream.generate(() -> {
                        double[] point = randomPoint();
                        return model.priorCost(point, 1, new double[point.length])
                                - statedCost(meaningOf(model, point))
                                + 2 * logVolume(model, point);
                    })
                    .limit(4)
                    .toArray();
            for (double excess : excesses) {
                assertThat(excess).isCloseTo(excesses[0], within(1e-5));
            }
        }
    }

    @Test
    void hasTheGradientOfItsPixelsAndItsCostUnderAMask() {
        ImageModel model = bind(context.withFreePixels(pixel -> pixel != 7), 1);
        double[] weights = randomImage(1).toArray();
        double[] point = randomPoint();
        double[] gradient = new double[point.length];
        assertThat(model.render(point).pixels()[7]).isZero();
        model.pullBack(weights, gradient);
        model.priorCost(point, 0.7, gradient);
        for (int i = 0; i < point.length; i++) {
            double rise = cost(model, moved(point, i, STEP), weights) - cost(model, moved(point, i, -STEP), weights);
            assertThat(gradient[i]).isCloseTo(rise / (2 * STEP), within(1e-6 * (1 + Math.abs(gradient[i]))));
        }
    }

    @Test
    void rendersAnyImageAgainAtTheAnchorsSpectrum() {
        ImageModel model = bind(context, 1);
        double[] pixels = randomImage(3).toArray();
        double[] point = model.parametersOf(pixels);
        assertThat(model.render(point).pixels()).containsExactly(pixels, within(1e-9));
        assertThat(model.namedValues(point).get("rms")).isCloseTo(2.5, within(1e-12));
        assertThat(model.namedValues(point)).containsEntry("slope", 4.2);
    }

    private ImageModel bind(ImageContext frame, double noiseJy) {
        FieldProvider provider = new FieldProvider();
        Anchor anchor = Anchor.of(randomImage(1), noiseJy)
                .withFluxMeasured(true)
                .withNamedValues(Map.of("rms", 2.5, "slope", 4.2));
        return provider.bind(frame.withAnchor(anchor), Options.defaultsOf(provider));
    }

    /** The manual's formula, by plain sums: −2 ln(density of the log pixels, ln rms and the slope). */
    private double statedCost(double[] meaning) {
        double rms = Math.exp(meaning[SIZE]);
        double slope = meaning[SIZE + 1];
        double[] powers = new double[SIZE];
        for (int k = 1; k < SIZE; k++) {
            int row = k / WIDTH;
            double cycles = Math.hypot(k % WIDTH / (2.0 * WIDTH), row / (2.0 * HEIGHT));
            powers[k] = Math.pow(1 + Math.pow(2 * Math.PI * 3 * cycles, 2), -slope / 2);
        }
        double scale = rms * rms * SIZE / Arrays.stream(powers).sum();
        double cost = Math.pow(Math.log(rms / 1.5) / 0.7, 2)
                + Math.pow(Math.log(slope - 3) / 0.6, 2)
                + 2 * Math.log(slope - 3);
        for (int k = 1; k < SIZE; k++) {
            double mode = 0;
            for (int i = 0; i < SIZE; i++) {
                mode += (meaning[i] - Math.log(prior.toArray()[i]))
                        * cosine(k % WIDTH, i % WIDTH, WIDTH)
                        * cosine(k / WIDTH, i / WIDTH, HEIGHT);
            }
            cost += mode * mode / (scale * powers[k]) + Math.log(scale * powers[k]);
        }
        double flux = Arrays.stream(meaning, 0, SIZE).map(Math::exp).sum();
        return cost + Math.pow(Math.log(flux / prior.fluxJy()), 2);
    }

    private static double cosine(int mode, int pixel, int length) {
        return Math.sqrt((mode == 0 ? 1.0 : 2.0) / length) * Math.cos(Math.PI * mode * (pixel + 0.5) / length);
    }

    /** The log pixels, ln rms and the slope. */
    private static double[] meaningOf(ImageModel model, double[] point) {
        double[] meaning = Arrays.copyOf(model.render(point).logPixels(), SIZE + 2);
        meaning[SIZE] = Math.log(Objects.requireNonNull(model.namedValues(point).get("rms")));
        meaning[SIZE + 1] = Objects.requireNonNull(model.namedValues(point).get("slope"));
        return meaning;
    }

    /** ln|∂meaning/∂point|, from the lengths of its columns once each is at right angles to those before. */
    private static double logVolume(ImageModel model, double[] point) {
        double[][] columns = new double[point.length][point.length];
        double volume = 0;
        for (int k = 0; k < point.length; k++) {
            double[] above = meaningOf(model, moved(point, k, STEP));
            double[] below = meaningOf(model, moved(point, k, -STEP));
            double[] column = columns[k];
            Arrays.setAll(column, i -> (above[i] - below[i]) / (2 * STEP));
            for (double[] earlier : Arrays.copyOf(columns, k)) {
                double share = dot(column, earlier) / dot(earlier, earlier);
                Arrays.setAll(column, i -> column[i] - share * earlier[i]);
            }
            volume += Math.log(dot(column, column)) / 2;
        }
        return volume;
    }

    private static double cost(ImageModel model, double[] point, double[] weights) {
        return dot(model.render(point).pixels(), weights) + model.priorCost(point, 0.7, new double[point.length]);
    }

    private static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    private static double[] moved(double[] point, int index, double step) {
        double[] moved = point.clone();
        moved[index] += step;
        return moved;
    }

    private double[] randomPoint() {
        return DoubleStream.generate(() -> 0.5 * random.nextGaussian())
                .limit(SIZE + 2)
                .toArray();
    }

    private Image randomImage(double logRms) {
        return Image.sample(GRID, (east, north) -> Math.exp(logRms * random.nextGaussian()));
    }
}
