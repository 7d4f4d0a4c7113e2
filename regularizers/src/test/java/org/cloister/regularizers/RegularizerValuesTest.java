package org.cloister.regularizers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ServiceLoader;
import org.cloister.api.Angle;
import org.cloister.api.Grid;
import org.cloister.api.Image;
import org.cloister.api.plugin.ImageContext;
import org.cloister.api.plugin.ModelImage;
import org.cloister.api.plugin.Options;
import org.cloister.api.plugin.Regularizer;
import org.cloister.api.plugin.RegularizerProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RegularizerValuesTest {
    /** By hand, for pixels (1, 2) over (3, 4) and a flat prior of 2 Jy a pixel. */
    @ParameterizedTest
    @CsvSource({
        "entropy, 3.295836866004329", // −ln 2 + 3 ln 1.5 + 4 ln 2
        "l1, 5",
        "flux, 4",
        "centroid, 1.25", // (2/4)² + (4/4)²
        "tsv, 70", // 2 · 30 at the edges, and 1 + 1 + 4 + 4 inside
        "tv, 20.883627061738336" // 1 + 2 + 1 + 3 from outside, and √5 + √8 + √10 + √32
    })
    void plainSumsHaveTheirValuesByHand(String name, double expected) {
        Grid grid = Grid.of(2, 2, Angle.ofRadians(1e-10));
        ImageContext context = ImageContext.of(Image.sample(grid, (x, y) -> 2), Angle.ofRadians(1e-9));
        RegularizerProvider provider = named(name);
        Regularizer regularizer =
                provider.bind(context, Options.defaultsOf(provider).with("normalize", false));

        assertThat(regularizer.evaluate(ModelImage.of(new double[] {1, 2, 3, 4}), 1, new double[4]))
                .isCloseTo(expected, within(1e-5));
    }

    @ParameterizedTest
    @ValueSource(strings = {"entropy", "l1", "flux", "centroid", "tsv", "tv"})
    void aNormalizedWeightMeansTheSameAtAnyFluxPixelSizeAndResolution(String name) {
        double reference = valueOnBlob(name, 96, 1, 1e-10);

        assertThat(reference).isGreaterThan(1e-3);
        assertThat(valueOnBlob(name, 201, 35, 4e-7)).isCloseTo(reference, withinPercentage(1));
    }

    @Test
    void theCentroidCanBeAimedOffCentre() {
        Grid grid = Grid.of(3, 3, Angle.parse("1mas"));
        ImageContext context = ImageContext.of(Image.sample(grid, (x, y) -> 1), Angle.parse("1mas"));
        Options options =
                Options.defaultsOf(named("centroid")).with("east", "1mas").with("north", "-1mas");
        ModelImage southEast = ModelImage.of(new double[] {0, 0, 9, 0, 0, 0, 0, 0, 0});

        assertThat(named("centroid").bind(context, options).evaluate(southEast, 1, new double[9]))
                .isCloseTo(0, within(1e-20));
    }

    private static double valueOnBlob(String name, int pixels, double flux, double resolution) {
        Grid grid = Grid.square(pixels, Angle.ofRadians(8 * resolution));
        Image prior = Image.sample(grid, (x, y) -> Math.exp(-(x * x + y * y) / Math.pow(2 * resolution, 2)))
                .withFluxJy(flux);
        Image blob = Image.sample(
                        grid, (x, y) -> Math.exp(-(Math.pow(x - resolution / 2, 2) + y * y) / Math.pow(resolution, 2)))
                .withFluxJy(1.2 * flux);
        RegularizerProvider provider = named(name);
        return provider.bind(ImageContext.of(prior, Angle.ofRadians(resolution)), Options.defaultsOf(provider))
                .evaluate(ModelImage.of(blob.toArray()), 1, new double[grid.size()]);
    }

    private static RegularizerProvider named(String name) {
        return ServiceLoader.load(RegularizerProvider.class).stream()
                .map(ServiceLoader.Provider::get)
                .filter(provider -> provider.name().equals(name))
                .findFirst()
                .orElseThrow();
    }
}
