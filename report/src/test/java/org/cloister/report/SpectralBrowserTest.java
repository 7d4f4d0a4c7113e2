package org.cloister.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.List;
import org.cloister.api.data.Observation;
import org.cloister.engine.Recipe;
import org.cloister.engine.Reconstruction;
import org.cloister.evaluation.simulation.SkyModel;
import org.junit.jupiter.api.Test;

class SpectralBrowserTest {
    private static final int WHITE = 3 * 255;

    private final Browser browser = Browser.shared();

    @Test
    void showsTheIndexWhereItIsMeasuredAndWhatFixesIt() throws IOException {
        // Over an octave the eastern blob keeps its flux, and the western one loses half.
        Observation bands = Observation.join(List.of(observe(115e9, 0.6), observe(230e9, 0.3)));
        Reconstruction result = Examples.IMAGER.image(bands, Recipe.parse("""
                version = 1
                fov = "160uas"
                pixels = 32
                prior-fwhm = "60uas"
                image-model = "field"
                weighting = "none"
                modes = "spectral"

                [[step]]
                kind = "round"
                added-noise = 0.02
                fit-flux = true
                terms = { vis = 1 }
                """));

        browser.open(Report.of(result));
        Browser.Figure map = browser.figure("Maps of the spectrum");

        assertThat(numberIn(map.hover(25, 0))).isCloseTo(0, within(0.25));
        assertThat(numberIn(map.hover(-25, 0))).isCloseTo(-1, within(0.25));
        assertThat(map.lightness(70, 70)).isEqualTo(WHITE);
        assertThat(browser.text("body")).contains("rests on each band's amplitudes", "115.0 GHz", "Flux scale");
        assertThat(browser.consoleMessages()).isEmpty();
    }

    private static Observation observe(double frequencyHz, double westernJy) {
        return Examples.simulator()
                .withFrequencyHz(frequencyHz)
                .withRandomPhases(false)
                .observe(SkyModel.parse("gaussian(flux=0.6, fwhm=20uas, east=25uas) + gaussian(flux=" + westernJy
                        + ", fwhm=20uas, east=-25uas)"))
                .observation();
    }

    private static double numberIn(String tip) {
        return Double.parseDouble(tip.substring(tip.lastIndexOf(' ') + 1).replace('−', '-'));
    }
}
