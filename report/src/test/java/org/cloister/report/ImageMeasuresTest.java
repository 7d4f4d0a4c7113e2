package org.cloister.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.cloister.api.Angle;
import org.cloister.api.Beam;
import org.cloister.api.Grid;
import org.cloister.api.Image;
import org.cloister.api.data.Observation;
import org.cloister.api.data.Samples;
import org.cloister.api.data.Visibilities;
import org.cloister.api.plugin.VisibilityBuffer;
import org.cloister.engine.Recipe;
import org.cloister.engine.Reconstruction;
import org.cloister.engine.SelfCalibration;
import org.cloister.evaluation.measure.Beams;
import org.cloister.formats.FitsImages;
import org.cloister.numerics.internal.Statistics;
import org.cloister.testkit.Fixtures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ImageMeasuresTest {
    private static final double UAS = uas(1).radians();

    @Test
    void restoredMapIsThePlainSumOfBeamsAndResiduals(@TempDir Path folder) throws IOException {
        Observation data =
                Examples.simulator().withGainError(0.2).observe(Examples.SKY).observation();
        // A rough fit leaves large residuals, and a frame off the target tests their phases.
        Recipe recipe = Examples.recipe("cphase = 1, logcamp = 1", 3).with("field-east", "12uas");
        Reconstruction result = Examples.IMAGER.image(data, recipe);
        ResultsFolder results = ResultsFolder.claim(folder, false);

        String summary = results.write(result, Provenance.start(List.of())).toJson();

        assertThat(new String(Files.readAllBytes(results.restored()), StandardCharsets.ISO_8859_1))
                .contains("BUNIT   = 'JY/BEAM", "BMAJ    =", "BMIN    =", "BPA     =");
        assertThat(summary).contains("\"dynamic_range\"").doesNotContain("\"flux_error\"");
        Image map = FitsImages.read(results.restored());
        Beam beam = Beams.fit(data);
        double perBeam = beam.solidAngleSteradians() / Math.pow(4 * UAS, 2);
        for (int[] pixel : new int[][] {{16, 18}, {8, 15}, {25, 5}}) {
            double east = map.grid().eastRadians(pixel[0]);
            double north = map.grid().northRadians(pixel[1]);
            double residual = dirtyResidual(result, east + 12 * UAS, north);
            assertThat(Math.abs(residual)).isGreaterThan(1e-4);
            assertThat(perBeam * map.pixelJy(pixel[0], pixel[1]))
                    .isCloseTo(blurred(result.image(), beam, east, north) + residual, within(3e-5));
        }
    }

    @Test
    void opticalImagesHaveNoRestoredMapAndNoFlux() {
        Reconstruction result = Examples.image(Fixtures.optical(1), "vis2 = 1", 1);

        assertThat(Report.of(result).measures().json()).doesNotContainKeys("restored", "flux_error");
    }

    @Test
    void aMiscalibratedStationWidensTheErrorOfTheFlux() {
        Recipe recipe = Recipe.parse(
                Examples.recipe("cphase = 1, logcamp = 1", 100).toToml().replace("flux = 0.9\n", ""));
        Observation sound = Examples.observation();
        Visibilities data = sound.visibilities();
        double[][] columns = new double[3][data.size()];
        for (int i = 0; i < data.size(); i++) {
            double gain = sound.samples().firstStation(i) == 0 ? 0.5 : 1;
            columns[0][i] = gain * data.real(i);
            columns[1][i] = gain * data.imaginary(i);
            columns[2][i] = gain * data.sigma(i);
        }
        Observation spoilt = sound.withVisibilities(Visibilities.of(columns[0], columns[1], columns[2]));

        Reconstruction result = Examples.IMAGER.image(spoilt, recipe);

        FluxError error = Report.of(result).measures().fluxError().orElseThrow();
        assertThat(error.gains() / result.image().fluxJy()).isBetween(0.15, 1.0);
        assertThat(result.image().fluxJy()).isCloseTo(0.9, within(2 * error.sigma()));
        assertThat(Report.of(Examples.IMAGER.image(sound, recipe))
                        .measures()
                        .fluxError()
                        .orElseThrow()
                        .gains())
                .isLessThan(0.06);
        // Four levels of ±0.1 have a standard error of 0.1/√3, and Student's t widens it by √3.
        assertThat(FluxError.scaleError(new double[] {0.1, -0.1, 0.1, -0.1}))
                .isCloseTo(Math.exp(0.2) - 1, within(1e-12));
    }

    @Test
    void ringErrorsFollowTheSpreadOfTheMembersAcrossNorth() {
        List<Image> members = List.of(ring(38, -10), ring(40, 0), ring(42, 10));

        RingErrors sharp = RingErrors.of(ring(40, 0), members, uas(1)).orElseThrow();
        RingErrors coarse = RingErrors.of(ring(40, 0), members, uas(24)).orElseThrow();

        assertThat(1000 * sharp.sigma(RingErrors.Measure.DIAMETER)).isCloseTo(4 * 2, withinPercentage(10));
        assertThat(sharp.sigma(RingErrors.Measure.BRIGHT_SIDE)).isCloseTo(4 * 10, withinPercentage(10));
        // A blur of 12 µas widens a ring of 10 to √(10² + 12²).
        assertThat(1000 * coarse.sigma(RingErrors.Measure.WIDTH)).isCloseTo(5.6, withinPercentage(15));
        assertThat(RingErrors.of(ring(40, 0), List.of(), uas(24)).orElseThrow().sigma(RingErrors.Measure.WIDTH))
                .isNaN();
        assertThat(RingErrors.of(ring(40, 0), members, uas(50)))
                .as("unresolved")
                .isEmpty();
    }

    private static Image ring(double diameterUas, double brightSideDegrees) {
        return Image.sample(Grid.square(48, uas(96)), (east, north) -> {
            double across = (Math.hypot(east, north) / UAS - diameterUas / 2) / 10;
            return Math.pow(2, -4 * across * across)
                    * (1 + 0.5 * Math.cos(Math.atan2(east, north) - Math.toRadians(brightSideDegrees)));
        });
    }

    private static double blurred(Image image, Beam beam, double east, double north) {
        Grid grid = image.grid();
        double sin = Math.sin(beam.positionAngle().radians());
        double cos = Math.cos(beam.positionAngle().radians());
        double sum = 0;
        for (int i = 0; i < grid.size(); i++) {
            double x = grid.eastRadians(i % grid.width()) - east;
            double y = grid.northRadians(i / grid.width()) - north;
            double widths = Math.hypot(
                    (x * sin + y * cos) / beam.major().radians(),
                    (x * cos - y * sin) / beam.minor().radians());
            sum += image.pixelJy(i % grid.width(), i / grid.width()) * Math.pow(2, -4 * widths * widths);
        }
        return sum;
    }

    private static double dirtyResidual(Reconstruction result, double east, double north) {
        VisibilityBuffer model = result.model();
        Samples samples = result.observation().samples();
        Visibilities data = SelfCalibration.DEFAULT
                .withGainSigma(3)
                .solve(result.observation(), model)
                .calibrated()
                .visibilities();
        double median = Statistics.median(
                IntStream.range(0, data.size()).mapToDouble(data::sigma).toArray());
        double sum = 0;
        double weights = 0;
        for (int i = 0; i < data.size(); i++) {
            double weight = Math.pow(Math.max(median, data.sigma(i)), -2);
            double phase = 2 * Math.PI * (samples.u(i) * east + samples.v(i) * north);
            sum += weight
                    * ((data.real(i) - model.real()[i]) * Math.cos(phase)
                            + (data.imaginary(i) - model.imaginary()[i]) * Math.sin(phase));
            weights += weight;
        }
        return sum / weights;
    }

    private static Angle uas(double value) {
        return Angle.of(value, Angle.Unit.MICROARCSECOND);
    }
}
