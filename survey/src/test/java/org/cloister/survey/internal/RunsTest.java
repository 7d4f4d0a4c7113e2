package org.cloister.survey.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.cloister.api.Angle;
import org.cloister.api.Grid;
import org.cloister.api.Image;
import org.cloister.api.data.Observation;
import org.cloister.engine.Recipe;
import org.cloister.engine.Reconstruction;
import org.cloister.evaluation.measure.Beams;
import org.cloister.evaluation.measure.Comparison;
import org.cloister.evaluation.simulation.Simulator;
import org.cloister.evaluation.simulation.SkyModel;
import org.cloister.evaluation.simulation.TelescopeArray;
import org.cloister.formats.FitsImages;
import org.cloister.formats.uvfits.UvfitsWriter;
import org.cloister.survey.internal.results.Results;
import org.cloister.survey.internal.run.Forecast;
import org.cloister.survey.internal.run.Store;
import org.cloister.testkit.Fixtures;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RunsTest {
    private Workshop shop;
    private Path out;

    @BeforeEach
    void furnish(@TempDir Path folder) throws IOException {
        shop = new Workshop(folder);
        out = folder.resolve("out");
    }

    @Test
    void aRowHoldsWhatImagingTheFilesDirectlyGives() throws IOException {
        Image truth = FitsImages.read(shop.image("truth.fits", Fixtures.image(16, 16, 5)));
        shop.run(
                shop.survey("observations = [{ join = '?.uvfits', truth = 'truth.fits', name = '=x' }]\n"
                        + "[vary]\npixels = [16, 20]"),
                out,
                2);
        Map<String, String> row = Workshop.rows(out).get(1);

        Observation joined = Observation.join(Stream.of("a.uvfits", "b.uvfits")
                .map(name -> shop.imager.read(shop.folder.resolve(name)))
                .toList());
        Reconstruction direct =
                shop.imager.image(joined, Recipe.parse(Workshop.RECIPE).with("pixels", 20));
        Comparison comparison =
                Comparison.of(direct.image(), truth, Beams.fit(joined).times(1.0 / 3));
        assertThat(row)
                .containsEntry("observation", "'=x")
                .containsEntry("pixels", "20")
                .containsEntry("nrmse", String.valueOf(comparison.nrmse()))
                .containsEntry("cross_correlation", String.valueOf(comparison.crossCorrelation()));
        assertThat(direct.fits())
                .hasSize(2)
                .allSatisfy(
                        fit -> assertThat(row).containsEntry("chi2_" + fit.term(), String.valueOf(fit.chiSquared())));
        assertThat(FitsImages.read(out.resolve(row.get("image"))).toArray())
                .isEqualTo(direct.image().toArray());
        Recipe stored = Recipe.read(out.resolve("runs/" + row.get("run") + ".toml"));
        assertThat(shop.imager.image(joined, stored).image().toArray())
                .isEqualTo(direct.image().toArray());
    }

    @Test
    void aModelIsObservedOnceForEachSeedAndIsItsOwnTruth() throws IOException {
        String entry = "observations = [{ file = 'a.uvfits', seeds = 2, model = 'gaussian(fwhm=%s)' }]";
        shop.run(shop.survey(entry.formatted("30uas")), out, 1);
        List<Map<String, String>> rows = Workshop.rows(out);
        shop.run(shop.survey(entry.formatted("40uas")), out, 1);

        assertThat(rows).extracting(row -> row.get("observation")).containsExactly("a.uvfits:seed1", "a.uvfits:seed2");
        assertThat(Stream.concat(rows.stream(), Workshop.rows(out).stream())
                        .map(row -> Double.valueOf(row.get("nrmse"))))
                .hasSize(4)
                .doesNotHaveDuplicates();
    }

    @Test
    void aSimulatedRingIsMeasured() throws IOException {
        SkyModel ring = SkyModel.parse("crescent(flux=1, diameter=50uas, width=12uas, pa=160deg)");
        try (OutputStream output = Files.newOutputStream(shop.folder.resolve("ring.uvfits"))) {
            UvfitsWriter.write(
                    Simulator.of(TelescopeArray.eht2017(), Simulator.M87)
                            .observe(ring)
                            .observation(),
                    output);
        }
        shop.image("ring.fits", ring.toImage(Grid.square(64, Angle.parse("120uas"))));
        Path file = shop.write(
                "ring.toml",
                "observations = [{ file = 'ring.uvfits', truth = 'ring.fits' }]\n[set]\nfov = '120uas'\npixels = 32");
        shop.run(Survey.read(file, shop.imager), out, 1);
        Map<String, String> row = Workshop.rows(out).get(0);

        assertThat(Double.parseDouble(row.get("ring_diameter_uas"))).isCloseTo(50, within(4.0));
        assertThat(Double.parseDouble(row.get("ring_bright_side_deg"))).isCloseTo(160, within(20.0));
        assertThat(Double.parseDouble(row.get("cross_correlation"))).isGreaterThan(0.9);
    }

    @Test
    void theTopSetsImagesFollowItsThresholds() throws IOException {
        shop.observation("old/A.uvfits", 3);
        String text = "observations = ['a.uvfits', 'old/*']\n[vary]\nrounds.iterations = [0, 30]\n[top]\n";
        Results results = shop.run(shop.survey(text + "chi2-over-best = 1"), out, 2);
        List<Map<String, String>> rows = Workshop.rows(out);

        assertThat(rows).extracting(row -> row.get("top")).containsExactly("false", "true", "false", "true");
        assertThat(results.images())
                .extracting(images -> images.mean().getFileName().toString())
                .containsExactly("a-mean.fits", "A-2-mean.fits");
        assertThat(FitsImages.read(out.resolve("top/A-2-mean.fits")).toArray())
                .isEqualTo(
                        FitsImages.read(out.resolve(rows.get(3).get("image"))).toArray());
        assertThat(FitsImages.read(out.resolve("top/a-std.fits")).toArray()).containsOnly(0);

        shop.run(shop.survey(text + "chi2 = 1e-9"), out, 2);
        assertThat(out.resolve("top")).isEmptyDirectory();
    }

    @Test
    void anEstimateTriesRunsAndStoresNothing() throws IOException {
        Survey survey = shop.survey(
                "observations = ['a.uvfits']\n[vary]\noptions.probe.mood = ['fine', 'throws']\nseed = [1, 2]");
        Forecast estimate = survey.estimate(survey.unfinished(Store.forReading(out)), Duration.ofHours(1));

        assertThat(estimate.trials()).isEqualTo(2);
        assertThat(estimate.errors()).singleElement().asString().contains("the probe broke");
        assertThat(estimate.seconds(5, 2)).isPositive().isEqualTo(3 * estimate.secondsPerRun());
        assertThat(out).doesNotExist();
    }

    @Test
    void anEstimateCutsALongRunShort() throws IOException {
        Survey survey =
                shop.survey("observations = ['a.uvfits']\n[vary]\nseed = [1, 2, 3]\nrounds.iterations = 10000000");
        Forecast estimate = survey.estimate(new int[] {0, 1, 2}, Duration.ZERO);

        assertThat(shop.probe.bindings).hasValue(2);
        assertThat(estimate.secondsPerRun())
                .as("one iteration, scaled up to ten million")
                .isFinite()
                .isGreaterThan(1);
    }
}
