package org.cloister.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.cloister.api.Angle;
import org.cloister.api.Image;
import org.cloister.api.Target;
import org.cloister.api.data.Band;
import org.cloister.api.data.Observation;
import org.cloister.api.data.ObservationBuilder;
import org.cloister.api.data.Station;
import org.cloister.api.mode.ResultTable;
import org.cloister.testkit.Fixtures;
import org.junit.jupiter.api.Test;

/** The mode {@code spectral}, on skies whose visibilities are formulas. */
class SpectralTest {
    private static final double RESOLUTION = Fixtures.RESOLUTION.radians();
    private static final double MAS = Angle.parse("1mas").radians();
    private static final double[] RATIOS = {0.6, 1, 1.4};
    private static final Imager IMAGER = Imager.create().withThreads(1);
    private static final Recipe STILL = Recipe.parse("""
            version = 1
            fov = "150uas"
            pixels = 32
            prior-fwhm = "60uas"
            image-model = "field"
            weighting = "none"
            optical-terms = "vis2, cphase"

            [[step]]
            kind = "round"
            added-noise = 0.02
            iterations = 80
            fit-flux = true
            terms = { vis = 1 }
            """);
    private static final Recipe SPECTRAL = STILL.withMode("spectral", Map.of());

    @Test
    void findsEachPartsIndexAndEachFilesShiftAndNoise() {
        Reconstruction result = IMAGER.image(
                Observation.join(List.of(
                        band(pair(0.3, -0.9), 0, 0.4, 0.01),
                        band(pair(0.3, -0.9), 1, 0, 0.01),
                        band(pair(0.3, -0.9), 2, 0, 0.0025))),
                SPECTRAL);

        Image index = result.maps().get("spectral-index");
        assertThat(valueAt(index, 0.8, 0.3)).isCloseTo(0.3, within(0.15));
        assertThat(valueAt(index, -1, -0.5)).isCloseTo(-0.9, within(0.15));
        assertThat(valueAt(index, -2.8, 2.8)).isNaN();
        assertThat(valueAt(result.maps().get("spectral-index-error"), 0.8, 0.3)).isBetween(0.005, 0.15);
        assertThat(result.maps()).doesNotContainKey("spectral-curvature");
        ResultTable bands = result.tables().get("bands");
        double[] shifts = bands.numbers("shift_east_mas");
        assertThat((shifts[0] - shifts[1]) * MAS / RESOLUTION).isCloseTo(-0.4, within(0.05));
        assertThat(bands.numbers("noise_scale")).containsExactly(new double[] {1, 1, 4}, within(0.5));
        assertThat(bands.numbers("flux_jy")[0]).isCloseTo(Math.pow(0.6, 0.3) + 0.6 * Math.pow(0.6, -0.9), within(0.05));
        assertThat(result.image().header().frequencyHz()).hasValueCloseTo(230e9, within(1e3));
        assertThat(result.warnings()).noneMatch(warning -> warning.contains("--spectral"));
    }

    @Test
    void oneIndexComesOutFlatThroughGainsAndAWrongFluxScaleAndTheRecipeRepeatsIt() {
        Skies.Formula sky = pair(-0.7, -0.7);
        Skies.Formula tooBright = (u, v, ratio) ->
                Arrays.stream(sky.at(u, v, ratio)).map(part -> 1.6 * part).toArray();
        Observation data = Observation.join(List.of(
                Fixtures.withRandomGains(band(sky, 0, 0, 0.01), 1, 0.1, 10),
                band(tooBright, 1, 0, 0.01),
                band(sky, 2, 0, 0.01)));

        Reconstruction result = IMAGER.image(data, SPECTRAL);

        double[] index = Arrays.stream(result.maps().get("spectral-index").toArray())
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        assertThat(index[index.length - 1] - index[0]).isLessThan(0.05);
        FittedParameter whole = result.parameters().get("spectral.index");
        assertThat(whole.value()).isCloseTo(-0.7, within(whole.sigma().orElseThrow()));
        double[] scales = result.tables().get("bands").numbers("flux_scale");
        assertThat(scales[1] / Math.sqrt(scales[0] * scales[2])).isCloseTo(1.6, within(0.15));
        assertThat(result.warnings()).anyMatch(warning -> warning.contains("no smooth spectrum"));
        assertThat(IMAGER.image(data, Recipe.parse(result.recipe().toToml()))
                        .image()
                        .toArray())
                .containsExactly(result.image().toArray());
    }

