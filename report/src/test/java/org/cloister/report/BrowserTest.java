package org.cloister.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.awt.Point;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.cloister.api.data.ClosurePhases;
import org.cloister.api.data.Observation;
import org.cloister.api.data.Samples;
import org.cloister.api.data.Slot;
import org.cloister.api.data.SquaredVisibilities;
import org.cloister.api.data.Visibilities;
import org.cloister.api.plugin.VisibilityBuffer;
import org.cloister.engine.Recipe;
import org.cloister.engine.Reconstruction;
import org.cloister.evaluation.measure.Beams;
import org.cloister.report.internal.Words;
import org.cloister.testkit.Fixtures;
import org.cloister.testkit.internal.SharedData;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Document;
import org.xml.sax.SAXException;

class BrowserTest {
    private static final String HOSTILE = "</script><b>x";

    private static Browser browser;
    private static Reconstruction result;

    @BeforeAll
    static void start() {
        browser = Browser.shared();
        result = Examples.image(Examples.observation(), "vis = 1", 150);
    }

    @AfterEach
    void pageWasQuietAndOffline() {
        assertThat(browser.consoleMessages()).isEmpty();
        assertThat(browser.requests()).isEmpty();
    }

    @Test
    void imageHasEastLeftAndNorthUpAndItsControlsWork() throws IOException {
        browser.open(Report.of(result));
        Browser.Figure image = browser.figure("Image");

        assertThat(image.place(14, 10).x).isLessThan(image.place(0, 0).x);
        assertThat(image.place(14, 10).y).isLessThan(image.place(0, 0).y);
        assertThat(image.lightness(14, 10)).isGreaterThan(550);
        assertThat(image.lightness(14, -10)).isLessThan(250);
        // T = 1.222 × 10¹² K · (Jy per beam) / (GHz² · mas²), and a beam covers 1.133 times the square of its width.
        double kelvin = 1.222e12 * 1.133 * result.image().pixelJy(19, 18) / (230 * 230 * 0.004 * 0.004);
        assertThat(image.hover(14, 10)).contains("East (µas): 14", "North (µas): 10", "temperature (K)");
        assertThat(last(image.rows().get(18 * 32 + 19))).isCloseTo(kelvin, withinPercentage(0.1));

        int linear = image.lightness(-20, 0);
        assertThat(image.choose("Scale", "Log").lightness(-20, 0)).isGreaterThan(linear + 50);

        double[] expected =
                Beams.blur(result.image(), Beams.fit(result.observation())).toArray();
        double[] blurred = pixels(image.click("Blur to the beam"));
        assertThat(blurred)
                .containsExactly(
                        expected, within(0.01 * Arrays.stream(expected).max().orElseThrow()));

        Point before = image.place(30, 0);
        Point middle = image.place(0, 0);
        image.drag(30, 20, -10, 0);
        Browser.await(() -> image.control("reset").isDisplayed());
        assertThat(image.place(0, 0).x - image.place(30, 0).x)
                .isCloseTo((middle.x - before.x) * 128 / 40, within(10))
                .isCloseTo(image.place(0, 0).y - image.place(0, 30).y, within(2));
        assertThat(image.click("reset").place(30, 0)).isEqualTo(before);

        assertThat(svg(image).getElementsByTagName("image").getLength()).isEqualTo(2);
        assertThat(ImageIO.read(new ByteArrayInputStream(image.download("png"))).getWidth())
                .isEqualTo(2560);
    }

    @Test
    void restoredMapOpensInJyPerBeamWithContoursFromItsNoise() throws IOException {
        Report report = Report.of(result);
        RestoredMap map = report.measures().restored().orElseThrow();
        browser.open(report);

        Browser.Figure restored = browser.figure("Restored map");
        assertThat(extreme(restored)[2]).isCloseTo(map.peak(), withinPercentage(0.01));
        assertThat(restored.note()).contains("double from " + RestoredSection.perBeam(3 * map.noise()), "3σ");
        assertThat(browser.text("main")).contains("dynamic range " + Words.number(map.dynamicRange()));
        int withContours = svg(restored).getElementsByTagName("path").getLength();
        int without =
                svg(restored.click("Contours")).getElementsByTagName("path").getLength();
        int doublings = (int) (Math.log(map.dynamicRange() / 3) / Math.log(2));
        assertThat(withContours - without).as("with or without a negative one").isBetween(doublings + 1, doublings + 2);
    }

