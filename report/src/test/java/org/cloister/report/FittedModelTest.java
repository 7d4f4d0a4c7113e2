package org.cloister.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.UnaryOperator;
import org.cloister.api.data.Observation;
import org.cloister.api.plugin.VisibilityBuffer;
import org.cloister.engine.Recipe;
import org.cloister.engine.Reconstruction;
import org.cloister.evaluation.simulation.SkyModel;
import org.cloister.formats.text.ModelFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FittedModelTest {
    @Test
    void bothFilesSimulateTheModelThatWasFitted(@TempDir Path out) throws IOException {
        Reconstruction fit = Examples.fit(UnaryOperator.identity());
        ResultsFolder folder = ResultsFolder.claim(out, false);

        folder.write(fit, Provenance.start(List.of()));

        double[] u = {fit.observation().samples().u(5)};
        double[] v = {fit.observation().samples().v(5)};
        for (Path file : List.of(folder.model(), folder.difmapModel())) {
            String text = ModelFile.read(file, 230e9).text();
            VisibilityBuffer seen = SkyModel.parse(text).visibilities(u, v);
            assertThat(text).contains("flux=0.6Jy fixed");
            assertThat(seen.real()[0]).isCloseTo(fit.model().real()[5], within(1e-6));
            assertThat(seen.imaginary()[0]).isCloseTo(fit.model().imaginary()[5], within(1e-6));
        }
        assertThat(Files.readString(folder.model())).contains("fwhm=gaussian.fwhm");
        assertThat(Files.readString(folder.report()))
                .contains("2 × gaussian", "Residuals against baseline length")
                .doesNotContain("beside the pixels", "Convergence");
    }

    @Test
    void amplitudesAloneShowACompanionWithItsMirrorImage() throws IOException {
        Observation data = Examples.simulator()
                .withSampling(Duration.ofSeconds(30), Duration.ofHours(1))
                .observe(SkyModel.parse("point + point(flux=0.1, east=40uas, north=20uas)"))
                .observation();
        Recipe recipe = Recipe.builtIn("fit")
                .withTerms(List.of("amp"))
                .with("shapes", "point + point")
                .with("reach", "80uas")
                .with("outside-flux", false);

        String page = Examples.html(Report.of(Examples.IMAGER.image(data, recipe)));

        assertThat(page)
                .contains("Rival 1", "<td>point2.east (µas)</td>", "Contrast limits")
                .containsPattern("Magnitudes fainter</dt>\\s*<dd>2\\.(49|5[01])<");
    }
}
