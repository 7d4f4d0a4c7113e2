package org.cloister.numerics.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.cloister.api.Angle;
import org.cloister.api.Grid;
import org.cloister.api.Image;
import org.junit.jupiter.api.Test;

class FiltersTest {
    private static final Angle PIXEL = Angle.ofRadians(1);

    @Test
    void blurringAddsWidthsInQuadrature() {
        Grid grid = Grid.of(61, 50, PIXEL);

        Image blurred = Filters.blur(gaussian(grid, 6), Angle.ofRadians(8));

        assertThat(blurred.toArray()).containsExactly(gaussian(grid, 10).toArray(), within(1e-9));
    }

    @Test
    void shiftingMovesTheCentroidEastAndNorth() {
        Image moved = Filters.shift(gaussian(Grid.of(41, 30, PIXEL), 3), 4, -2);

        assertThat(Filters.centroid(moved)).containsExactly(new double[] {4, -2}, within(1e-9));
    }

    @Test
    void rebinningSharesFluxByArea() {
        Image image = Image.of(Grid.of(3, 1, PIXEL), new double[] {1, 2, 4});

        assertThat(Filters.rebin(image, Grid.of(2, 1, PIXEL.times(2))).toArray())
                .containsExactly(2, 5);
        assertThat(Filters.rebin(image, Grid.of(4, 1, PIXEL.times(0.5))).toArray())
                .containsExactly(0.25, 0.5, 0.5, 1);
    }

    private static Image gaussian(Grid grid, double fwhm) {
        return Image.sample(grid, (x, y) -> Math.pow(0.5, 4 * (x * x + y * y) / (fwhm * fwhm)))
                .withFluxJy(1);
    }
}