    @Test
    void closuresOfAnyStationsMatchProductsOfVisibilities() throws IOException {
        browser.open(Report.of(result));
        Visibilities data = result.observation().visibilities();
        VisibilityBuffer model = result.model();
        int[] corners = {3, 0, 4, 2};

        Browser.Figure phases = choose(browser.figure("Closure phase against time"), Arrays.copyOf(corners, 3));
        List<String[]> rows = phases.rows();
        assertThat(values(rows, "Data"))
                .isNotEmpty()
                .containsExactly(closures(Arrays.copyOf(corners, 3), data::phaseRadians), within(1e-3));
        assertThat(values(rows, "Model"))
                .containsExactly(
                        closures(Arrays.copyOf(corners, 3), i -> Math.atan2(model.imaginary()[i], model.real()[i])),
                        within(1e-3));
        String[] first = rows.get(0);
        assertThat(phases.hover(Double.parseDouble(first[2]), Double.parseDouble(first[3])))
                .contains("230 GHz", "Closure phase (°)");

        assertThat(values(
                        choose(browser.figure("Log closure amplitude against time"), corners)
                                .rows(),
                        "Data"))
                .isNotEmpty()
                .containsExactly(closures(corners, i -> Math.log(data.debiasedAmplitude(i))), within(1e-4));

        Browser.Figure amplitudes = browser.figure("Amplitude against baseline length");
        assertThat(values(
                        amplitudes
                                .choose("Show", "As measured")
                                .click("Log scale")
                                .rows(),
                        "Data"))
                .containsExactly(
                        IntStream.range(0, data.size())
                                .mapToDouble(data::debiasedAmplitude)
                                .toArray(),
                        within(1e-6));
        assertThat(svg(amplitudes).getDocumentElement().getTextContent())
                .contains("Baseline length (Gλ)", "Amplitude (Jy)", "Model");
    }

    @Test
    void ensembleShowsItsSpreadAndItsMembers() throws IOException {
        Reconstruction ensemble = Examples.IMAGER.image(
                Examples.observation(),
                Recipe.builtIn("auto").with("fov", "128uas").with("pixels", 32));
        browser.open(Report.of(ensemble));

        assertThat(browser.findAll(".gallery img")).hasSizeGreaterThan(1).hasSameSizeAs(ensemble.members());
        assertThat(pixels(browser.figure("Standard deviation")))
                .containsExactly(ensemble.uncertainty().orElseThrow().toArray(), within(1e-7));
        assertThat(pixels(browser.figure("Members of the ensemble").choose("Show", "Member 2")))
                .containsExactly(ensemble.members().get(1).toArray(), within(1e-7));
    }

    @Test
    void aWideEmptyFrameShowsItsFaintPartsAndThePeakOfItsResiduals() throws IOException, ReflectiveOperationException {
        browser.open(Report.of(WideSky.run(HOSTILE)));

        Browser.Figure image = browser.figure("Image");
        assertThat(image.lightness(0, 0)).isGreaterThan(500);
        assertThat(image.lightness(150, 60)).isGreaterThan(200);
        assertThat(image.lightness(90, -40)).isGreaterThan(200);
        assertThat(image.lightness(150, -60)).isLessThan(20);
        assertThat(svg(image).getDocumentElement().getTextContent()).contains(HOSTILE, "knot");
        assertThat(browser.findAll("b")).isEmpty();
        assertThat(browser.text("main")).contains("150 mas 60 mas a point 4 mJy 12 σ", "The peak is -9.5 σ");
        assertThat(extreme(browser.figure("Around the peak").choose("Unit", "Jy/pixel")))
                .containsExactly(new double[] {0, 0, 1}, within(1e-4));
        assertThat(extreme(browser.figure("Around each part").choose("Unit", "Jy/pixel")))
                .containsExactly(new double[] {150, 60, 0.004}, within(1e-4));
        // Blocks are 2 mas wide, and start from the corner at (−235.5, −260.5).
        double[] peak = extreme(browser.figure("Map of the residuals"));
        assertThat(peak).containsExactly(new double[] {-120.5, 200.5, -9.5}, within(1e-3));
    }

    @Test
    void namesStayText() throws IOException {
        Observation named =
                Examples.altered(Examples.observation(), HOSTILE, List.of(HOSTILE, "=1+1", "\"{a|b}&amp;"), 0);
        browser.open(Report.of(Examples.image(named, "vis = 1", 5))
                .withOrigin("cloister image '" + HOSTILE + "'", Map.of(HOSTILE, "abc")));

        assertThat(browser.findAll("b")).isEmpty();
        assertThat(browser.text("h1")).isEqualTo(HOSTILE);
        assertThat((String) browser.run("return document.title")).startsWith(HOSTILE);
        assertThat(browser.text("main")).contains("cloister image '" + HOSTILE, "SHA-256 of " + HOSTILE);
        Browser.Figure gains = browser.figure("Gains by station");
        List<String[]> rows = gains.rows();
        assertThat(rows.get(1)[2]).isEqualTo("\"'=1+1\"");
        assertThat(gains.hover(0, Double.parseDouble(rows.get(0)[3]))).contains("Station: " + HOSTILE);
        assertThat(svg(gains).getDocumentElement().getTextContent()).contains(HOSTILE, "\"{a|b}&amp;");
        assertThat(browser.findAll("b")).isEmpty();
    }

