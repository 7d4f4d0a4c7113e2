package org.cloister.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.cloister.api.Angle;
import org.cloister.api.Grid;
import org.cloister.api.Image;
import org.cloister.api.mode.ResultTable;
import org.cloister.api.sky.Plane;
import org.cloister.report.internal.Page;
import org.junit.jupiter.api.Test;

class PolarisationBrowserTest {
    private static final Angle MAS = Angle.of(1, Angle.Unit.MILLIARCSECOND);

    private final Browser browser = Browser.shared();

    @Test
    void showsTicksFractionsAndLeakages() throws IOException {
        Image flat = Image.sample(Grid.of(9, 9, MAS), (east, north) -> 1);
        double[] shares = {1, 0, 0.25, -0.01};
        Map<Plane, Image> planes = Stream.of(Plane.Stokes.values())
                .collect(Collectors.toMap(
                        Plane.BASE::withStokes,
                        stokes -> flat.withPixels(DoubleStream.generate(() -> shares[stokes.ordinal()])
                                .limit(81)
                                .toArray())));
        ResultTable table = ResultTable.EMPTY
                .withText("station", List.of("<b>AA", "PV"))
                .withText("mount", List.of("alt-az", "left-nasmyth"));
        for (String column : List.of("dr_re", "dr_im", "dl_re", "dl_im")) {
            double sign = column.startsWith("dr") ? 1 : -1;
            table = table.withNumbers(column, sign * 0.02, sign * 0.1).withNumbers(column + "_sigma", 0.001, 0.004);
        }
        for (String column : List.of("rl_ratio", "rl_phase_deg", "rotation_range_deg", "feed_angle_deg")) {
            table = table.withNumbers(column, 1, 1);
        }
        Page page = new Page("", "");
        new PolarisationSection(planes, MAS.times(0.1)).addPictures(page);
        new LeakageRows(table).addTo(page);
        browser.open(page);

        Browser.Figure vectors = browser.figure("Electric vectors");
        assertThat(vectors.lightness(0.25, 0.25))
                .as("positive U is a tick to the north-east")
                .isNotEqualTo(vectors.lightness(0.25, -0.25));
        assertThat(vectors.lightness(0.25, -0.25)).isEqualTo(vectors.lightness(0.5, 0));
        assertThat(browser.figure("Polarised light").hover(1, 1)).contains("Polarised (%): 25");
        assertThat(browser.figure("Leakage").hover(10, 10)).contains("PV");
        assertThat(browser.text("body")).contains("<b>AA", "−10.00−10.00i ± 0.40");
        assertThat(browser.consoleMessages()).isEmpty();
    }
}
