package org.cloister.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import org.cloister.api.Angle;
import org.cloister.api.Grid;
import org.cloister.api.Image;
import org.cloister.report.internal.Page;
import org.cloister.report.internal.Picture;
import org.cloister.report.internal.Tick;
import org.junit.jupiter.api.Test;

class OverlayBrowserTest {
    private static final int WHITE = 3 * 255;
    private static final double MAS = mas(1).radians();
    private static final Grid GRID = Grid.of(40, 40, mas(1));

    private final Browser browser = Browser.shared();

    @Test
    void mapHasBlanksContoursAndTicksAtTheirPlaces() throws IOException {
        Image index = Image.sample(GRID, (east, north) -> east > 0 ? -0.7 : Double.NaN);
        // It is 1 at 10 mas west, and would be 2 at the western edge.
        Image slope = Image.sample(GRID, (east, north) -> -east / MAS / 10);
        browser.open(new Page("", "")
                .picture(new Picture("Index", index)
                        .quantity("Spectral index", "", -1, 1)
                        .contoursOf(slope, 1)
                        .ticks(List.of(new Tick(mas(10), mas(0), mas(14), Angle.ofDegrees(45))))));
        Browser.Figure map = browser.figure("Index");

        assertThat(map.hover(5, 10)).endsWith("Spectral index: −0.7");
        int plain = map.lightness(14, -4);
        assertThat(plain).isLessThan(450);
        assertThat(map.lightness(14, 4)).as("a tick to the north-east").isNotEqualTo(plain);
        assertThat(map.lightness(-5, 10)).isEqualTo(WHITE);
        assertThat(Math.min(map.lightness(-10, 10), map.lightness(-9.92, 10))).isLessThan(WHITE - 100);
        assertThat(browser.consoleMessages()).isEmpty();
    }

    @Test
    void aFaintDiskRoundABrightStarOpensOnAScaleThatShowsIt() throws IOException {
        Image disk = Image.sample(GRID, (east, north) -> {
            double radius = Math.hypot(east, north) / MAS;
            return radius < 1 ? 1 : radius < 15 ? 0.03 : 0;
        });
        browser.open(new Page("", "").picture(new Picture("Disk", disk)));
        Browser.Figure picture = browser.figure("Disk");

        assertThat(picture.control("Scale").getDomProperty("value")).isEqualTo("Asinh");
        assertThat(picture.lightness(8, 0)).isGreaterThan(180);
        assertThat(picture.choose("Scale", "Linear").lightness(8, 0)).isLessThan(50);
    }

    private static Angle mas(double value) {
        return Angle.of(value, Angle.Unit.MILLIARCSECOND);
    }
}
