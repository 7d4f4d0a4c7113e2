package org.cloister.polarization;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cloister.api.Angle;
import org.cloister.api.Grid;
import org.cloister.api.Image;
import org.cloister.api.plugin.ImageContext;
import org.cloister.api.plugin.Objective;
import org.cloister.api.sky.Parameter;
import org.cloister.api.sky.Plane;
import org.cloister.api.sky.SkyContext;
import org.cloister.api.sky.SkyEffectContext;
import org.cloister.numerics.internal.Kernels;
import org.cloister.testkit.FiniteDifferences;
import org.cloister.testkit.Fixtures;
import org.junit.jupiter.api.Test;

class PolarisedSkyTest {
    /** It is 40 resolutions wide, so that the fields are squeezed away from its one blob. */
    private final ImageContext image = ImageContext.of(
            Image.sample(
                    Grid.of(40, 6, Fixtures.RESOLUTION),
                    (east, north) -> 1e-6 + Math.exp(-Math.pow(east / Fixtures.RESOLUTION.radians() - 5, 2))),
            Fixtures.RESOLUTION);

    private final int pixels = image.grid().size();
    private final PolarisedSky sky = new PolarisedSky(
            SkyEffectContext.of(image, List.of(Plane.BASE), SkyContext.of(Fixtures.observation(1))),
            Priors.FIRST.withRms(Spread.LINEAR, 0.5).withRms(Spread.CIRCULAR, 0.4),
            true);
    private final int count =
            sky.parameters().stream().mapToInt(Parameter::count).sum();

    @Test
    void noPixelIsMoreThanWhollyPolarised() {
        double[][] planes = new double[4][pixels];
        sky.apply(
                new Random(1).doubles(count, -100, 100).toArray(),
                new double[][] {image.prior().toArray()},
                planes);

        assertThat(count).isLessThan(2 * pixels);
        assertThat(planes[0]).isEqualTo(image.prior().toArray());
        for (int i = 0; i < pixels; i++) {
            assertThat(Math.hypot(Math.hypot(planes[1][i], planes[2][i]), planes[3][i]) / planes[0][i])
                    .isBetween(0.9, 1.0);
        }
    }

    @Test
    void gradientMatchesFiniteDifferencesWithCircularPolarisation() {
        Random random = new Random(2);
        double[][] weights = new double[4][];
        Arrays.setAll(weights, k -> random.doubles(pixels, -1, 1).toArray());
        Objective cost = (point, gradient) -> {
            double[] values = Arrays.copyOf(point, count);
            double[][] input = {Arrays.copyOfRange(point, count, point.length)};
            double[][] planes = new double[4][pixels];
            sky.apply(values, input, planes);
            double[] byValues = new double[count];
            double[][] byInput = new double[1][pixels];
            sky.pullBack(values, input, weights, byInput, byValues);
            double sum = sky.priorCost(values, 0.1, byValues);
            System.arraycopy(byValues, 0, gradient, 0, count);
            System.arraycopy(byInput[0], 0, gradient, count, pixels);
            return sum
                    + IntStream.range(0, 4)
                            .mapToDouble(k -> Kernels.BEST.dot(weights[k], planes[k]))
                            .sum();
        };

        FiniteDifferences.assertGradient(
                cost, random.doubles(count + pixels, 0.1, 1).toArray(), 1e-5);
    }

    @Test
    void radialPatternAroundARingHasBeta2OfPhaseZeroAndATurnedOneTwiceTheTurn() {
        Grid grid = Grid.of(64, 64, Angle.ofRadians(1e-10));
        Function<Plane.Stokes, Image> plane = stokes -> Image.sample(grid, (east, north) -> {
            double x = east / 1e-10 - 4;
            double y = north / 1e-10 + 3;
            double evpa = Math.atan2(x, y) + Math.toRadians(20);
            double[] shares = {1, 0.3 * Math.cos(2 * evpa), 0.3 * Math.sin(2 * evpa), -0.01};
            return shares[stokes.ordinal()] * Math.exp(-Math.pow((Math.hypot(x, y) - 15) / 3, 2));
        });

        Fractions found = Fractions.of(
                Stream.of(Plane.Stokes.values()).collect(Collectors.toMap(Plane.BASE::withStokes, plane)), Angle.ZERO);

        assertThat(found.isAboutRing()).isTrue();
        assertThat(found.net()).isLessThan(1e-3);
        assertThat(found.mean()).isCloseTo(0.3, within(1e-9));
        assertThat(found.beta2()).isCloseTo(0.3, within(0.003));
        assertThat(found.beta2Degrees()).isCloseTo(40, within(0.5));
        assertThat(found.circular()).isCloseTo(-0.01, within(1e-9));
    }
}
