package org.cloister.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.cloister.engine.Reconstruction;
import org.junit.jupiter.api.Test;

class MovieBrowserTest {
    private static final String PLAYER = "figure[data-kind=movie]";
    private static final String COVERAGE = "#frame-coverage .note";

    private final Browser browser = Browser.shared();

    @Test
    void scrubsPlaysAndMarksFramesThatRestOnThePrior() throws IOException {
        Reconstruction result = Movies.orbit();
        int unseen = result.tables().get("frames").text("rests_on").indexOf("prior");
        browser.open(Report.of(result));
        Browser.Figure player = browser.figure("Frames");
        assertThat(browser.text(PLAYER)).contains("Frame 1 of", "measurements").doesNotContain("on the prior");
        String first = player.hover(0, 22);
        assertThat(browser.text(COVERAGE)).matches("[1-9]\\d* of these samples.*");

        browser.run(
                "arguments[0].value = arguments[1]; arguments[0].dispatchEvent(new Event('input'))",
                player.control("Frame"),
                unseen);
        assertThat(browser.text(PLAYER)).contains("Frame " + (unseen + 1) + " of", "Rests on the prior");
        assertThat(player.hover(0, 22)).isNotEqualTo(first);
        assertThat(browser.text(COVERAGE)).startsWith("0 of these samples");

        player.click("play");
        Browser.await(() -> !browser.text(PLAYER).contains("Frame " + (unseen + 1) + " of"));
        assertThat(player.click("play").control("play").getText()).isEqualTo("Play");
        assertThat(browser.consoleMessages()).isEmpty();
    }
}
