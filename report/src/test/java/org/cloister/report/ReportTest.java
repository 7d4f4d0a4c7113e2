package org.cloister.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.spi.ToolProvider;
import org.cloister.api.data.Observation;
import org.cloister.api.plugin.VisibilityBuffer;
import org.cloister.engine.Recipe;
import org.cloister.engine.Reconstruction;
import org.cloister.engine.SelfCalibration;
import org.cloister.engine.TermFit;
import org.cloister.evaluation.simulation.Simulator;
import org.cloister.report.internal.Words;
import org.cloister.testkit.Fixtures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReportTest {
    @Test
    void residualsAgreeWithTheDataTerms() {
        Reconstruction radio = Examples.image(Examples.observation(), "cphase = 1, logcamp = 1", 10);
        Reconstruction optical = Examples.image(Fixtures.optical(2), "cphase = 1, vis2 = 1", 10);

        for (Reconstruction result : List.of(radio, optical)) {
            Evidence evidence = Evidence.of(result);
            List<Residuals> kinds = Residuals.of(evidence, Loops.of(evidence));
            assertThat(kinds).hasSize(2);
            for (int i = 0; i < 2; i++) {
                TermFit fit = result.rounds().get(0).fits().get(i);
                assertThat(kinds.get(i).count()).as(fit.term()).isEqualTo(fit.count());
                assertThat(Math.pow(kinds.get(i).rms(), 2))
                        .as(fit.term())
                        .isCloseTo(fit.chiSquared(), withinPercentage(0.1));
                assertThat(Arrays.stream(kinds.get(i).density(0.5)).sum() * 0.5).isCloseTo(1, within(1e-12));
            }
        }
    }

    @Test
    void gainsAreFoundForTheirOwnBandAndTime() {
        Simulator low = Examples.simulator().withThermalNoise(false).withGainError(0.3);
        Observation data = Observation.join(List.of(
                low.observe(Examples.SKY).observation(),
                low.withFrequencyHz(232e9).withSeed(7).observe(Examples.SKY).observation()));
        VisibilityBuffer sky = Examples.IMAGER.predict(data, Examples.SKY.toImage(), "dtft");

        BaselineGains gains = new BaselineGains(
                Evidence.of(data), SelfCalibration.DEFAULT.solve(data, sky).gains());

        for (int i = 0; i < sky.size(); i++) {
            assertThat(data.visibilities().amplitude(i) / gains.amplitude(i))
                    .isCloseTo(Math.hypot(sky.real()[i], sky.imaginary()[i]), within(0.01));
        }
    }

    @Test
    void badStationIsNamedAndSoundOnesAreNot() {
        Observation sound = Examples.observation();
        Observation spoilt = Examples.altered(sound, "M87", List.of("FAULTY"), 0.5);

        assertThat(Report.of(Examples.image(sound, "vis = 1", 150)).warnings())
                .noneMatch(text -> text.contains("stands out"));
        assertThat(Report.of(Examples.image(spoilt, "vis = 1", 150)).warnings())
                .anyMatch(text -> text.startsWith("station FAULTY stands out: its closure phases"));
    }

    @ParameterizedTest
    @CsvSource({"64, 1000", "700, 2"})
    void largeObservationGivesASmallPageThatSaysItWasThinned(int stations, int slots) throws IOException {
        Observation large = Fixtures.observation(1, stations, slots, 1);

        String html = Examples.html(Report.of(large));

        assertThat(html.length()).isLessThan(5_000_000);
        assertThat(html.contains("12,000 of " + Words.count(large.samples().size()) + " visibilities"))
                .isTrue();
        assertThat(html.contains("of " + Words.count(slots) + " times and bands"))
                .isTrue();
    }

    @Test
    void scaledNoiseIsOwnedUpTo() throws IOException {
        Recipe recipe =
                Examples.image(Examples.observation(), "vis = 1", 1).recipe().with("noise-scale", 7.0);

        String html = Examples.html(Report.of(Examples.IMAGER.image(Examples.observation(), recipe)));

        assertThat(html.contains("errors times 7")).isTrue();
    }

    @Test
    void smallObservationIsShownWhole() throws IOException {
        assertThat(Examples.html(Report.of(Examples.observation())).contains("Thinned"))
                .isFalse();
    }

    @Test
    void twoStationsGiveAWarningAndNoClosures() throws IOException {
        Report report = Report.of(Fixtures.observation(1, 2, 3, 1));

        assertThat(report.warnings()).containsExactly("closure quantities need three stations or more");
        assertThat(Examples.html(report).contains("Closure phase against time")).isFalse();
    }

    @Test
    void thinningKeepsOnlyUsableRowsAndDoesNotLockOntoAPeriod() {
        Thinned thinned = Thinned.of(200_000, row -> row % 2 == 0, 1000);

        assertThat(thinned.total()).isEqualTo(100_000);
        assertThat(thinned.rows()).hasSize(1000).isSorted().doesNotHaveDuplicates();
        assertThat(Arrays.stream(thinned.rows()).map(row -> row % 10).distinct())
                .containsExactlyInAnyOrder(0, 2, 4, 6, 8);
        assertThat(Thinned.of(5, row -> row != 1, 10).rows()).containsExactly(0, 2, 3, 4);
    }

    @Test
    void failureToWriteIsPassedOn() {
        Report report = Report.of(Examples.observation());
        OutputStream full = new OutputStream() {
            private int room = 20_000;

            @Override
            public void write(int value) throws IOException {
                if (room-- < 0) {
                    throw new IOException("no space left");
                }
            }
        };

        assertThatThrownBy(() -> report.writeTo(full))
                .isInstanceOf(IOException.class)
                .hasMessage("no space left");
    }

    @Test
    void needsNothingThatCouldWantADisplayOrFonts() throws URISyntaxException {
        Path classes = Path.of(
                Report.class.getProtectionDomain().getCodeSource().getLocation().toURI());
        StringWriter modules = new StringWriter();

        ToolProvider.findFirst("jdeps")
                .orElseThrow()
                .run(
                        new PrintWriter(modules),
                        new PrintWriter(modules),
                        "--ignore-missing-deps",
                        "--print-module-deps",
                        classes.toString());

        assertThat(modules.toString().strip()).isEqualTo("java.base");
    }
}
