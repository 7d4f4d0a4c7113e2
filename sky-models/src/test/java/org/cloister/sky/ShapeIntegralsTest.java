package org.cloister.sky;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.cloister.api.Angle;
import org.cloister.api.Beam;
import org.cloister.api.Grid;
import org.cloister.api.Image;
import org.cloister.api.Target;
import org.cloister.api.data.Band;
import org.cloister.api.data.Observation;
import org.cloister.api.data.ObservationBuilder;
import org.cloister.api.data.Station;
import org.cloister.api.plugin.Options;
import org.cloister.api.plugin.VisibilityBuffer;
import org.cloister.api.sky.Canvas;
import org.cloister.api.sky.Shape;
import org.cloister.api.sky.ShapeProvider;
import org.cloister.api.sky.SkyContext;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each shape against a plain integral over its brightness, with no Bessel function. Lengths are in units of SIZE. */
class ShapeIntegralsTest {
    private static final double SIZE = 1e-9;

    /** In fringes across SIZE; they lie on both sides of every change of method. */
    private static final double[] LENGTHS = {1e-4, 0.3, 0.77, 1.22, 2.5, 3.8, 3.83, 6, 11, 40};

    private static final SkyContext POINTS = points();

    @ParameterizedTest
    @CsvSource({"uniform, 0", "linear, 0.6", "linear, -0.4", "power, 0.14", "power, 1", "power, 3.7", "power, -0.4"})
    void aDiskIsTheTransformOfItsStrips(String law, double darkening) {
        VisibilityBuffer seen = observe(bind(new DiskProvider(), Map.of("law", law)), SIZE, darkening);

        // A strip at x = sin t through μᵃ holds cos^(a+1) t, times 2 for a = 0 and π/2 for a = 1.
        DoubleUnaryOperator strip = t -> law.equals("linear")
                ? 2 * (1 - darkening) * Math.cos(t) + Math.PI / 2 * darkening * Math.pow(Math.cos(t), 2)
                : Math.pow(Math.cos(t), darkening + 1);
        DoubleUnaryOperator transform = length ->
                mean(t -> strip.applyAsDouble(t) * Math.cos(t) * Math.cos(Math.PI * length * Math.sin(t)), Math.PI / 2);
        for (int i = 0; i < LENGTHS.length; i++) {
            assertThat(seen.real()[i])
                    .isCloseTo(transform.applyAsDouble(LENGTHS[i]) / transform.applyAsDouble(0), within(1e-9));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 5, 20})
    void anMRingIsTheTransformOfItsCircleTimesThatOfItsBlur(int order) {
        double[] values = IntStream.range(0, 2 + 2 * order)
                .mapToDouble(i -> i < 2 ? SIZE / (1 + 59 * i) : i % 2 == 0 ? 1.0 / i : i * i)
                .toArray();

        VisibilityBuffer seen = observe(bind(new MRingProvider(), Map.of("order", order)), values);

        DoubleUnaryOperator brightness = angle -> 1
                + IntStream.rangeClosed(1, order)
                        .mapToDouble(m -> values[2 * m] * Math.cos(m * (angle - values[2 * m + 1])))
                        .sum();
        for (int i = 0; i < LENGTHS.length; i++) {
            double u = POINTS.u(i);
            double v = POINTS.v(i);
            DoubleUnaryOperator phase = angle -> Math.PI * SIZE * (u * Math.sin(angle) + v * Math.cos(angle));
            double blur = Beam.circular(Angle.ofRadians(values[1])).taper(u, v);
            double real = mean(t -> brightness.applyAsDouble(t) * Math.cos(phase.applyAsDouble(t)), 2 * Math.PI);
            double imaginary = mean(t -> brightness.applyAsDouble(t) * Math.sin(phase.applyAsDouble(t)), 2 * Math.PI);
            assertThat(seen.real()[i]).isCloseTo(blur * real, within(1e-9));
            assertThat(seen.imaginary()[i]).isCloseTo(blur * imaginary, within(1e-9));
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.011, 0.012, 0.1, 0.4, 1, 3, 30})
    void aBlurredCirclePeaksAtItsRidge(double sigma) {
        double radius = Ridge.at(1, sigma).radius();

        // At r = 1 the blurred circle's slope vanishes, so its points' weighted mean lies there.
        DoubleUnaryOperator weight = t -> Math.exp(radius * (Math.cos(t) - 1) / (sigma * sigma));
        assertThat(mean(t -> radius * Math.cos(t) * weight.applyAsDouble(t), Math.PI) / mean(weight, Math.PI))
                .isCloseTo(1, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource({"ridge, 40", "circle, 36"})
    void aCrescentIsDrawnWithItsPeakWhereItsDiameterSays(String diameterAt, int peak) {
        Canvas canvas = new Canvas(Grid.of(101, 101, Angle.ofRadians(SIZE)), Angle.ZERO, Angle.ZERO);
        Map<String, String> options = diameterAt.equals("ridge") ? Map.of() : Map.of("diameter-at", diameterAt);

        bind(new CrescentProvider(), options).draw(new double[] {80 * SIZE, 38 * SIZE, 0.8, Math.PI / 2}, canvas);

        // Across the slope, towards the north, the first mode adds nothing.
        Image image = canvas.image();
        assertThat(image.pixelJy(50, 50 + peak))
                .isGreaterThan(image.pixelJy(50, 49 + peak))
                .isGreaterThan(image.pixelJy(50, 51 + peak));
    }

    @Test
    void anEllipseIsTheSameByItsRatioAndByItsMinorAxis() {
        Beam beam = Beam.of(Angle.ofRadians(SIZE), Angle.ofRadians(SIZE / 4), Angle.ofRadians(2));

        VisibilityBuffer byRatio = observe(bind(new GaussianProvider(), Map.of("pa", "free")), SIZE, 0.25, 2);
        VisibilityBuffer byMinor = observe(bind(new GaussianProvider(), Map.of("minor", "free")), SIZE, SIZE / 4, 2);

        double[] expected = IntStream.range(0, LENGTHS.length)
                .mapToDouble(i -> beam.taper(POINTS.u(i), POINTS.v(i)))
                .toArray();
        assertThat(byRatio.real()).containsExactly(expected, within(1e-14));
        assertThat(byMinor.real()).containsExactly(expected, within(1e-14));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.5, 11.9, 12.1, 30, 500})
    void theProfilesSlopesAreThoseOfItsValues(double x) {
        BesselProfile profile = new BesselProfile(1.3);
        profile.moveTo(x);

        assertThat(profile.slope()).isCloseTo((at(1.3, x + 1e-4) - at(1.3, x - 1e-4)) / 2e-4, within(1e-8));
        assertThat(profile.byOrder()).isCloseTo((at(1.3001, x) - at(1.2999, x)) / 2e-4, within(1e-8));
    }

    private static double at(double order, double x) {
        BesselProfile profile = new BesselProfile(order);
        profile.moveTo(x);
        return profile.value();
    }

    /** From zero to an end, by the midpoint rule. */
    private static double mean(DoubleUnaryOperator function, double end) {
        int steps = end > Math.PI ? 400 : 4000;
        return IntStream.range(0, steps)
                .mapToDouble(i -> function.applyAsDouble((i + 0.5) * end / steps))
                .average()
                .orElseThrow();
    }

    private static Shape bind(ShapeProvider provider, Map<String, ?> options) {
        return provider.bind(POINTS, Options.of(provider.options(), options));
    }

    private static VisibilityBuffer observe(Shape shape, double... values) {
        VisibilityBuffer seen = new VisibilityBuffer(POINTS.pointCount());
        shape.observe(values, seen);
        return seen;
    }

    private static SkyContext points() {
        ObservationBuilder builder = Observation.builder(Target.UNKNOWN);
        int band = builder.addBand(Band.of(230e9, 0));
        builder.addStation(Station.named("A"));
        builder.addStation(Station.named("B"));
        for (int i = 0; i < LENGTHS.length; i++) {
            builder.time(58_000 + i, 30)
                    .baseline(0, 1)
                    .point(band, LENGTHS[i] / SIZE * Math.sin(2 * i), LENGTHS[i] / SIZE * Math.cos(2 * i))
                    .addVisibility(1, 0, 0.1);
        }
        return SkyContext.of(builder.build());
    }
}