    @Test
    void aStarBesideTheImageHasItsOwnIndexInOpticalData() {
        Skies.Formula sky = (u, v, ratio) -> {
            double star = 0.4 * Math.pow(ratio, 2);
            double disk = 0.6 * Math.pow(ratio, -1);
            return Tracks.sky(star / (star + disk), 1.5, 1, 0, disk / (star + disk), 0, 0, 1)
                    .at(u, v, ratio);
        };

        Reconstruction result = IMAGER.image(
                Skies.optical(sky, 1),
                SPECTRAL.with("shapes", "point(flux=0.4, east=37.5uas fixed, north=25uas fixed)"));

        // The whole source's index is 0.4 · 2 − 0.6 · 1.
        assertThat(result.parameters().get("spectral.point-index").value()).isCloseTo(1.8, within(0.1));
        assertThat(valueAt(result.maps().get("spectral-index"), 0, 0)).isCloseTo(-1.2, within(0.1));
        assertThat(result.reasons().get("spectral zero point")).contains("relative");
    }

    @Test
    void bandsThatAreFarApartGetAWarningWithoutTheMode() {
        Observation middle = band(pair(0, 0), 1, 0, 0.01);
        Recipe brief = STILL.with("rounds.iterations", 1);

        assertThat(IMAGER.image(Observation.join(List.of(middle, band(pair(0, 0), 2, 0, 0.01))), brief)
                        .warnings())
                .anyMatch(warning -> warning.contains("1.40 times") && warning.contains("--spectral"));
        assertThat(IMAGER.image(middle, brief).warnings()).noneMatch(warning -> warning.contains("--spectral"));
        assertThatThrownBy(() -> IMAGER.image(middle, SPECTRAL)).hasMessageContaining("all at 230.0 GHz");
    }

    private static Skies.Formula pair(double index, double otherIndex) {
        return (u, v, ratio) -> Tracks.sky(
                        Math.pow(ratio, index), 0.8, 0.3, 0.8, 0.6 * Math.pow(ratio, otherIndex), -1, -0.5, 0.9)
                .at(u, v, ratio);
    }

    /**
     * Seven stations of its own, with noise of 0.01 Jy whatever is stated. The sky lies some resolutions to the east.
     */
    private static Observation band(Skies.Formula sky, int band, double east, double statedSigma) {
        Random random = new Random(band);
        ObservationBuilder builder = Observation.builder(Target.UNKNOWN);
        builder.addBand(Band.of(230e9 * RATIOS[band], 1e6));
        IntStream.range(0, 7).forEach(station -> builder.addStation(Station.named(band + "S" + station)));
        double reach = 0.3 * RATIOS[band] / RESOLUTION;
        for (int time = 0; time < 10; time++) {
            double[] places = random.doubles(14, -reach, reach).toArray();
            builder.time(58_000 + band + time / 50.0, 10);
            for (int a = 0; a < 7; a++) {
                for (int b = a + 1; b < 7; b++) {
                    double u = places[a] - places[b];
                    double v = places[7 + a] - places[7 + b];
                    double[] value = sky.at(u, v, RATIOS[band]);
                    double turn = 2 * Math.PI * u * east * RESOLUTION;
                    builder.baseline(a, b)
                            .point(0, u, v)
                            .addVisibility(
                                    value[0] * Math.cos(turn)
                                            - value[1] * Math.sin(turn)
                                            + 0.01 * random.nextGaussian(),
                                    value[0] * Math.sin(turn)
                                            + value[1] * Math.cos(turn)
                                            + 0.01 * random.nextGaussian(),
                                    statedSigma);
                }
            }
        }
        return builder.build();
    }

    /** At a place in resolutions. */
    private static double valueAt(Image map, double east, double north) {
        double pixels = RESOLUTION / map.grid().pixelSize().radians();
        return map.pixelJy((int) (map.grid().width() / 2.0 + east * pixels), (int)
                (map.grid().height() / 2.0 + north * pixels));
    }
}
