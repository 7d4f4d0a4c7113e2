package org.cloister.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.cloister.api.Angle;
import org.cloister.api.Grid;
import org.cloister.api.data.Observation;
import org.cloister.api.data.Visibilities;
import org.cloister.engine.internal.calibration.Rescaling;
import org.cloister.numerics.internal.Alignment;
import org.cloister.testkit.Fixtures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AutoTest {
    private static final Observation CLEAN = Skies.observe(Skies.DOUBLE, 0.01);

    /** The built-in recipe with a smaller search. */
    private static final Recipe AUTO = Recipe.parse(Recipe.builtInText("auto")
            .replaceFirst("starts = \\d+", "starts = 4")
            .replaceFirst("survivors = \\d+", "survivors = 3"));

    private final Imager imager = Imager.create();

    @Test
    void goodAmplitudesAreUsedAndTheResolvedRecipeRerunsTheSameOnOneThread() {
        Reconstruction result = imager.image(Fixtures.withRandomGains(CLEAN, 1, 0, 10), AUTO);
        assertThat(Skies.likeness(result.image())).isGreaterThan(0.99);
        assertThat(result.image().fluxJy()).isCloseTo(2, withinPercentage(2));
        assertThat(result.warnings()).isEmpty();
        double[] image = result.image().toArray();
        double[] sigma = result.uncertainty().orElseThrow().toArray();
        double[] truth = Alignment.onto(
                        Alignment.resample(Skies.DOUBLE, result.image().grid()), result.image())
                .toArray();
        double peak = Arrays.stream(truth).max().orElseThrow();
        assertThat(IntStream.range(0, truth.length).filter(i -> truth[i] > 0.1 * peak))
                .isNotEmpty()
                .allMatch(i -> Math.abs(image[i] - truth[i]) < 3 * sigma[i] && sigma[i] < peak / 3);
        assertThat(result.reasons())
                .containsKeys(
                        "fov",
                        "pixels",
                        "prior-fwhm",
                        "flux",
                        "noise-scale",
                        "error-floor",
                        "gain-sigma",
                        "outside-flux",
                        "averaging",
                        "outliers");
        assertThat(imager.withThreads(1)
                        .image(
                                Fixtures.withRandomGains(CLEAN, 1, 0, 10),
                                Recipe.parse(result.recipe().toToml()))
                        .image()
                        .toArray())
                .isEqualTo(result.image().toArray());
    }

    @Test
    void wildAmplitudesAreNotUsed() {
        Reconstruction result = imager.image(Fixtures.withRandomGains(CLEAN, 1, 1, 10), AUTO);
        assertThat(result.recipe().settings()).doesNotContainKey("gain-sigma");
        assertThat(Skies.likeness(result.image())).isGreaterThan(0.99);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.001, 30})
    void weightsThatAreOnlyRelativeAreRescaled(double factor) {
        Reconstruction result = imager.image(Rescaling.ofNoise(CLEAN, 1 / factor), AUTO);
        assertThat((double) result.recipe().settings().get("noise-scale")).isCloseTo(factor, withinPercentage(20));
        assertThat(Skies.likeness(result.image())).isGreaterThan(0.99);
    }

    @Test
    void outliersAreLeftOut() {
        Visibilities data = CLEAN.visibilities();
        Observation spoilt = CLEAN.withVisibilities(Visibilities.of(
                IntStream.range(0, data.size())
                        .mapToDouble(i -> i % 61 == 0 ? -5 : data.real(i))
                        .toArray(),
                IntStream.range(0, data.size()).mapToDouble(data::imaginary).toArray(),
                IntStream.range(0, data.size()).mapToDouble(data::sigma).toArray()));
        Reconstruction result = imager.image(spoilt, AUTO);
        assertThat(Skies.likeness(result.image())).isGreaterThan(0.99);
        Visibilities used = result.observation().visibilities();
        assertThat(IntStream.range(0, used.size())
                        .filter(i -> !used.isFlagged(i))
                        .mapToDouble(used::real))
                .doesNotContain(-5.0)
                .hasSizeGreaterThan(data.size() - 40);
    }

    @Test
    void pureNoiseIsNoConfidentPicture() {
        Reconstruction result = imager.image(Skies.observe(Skies.DOUBLE.withFluxJy(1e-9), 0.01), AUTO);
        assertThat(result.warnings()).anyMatch(warning -> warning.startsWith("no source is detected"));
        assertThat(result.uncertainty().orElseThrow().fluxJy())
                .isGreaterThanOrEqualTo(result.image().fluxJy());
    }

    @Test
    void measureIsShortForTheFiveStepsThatChooseSettings() {
        String five = Recipe.builtInText("auto")
                .replaceFirst("starts = \\d+", "starts = 4")
                .replaceFirst("survivors = \\d+", "survivors = 3")
                .replaceFirst("(?s)kind = \"find-parts\".*?\\[\\[step]]", "");
        String text = five.replace("find-field", "measure")
                .replaceAll("\\[\\[step]]\nkind = \"(quick-image|measure-noise|trust-gains|weigh-outside-flux)\"", "");

        assertThat(imager.image(CLEAN, Recipe.parse(text)).image().toArray())
                .isEqualTo(imager.image(CLEAN, Recipe.parse(five)).image().toArray());
    }

    @Test
    void aStepThatIsLeftOutLeavesItsSettingOpen() {
        Reconstruction result =
                imager.image(CLEAN, Recipe.parse(AUTO.toToml().replace("[[step]]\nkind = \"trust-gains\"", "")));

        assertThat(result.recipe().settings()).containsKey("error-floor").doesNotContainKey("gain-sigma");
        assertThat(Skies.likeness(result.image())).isGreaterThan(0.99);
    }

    @Test
    void whatTheUserGivesIsKept() {
        Reconstruction result = imager.image(
                CLEAN,
                AUTO.with("fov", "130uas")
                        .with("pixels", 40)
                        .with("flux", 7)
                        .with("prior-fwhm", "45uas")
                        .with("error-floor", 0.04));
        assertThat(result.image().grid()).isEqualTo(Grid.square(40, Angle.parse("130uas")));
        assertThat(result.image().fluxJy()).isCloseTo(7, within(1e-9));
        assertThat(result.recipe().settings())
                .containsEntry("prior-fwhm", Angle.parse("45uas"))
                .containsEntry("error-floor", 0.04);
    }
}