    @Test
    void opticalRunFitsANarrowScreen() throws IOException {
        browser.setWidth(380);
        try {
            Observation optical = Fixtures.optical(1);
            browser.open(Report.of(Examples.image(optical, "vis2 = 1, cphase = 1", 5)));

            assertThat((Long) browser.run("return document.documentElement.scrollWidth"))
                    .isLessThanOrEqualTo(380);
            assertThat(browser.figure("Image").control("Unit").getText()).doesNotContain("K", "Jy");
            assertThat(browser.figure("Squared visibility against baseline length")
                            .rows())
                    .hasSize(2
                            * optical.find(SquaredVisibilities.class)
                                    .orElseThrow()
                                    .size());
            assertThat(browser.figure("Closure phase against the longest baseline")
                            .rows())
                    .hasSize(2 * optical.find(ClosurePhases.class).orElseThrow().size());
        } finally {
            browser.setWidth(0);
        }
    }

    @Test
    void realDataAloneOpenAndSayWhenTheyWereThinned() throws IOException {
        browser.open(Report.of(Examples.IMAGER.read(SharedData.file("uvfits/alma_hltau_b7_spw4.uvfits"))));

        assertThat(browser.text("main")).contains("The data alone", "Thinned for this page: 12,000 of");
        assertThat(browser.findAll("figure canvas")).hasSize(6);
        Browser.Figure times = browser.figure("Baselines against time");
        int hour = times.place(55, 0).x - times.place(54, 0).x;
        times.choose("Night", "2");
        assertThat(times.place(55, 0).x - times.place(54, 0).x).isGreaterThan(10 * hour);
        assertThat(times.place(55, 0).x).isBetween(66, 560);
    }

    private static Browser.Figure choose(Browser.Figure figure, int[] corners) {
        for (int k = 0; k < corners.length; k++) {
            figure.choose(
                    "Station " + (k + 1),
                    result.observation().stations().get(corners[k]).name());
        }
        return figure;
    }

    /** In each slot that closes, the phases in degrees summed round a triangle, or logs round a quadrangle. */
    private static double[] closures(int[] corners, IntToDoubleFunction value) {
        Samples samples = result.observation().samples();
        DoubleStream.Builder closures = DoubleStream.builder();
        for (Slot slot : samples.slots()) {
            double[][] matrix = new double[8][8];
            Stream.of(matrix).forEach(row -> Arrays.fill(row, Double.NaN));
            for (int i = slot.start(); i < slot.end(); i++) {
                matrix[samples.firstStation(i)][samples.secondStation(i)] = value.applyAsDouble(i);
                matrix[samples.secondStation(i)][samples.firstStation(i)] =
                        (corners.length == 3 ? -1 : 1) * value.applyAsDouble(i);
            }
            int a = corners[0];
            int b = corners[1];
            int c = corners[2];
            closures.add(
                    corners.length == 3
                            ? Math.IEEEremainder(Math.toDegrees(matrix[a][b] + matrix[b][c] + matrix[c][a]), 360)
                            : matrix[a][b] + matrix[c][corners[3]] - matrix[b][c] - matrix[corners[3]][a]);
        }
        return closures.build().filter(Double::isFinite).toArray();
    }

    private static double[] values(List<String[]> rows, String series) {
        return rows.stream()
                .filter(row -> row[0].equals('"' + series + '"') && !row[3].isEmpty())
                .mapToDouble(row -> Double.parseDouble(row[3]))
                .toArray();
    }

    private static double[] pixels(Browser.Figure picture) throws IOException {
        return picture.choose("Unit", "Jy/pixel").rows().stream()
                .mapToDouble(BrowserTest::last)
                .toArray();
    }

    /** East, north and the value of the pixel that is farthest from zero. */
    private static double[] extreme(Browser.Figure picture) throws IOException {
        return Stream.of(picture.rows().stream()
                        .max(Comparator.comparingDouble(row -> Math.abs(last(row))))
                        .orElseThrow())
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    private static double last(String[] row) {
        return Double.parseDouble(row[row.length - 1]);
    }

    private static Document svg(Browser.Figure figure) throws IOException {
        try {
            return DocumentBuilderFactory.newInstance()
                    .newDocumentBuilder()
                    .parse(new ByteArrayInputStream(figure.download("svg")));
        } catch (ParserConfigurationException | SAXException e) {
            throw new AssertionError("the SVG is not well formed", e);
        }
    }
}
