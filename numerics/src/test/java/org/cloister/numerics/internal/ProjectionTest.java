package org.cloister.numerics.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.cloister.api.Angle;
import org.cloister.api.Grid;
import org.cloister.api.Image;
import org.junit.jupiter.api.Test;

class ProjectionTest {
    private static final double PIXEL = 1e-9;

    private final Random random = new Random(1);
    private final Image rough = Image.sample(
            Grid.of(24, 20, Angle.ofRadians(PIXEL)),
            (east, north) -> (1 + random.nextDouble())
                    * Math.exp(-(Math.pow(east - PIXEL, 2) + north * north) / Math.pow(3 * PIXEL, 2)));

    @Test
    void keepsVisibilitiesDownToThreePixelsAFringe() {
        Grid fine = Grid.of(64, 64, Angle.ofRadians(0.41 * PIXEL));
        Image redrawn = new Projection(rough.grid(), fine).of(rough);
        for (double cycles : new double[] {0.05, 0.2, 0.33}) {
            for (double phase : new double[] {0, Math.PI / 2}) {
                assertThat(fringe(redrawn, cycles / PIXEL, phase))
                        .isCloseTo(fringe(rough, cycles / PIXEL, phase), within(1e-4 * rough.fluxJy()));
            }
        }
    }

    @Test
    void onlyPadsAnImageWhosePixelsStayTheSame() {
        Image padded = new Projection(rough.grid(), Grid.of(32, 32, Angle.ofRadians(PIXEL))).of(rough);
        for (int i = 0; i < rough.grid().size(); i++) {
            assertThat(padded.pixelJy(i % 24 + 4, i / 24 + 6)).isCloseTo(rough.pixelJy(i % 24, i / 24), within(2e-3));
        }
    }

    /** One part of the visibility at u and v = u/2, with triangles for pixels. */
    private static double fringe(Image image, double u, double phase) {
        double half = Math.PI * u * image.grid().pixelSize().radians();
        double pulse = Math.pow(Math.sin(half) / half * Math.sin(half / 2) / (half / 2), 2);
        Image wave =
                Image.sample(image.grid(), (east, north) -> Math.cos(2 * Math.PI * u * (east + north / 2) + phase));
        return pulse * Kernels.SCALAR.dot(image.toArray(), wave.toArray());
    }
}
