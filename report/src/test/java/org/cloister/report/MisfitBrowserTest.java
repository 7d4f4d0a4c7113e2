package org.cloister.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.cloister.api.data.Observation;
import org.cloister.api.data.Samples;
import org.cloister.api.data.Visibilities;
import org.cloister.api.plugin.VisibilityBuffer;
import org.cloister.engine.Recipe;
import org.cloister.engine.Reconstruction;
import org.cloister.engine.SelfCalibration;
import org.cloister.engine.TermFit;
import org.cloister.report.internal.Words;
import org.cloister.testkit.Fixtures;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** The tables of χ² by triangle, quadrangle and baseline, against the data terms' own sums. */
class MisfitBrowserTest {
    private static final int POINTS = 1;
    private static final int FILE = 2;
    private static final int FITTED = 3;

    private final Browser browser = Browser.shared();

    @AfterEach
    void pageWasQuiet() {
        assertThat(browser.consoleMessages()).isEmpty();
    }

    @Test
    void radioTablesAddUpToTheTermsAndOpenTheirPlots() throws IOException {
        Observation spoilt = Examples.altered(Examples.observation(), "M87", List.of("FAULTY"), 0.5);
        Reconstruction result = Examples.image(spoilt, "cphase = 1, logcamp = 1", 40);
        browser.open(Report.of(result));

        assertThat(browser.text("header"))
                .contains("Closure phases, reduced χ² "
                        + Words.number(result.fitsToFileErrors().get(0).chiSquared()));
        Browser.Figure triangles = browser.figure("Fit by triangle");
        assertAddsUp(triangles.cells(), FITTED, result.rounds().get(0).fits().get(0));
        assertAddsUp(triangles.cells(), FILE, result.fits().get(0));
        assertAddsUp(
                browser.figure("Fit by quadrangle").cells(),
                FITTED,
                result.rounds().get(0).fits().get(1));

        triangles = browser.figure("Fit by triangle");
        assertThat(triangles.cells().get(0).get(0)).contains("FAULTY");
        assertThat(triangles.click("Points").click("Points").cells())
                .isSortedAccordingTo(Comparator.comparingInt(row -> Integer.parseInt(row.get(POINTS))));
        assertThat(triangles.choose("Station", "FAULTY").cells())
                .isNotEmpty()
                .allMatch(row -> row.get(0).contains("FAULTY"));
        List<String> row = triangles.cells().get(2);
        triangles.open(2);
        Browser.Figure plot = browser.figure("Closure phase against time");
        assertThat(Stream.of(1, 2, 3).map(k -> plot.control("Station " + k).getDomProperty("value")))
                .containsExactly(row.get(0).split("–", -1));
        assertThat(plot.rows()).hasSize(2 * Integer.parseInt(row.get(POINTS)));

        Browser.Figure baselines = browser.figure("Fit by baseline");
        assertThat(mean(baselines.cells(), FILE)).isCloseTo(selfCalibratedChiSquared(result), withinPercentage(2));
        row = baselines.cells().get(1);
        baselines.open(1);
        assertThat(browser.figure("One baseline against time")
                        .choose("Show", "Phase")
                        .note())
                .contains("The phase of V(" + row.get(0).replace("–", ", ") + ")");
    }

    @Test
    void aBudgetForChangesCountsAsFittedNoise() throws IOException {
        Recipe still = Examples.recipe("cphase = 1", 1);
        Reconstruction result = Examples.IMAGER.image(
                Examples.observation(), still.with("variability", "rms=0.05, size=100uas, slope=1, minutes=0.001"));
        browser.open(Report.of(result));

        Evidence evidence = Evidence.of(result);
        double fitted =
                Math.pow(Residuals.of(evidence, Loops.of(evidence)).get(0).rms(), 2);
        assertThat(mean(browser.figure("Fit by triangle").cells(), FITTED)).isCloseTo(fitted, withinPercentage(1));
        assertThat(browser.text("header")).contains(Words.number(fitted) + " as fitted");
        Evidence without = Evidence.of(Examples.IMAGER.image(Examples.observation(), still));
        assertThat(fitted)
                .isLessThan(
                        Math.pow(Residuals.of(without, Loops.of(without)).get(0).rms(), 2) / 2);
    }

    @Test
    void opticalTablesDoLikewise() throws IOException {
        Reconstruction result = Examples.image(Fixtures.optical(1), "cphase = 1, vis2 = 1", 5);
        browser.open(Report.of(result));

        Browser.Figure triangles = browser.figure("Fit by triangle");
        assertAddsUp(triangles.cells(), FITTED, result.rounds().get(0).fits().get(0));
        Browser.Figure baselines = browser.figure("Fit by baseline");
        assertAddsUp(baselines.cells(), FILE, result.fits().get(1));
        baselines.open(2);
        assertThat(browser.figure("One baseline").control("Show").getDomProperty("value"))
                .isEqualTo(baselines.cells().get(2).get(0));
    }

    private static void assertAddsUp(List<List<String>> rows, int column, TermFit fit) {
        assertThat(points(rows)).as(fit.term()).isEqualTo(fit.count());
        assertThat(mean(rows, column)).as(fit.term()).isCloseTo(fit.chiSquared(), withinPercentage(1));
    }

    private static int points(List<List<String>> rows) {
        return rows.stream().mapToInt(row -> Integer.parseInt(row.get(POINTS))).sum();
    }

    private static double mean(List<List<String>> rows, int column) {
        return rows.stream()
                        .mapToDouble(row -> Integer.parseInt(row.get(POINTS)) * Double.parseDouble(row.get(column)))
                        .sum()
                / points(rows);
    }

    private static double selfCalibratedChiSquared(Reconstruction result) {
        VisibilityBuffer model = result.model();
        Visibilities data = SelfCalibration.DEFAULT
                .solve(result.observation(), model)
                .calibrated()
                .visibilities();
        Samples samples = result.observation().samples();
        double sum = 0;
        for (int i = 0; i < samples.size(); i++) {
            double miss = Math.hypot(data.real(i) - model.real()[i], data.imaginary(i) - model.imaginary()[i]);
            sum += Math.pow(miss / data.sigma(i), 2);
        }
        return sum / (2 * samples.size());
    }
}
