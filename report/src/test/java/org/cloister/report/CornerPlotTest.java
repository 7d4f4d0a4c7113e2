package org.cloister.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.cloister.engine.Reconstruction;
import org.cloister.engine.SampledParameter;
import org.junit.jupiter.api.Test;

class CornerPlotTest {
    /** Of the region with 68% of the draws, where y = 3x + 0.01z for unit Gaussians x and z. */
    private static final String AREA_OF_A_NARROW_GAUSSIAN = """
            const radius = i => Math.sqrt(-2 * Math.log((i + 0.5) / 4000));
            const x = Array.from({ length: 4000 }, (_, i) => radius(i) * Math.cos(2.399963 * i));
            const y = x.map((value, i) => 3 * value + 0.01 * radius(i) * Math.sin(2.399963 * i));
            return regionsOf(x, y, [0.68])[0]
              .flatMap(ends => ends.map(([a, b], k) => (b * ends.at(k - 1)[0] - a * ends.at(k - 1)[1]) / 2))
              .reduce((sum, part) => sum + part);
            """;

    @Test
    void aSampledFitShowsItsDrawsOnANarrowScreen() throws IOException {
        Browser browser = Browser.shared();
        Reconstruction fit = Examples.fit(
                recipe -> recipe.withPosterior().with("sample.warm-up", 60).with("sample.draws", 50));
        Map<String, SampledParameter> drawn = fit.posterior().orElseThrow().parameters();
        browser.setWidth(380);

        browser.open(Report.of(fit));

        assertThat((Long) browser.run("return document.documentElement.scrollWidth"))
                .isLessThanOrEqualTo(380);
        assertThat(browser.text("main")).contains("Largest R-hat", "µas (95%: -");
        Browser.Figure corner = browser.figure("Corner plot");
        int column = List.copyOf(drawn.keySet()).indexOf("gaussian2.east");
        assertThat(corner.rows().stream()
                        .mapToDouble(row -> Double.parseDouble(row[column]) / 1000)
                        .toArray())
                .containsExactly(
                        Stream.of(drawn.get("gaussian2.east").draws())
                                .flatMapToDouble(Arrays::stream)
                                .toArray(),
                        within(1e-7));
        assertThat(new String(corner.download("svg"), StandardCharsets.UTF_8)).contains("gaussian2.east", "(µas)");
        // The ellipse that holds a share p of a Gaussian has the area −2π ln(1 − p) √det C, however narrow it is.
        assertThat(((Number) browser.run(AREA_OF_A_NARROW_GAUSSIAN)).doubleValue())
                .isCloseTo(-2 * Math.PI * Math.log(1 - 0.68) * 0.01, withinPercentage(5));
        assertThat(browser.consoleMessages()).isEmpty();
    }
}
