package org.cloister.sky.scattering;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import org.cloister.api.Angle;
import org.cloister.api.Grid;
import org.cloister.api.Image;
import org.cloister.api.InputException;
import org.cloister.api.data.Observation;
import org.cloister.api.mode.ModeProvider;
import org.cloister.api.plugin.Options;
import org.cloister.api.plugin.VisibilityBuffer;
import org.cloister.api.sky.Corruption;
import org.cloister.api.sky.CorruptionContext;
import org.cloister.api.sky.CorruptionProvider;
import org.cloister.testkit.CorruptionContract;
import org.cloister.testkit.Fixtures;
import org.cloister.testkit.ModeContract;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;

class ScatteringTest {
    private static final LineOfSight SGRA = sight(Map.of());
    private static final Map<String, String> OTHER =
            Map.of("major", "3mas", "minor", "1mas", "pa", "30deg", "alpha", "1.67", "screen-kpc", "1");
    private static final double ONE_CENTIMETRE_HZ = 29_979_245_800.0;
    private static final double UAS = Angle.parse("1uas").radians();
    private static final double SIGMA = 12 * UAS;
    private static final Image BLOB = Image.sample(
            Grid.square(48, Angle.parse("144uas")),
            (east, north) -> Math.exp(-(Math.pow(east - 9 * UAS, 2) + north * north) / (2 * SIGMA * SIGMA)));

    @Test
    void theKernelHasItsPublishedValues() {
        assertThat(kernel(SGRA, 8e9, 81.9, 227e9)).isCloseTo(0.193, within(5e-4));
        assertThat(kernel(SGRA, 8e9, 171.9, 227e9)).isCloseTo(0.597, within(5e-4));
        assertThat(SGRA.kernel(0, 0, 227e9)).isEqualTo(1);
    }

    /** At 20 cm the baselines that see the source are far within the inner scale. */
    @Test
    void atLongWavelengthsItIsTheGaussianThatWasStated() {
        double half = 2 * Math.log(2) / Math.PI / (400 * Angle.parse("1mas").radians());

        assertThat(kernel(sight(OTHER), half / 3, 30, ONE_CENTIMETRE_HZ / 20)).isCloseTo(0.5, within(1e-3));
        assertThat(kernel(sight(OTHER), half, 120, ONE_CENTIMETRE_HZ / 20)).isCloseTo(0.5, within(1e-3));
    }

    /** The blur is the spread of the angles by which all ripples together displace the light. */
    @Test
    void theRipplesAddUpToTheBlur() {
        LineOfSight sight = sight(OTHER);
        double[] variances = new double[2];
        double step = 0.1;
        for (double log = -60; log < 40; log += step) {
            for (int degrees = 0; degrees < 360; degrees += 2) {
                double w = Math.exp(log);
                double angle = Math.toRadians(30 + degrees);
                double power = sight.refractivePower(w * Math.sin(angle), w * Math.cos(angle), ONE_CENTIMETRE_HZ)
                        * Math.pow(2 * Math.PI * w * w, 2)
                        * step
                        * Math.toRadians(2);
                variances[0] += power * Math.pow(Math.cos(Math.toRadians(degrees)), 2);
                variances[1] += power * Math.pow(Math.sin(Math.toRadians(degrees)), 2);
            }
        }

        assertThat(Math.sqrt(8 * Math.log(2) * variances[0])).isCloseTo(3000 * UAS, withinPercentage(1));
        assertThat(Math.sqrt(8 * Math.log(2) * variances[1])).isCloseTo(1000 * UAS, withinPercentage(1));
    }

