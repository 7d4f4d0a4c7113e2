package org.cloister.sky;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.cloister.api.Angle;
import org.cloister.api.Grid;
import org.cloister.api.Target;
import org.cloister.api.data.Band;
import org.cloister.api.data.Observation;
import org.cloister.api.data.ObservationBuilder;
import org.cloister.api.data.Station;
import org.cloister.api.plugin.Options;
import org.cloister.api.plugin.VisibilityBuffer;
import org.cloister.api.sky.Canvas;
import org.cloister.api.sky.CorruptionContext;
import org.cloister.api.sky.CorruptionProvider;
import org.cloister.api.sky.Plane;
import org.cloister.api.sky.Shape;
import org.cloister.api.sky.ShapeProvider;
import org.cloister.api.sky.SkyContext;
import org.cloister.api.sky.SkyEffect;
import org.cloister.api.sky.SkyEffectContext;
import org.cloister.testkit.Fixtures;
import org.junit.jupiter.api.Test;

class ClosedFormsTest {
    private static final double MAS = Math.PI / 180 / 3600e3;

    /** A Gaussian's visibility is a half where the baseline times its FWHM is this. */
    private static final double HALF = 2 * Math.log(2) / Math.PI;

    @Test
    void aPointIsSeenWholeOnEveryBaseline() {
        VisibilityBuffer seen = observe(new PointProvider(), baselines(230e9, 1e3, 0, -4e9, 7e9));

        assertThat(seen.real()).containsExactly(1, 1);
        assertThat(seen.imaginary()).containsOnly(0);
    }

    @Test
    void aGaussianFallsToAHalfAndThenASixteenth() {
        double half = HALF / (3 * MAS);

        VisibilityBuffer seen =
                observe(new GaussianProvider(), baselines(230e9, 0.6 * half, -0.8 * half, 0, 2 * half), 3 * MAS);

        assertThat(seen.real()).containsExactly(new double[] {0.5, 1.0 / 16}, within(1e-12));
        assertThat(seen.imaginary()).containsOnly(0);
    }

    @Test
    void aGaussianIsHalfAsBrightAtHalfItsWidth() {
        Canvas canvas = new Canvas(Grid.of(101, 101, Angle.ofRadians(MAS)), Angle.ZERO, Angle.ZERO);

        bind(new GaussianProvider(), baselines(230e9, 1e6, 0)).draw(new double[] {20 * MAS}, canvas);

        double peak = 4 * Math.log(2) / (Math.PI * 20 * 20);
        assertThat(canvas.image().pixelJy(50, 50)).isCloseTo(peak, within(0.005 * peak));
        assertThat(canvas.image().pixelJy(56, 58)).isCloseTo(peak / 2, within(0.005 * peak));
    }

    @Test
    void aPowerLawScalesEachFrequencyFromTheMean() {
        Observation data = Observation.join(List.of(baselines(100e9, 1e6, 0), baselines(300e9, 3e6, 0)));
        PowerLawProvider provider = new PowerLawProvider();
        SkyEffect effect = provider.bind(
                SkyEffectContext.of(Fixtures.imageContext(2, 1, 1), List.of(Plane.BASE), SkyContext.of(data)),
                Options.defaultsOf(provider));
        double[][] output = new double[2][2];

        effect.apply(new double[] {-2}, new double[][] {{9, 18}}, output);

        assertThat(effect.planes())
                .containsExactly(Plane.BASE.withFrequencyHz(100e9), Plane.BASE.withFrequencyHz(300e9));
        assertThat(output[0]).containsExactly(new double[] {36, 72}, within(1e-12));
        assertThat(output[1]).containsExactly(new double[] {4, 8}, within(1e-12));
    }

    @Test
    void theFluxScaleMultipliesBothParts() {
        VisibilityBuffer model = corrupt(new FluxScaleProvider(), baselines(230e9, 1e6, 0), Math.log(3));

        assertThat(model.real()[0]).isCloseTo(3, within(1e-12));
        assertThat(model.imaginary()[0]).isCloseTo(-6, within(1e-12));
    }

    @Test
    void outsideFluxIsSeenOnlyWithinASite() {
        VisibilityBuffer model = corrupt(new OutsideFluxProvider(), baselines(230e9, 1e5, 0, 4e9, 0), 0.25);

        assertThat(model.real()).containsExactly(1.25, 1);
        assertThat(model.imaginary()).containsOnly(-2);
    }

    /** Baselines from one station to each of the others, given as u and v in turn. */
    private static Observation baselines(double frequencyHz, double... uv) {
        ObservationBuilder builder = Observation.builder(Target.UNKNOWN).time(58_000, 30);
        int band = builder.addBand(Band.of(frequencyHz, 0));
        Stream.of("A", "B", "C").map(Station::named).forEach(builder::addStation);
        for (int i = 0; i < uv.length / 2; i++) {
            builder.baseline(0, i + 1).point(band, uv[2 * i], uv[2 * i + 1]).addVisibility(1, 0, 0.1);
        }
        return builder.build();
    }

    private static Shape bind(ShapeProvider provider, Observation data) {
        return provider.bind(SkyContext.of(data), Options.defaultsOf(provider));
    }

    private static VisibilityBuffer observe(ShapeProvider provider, Observation data, double... values) {
        VisibilityBuffer seen = new VisibilityBuffer(data.samples().size());
        bind(provider, data).observe(values, seen);
        return seen;
    }

    /** What becomes of a model that is 1 − 2i everywhere. */
    private static VisibilityBuffer corrupt(CorruptionProvider provider, Observation data, double... values) {
        VisibilityBuffer model = new VisibilityBuffer(data.samples().size());
        Arrays.fill(model.real(), 1);
        Arrays.fill(model.imaginary(), -2);
        provider.bind(CorruptionContext.of(data), Options.defaultsOf(provider)).apply(values, model);
        return model;
    }
}