    /** The blur is made negligible, and the ripple as many times stronger. */
    @Test
    void aRippleAddsItsGradientTimesTheImages() {
        Observation data = Fixtures.observation(1, 5, 1, 1);
        LineOfSight faint = sight(Map.of("major", "2uas", "minor", "1uas"));
        Screen.Ripple w = new Screen.Ripple(2e9, -1e9);
        Screen screen = new Screen(faint, Screen.over(BLOB, faint, data, 1).template(), List.of(w));
        double size = 1e3 * screen.deviations(data.imageHeader().frequencyHz().orElseThrow())[0];
        Image added = Image.sample(BLOB.grid(), (east, north) -> {
            double x = east - 9 * UAS;
            double phase = 2 * Math.PI * (w.u() * x + w.v() * north);
            return 2
                    * Math.PI
                    * size
                    * (0.5 * Math.cos(phase) - Math.sin(phase))
                    * -(w.u() * x + w.v() * north)
                    / (SIGMA * SIGMA)
                    * Math.exp(-(x * x + north * north) / (2 * SIGMA * SIGMA));
        });
        VisibilityBuffer plain = sum(BLOB, data);
        VisibilityBuffer expected = sum(added, data);
        VisibilityBuffer model = sum(BLOB, data);

        Refraction.held(screen, data, new double[] {1e3, 500}).apply(new double[0], model);

        double miss = 0;
        double power = 0;
        for (int i = 0; i < model.size(); i++) {
            miss += Math.pow(model.real()[i] - plain.real()[i] - expected.real()[i], 2)
                    + Math.pow(model.imaginary()[i] - plain.imaginary()[i] - expected.imaginary()[i], 2);
            power += Math.pow(expected.real()[i], 2) + Math.pow(expected.imaginary()[i], 2);
        }
        assertThat(Math.sqrt(miss / power)).isLessThan(0.03);
    }

    @Test
    void aMinorAxisBeyondTheMajorIsRefused() {
        assertThatThrownBy(() -> sight(Map.of("minor", "2mas")))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("major must be 1 to 10 times minor");
    }

    private static LineOfSight sight(Map<String, String> options) {
        return new LineOfSight(Options.of(LineOfSight.OPTIONS, options));
    }

    private static double kernel(LineOfSight sight, double length, double degrees, double frequencyHz) {
        return sight.kernel(
                length * Math.sin(Math.toRadians(degrees)), length * Math.cos(Math.toRadians(degrees)), frequencyHz);
    }

    private static VisibilityBuffer sum(Image image, Observation data) {
        Grid grid = image.grid();
        VisibilityBuffer sums = new VisibilityBuffer(data.samples().size());
        for (int i = 0; i < sums.size(); i++) {
            for (int pixel = 0; pixel < grid.size(); pixel++) {
                int column = pixel % grid.width();
                int row = pixel / grid.width();
                double phase = 2
                        * Math.PI
                        * (data.samples().u(i) * grid.eastRadians(column)
                                + data.samples().v(i) * grid.northRadians(row));
                sums.add(i, image.pixelJy(column, row) * Math.cos(phase), image.pixelJy(column, row) * Math.sin(phase));
            }
        }
        return sums;
    }

    @Nested
    class Blur extends CorruptionContract {
        @Override
        protected CorruptionProvider provider() {
            return new SgraBlurProvider();
        }
    }

    @Nested
    class DrawnRipples extends CorruptionContract {
        @Override
        protected CorruptionProvider provider() {
            return new RefractionProvider();
        }
    }

    @Nested
    class FittedRipples extends CorruptionContract {
        @Override
        protected CorruptionProvider provider() {
            return new RipplesProvider();
        }
    }

    /** The corruption that the mode fits, as a plugin. */
    public static final class RipplesProvider implements CorruptionProvider {
        @Override
        public String name() {
            return "test-ripples";
        }

        @Override
        public String description() {
            return "What the mode fits";
        }

        @Override
        public Corruption bind(CorruptionContext context, Options options) {
            return Refraction.free(Screen.over(BLOB, SGRA, context.observation(), 2), context.observation());
        }
    }

    @Nested
    class AsMode extends ModeContract {
        @Override
        protected ModeProvider provider() {
            return new ScatteringProvider();
        }
    }
}
