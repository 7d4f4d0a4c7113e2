package org.cloister.report.internal.pages;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.OptionalDouble;
import org.cloister.api.Angle;
import org.cloister.api.Beam;
import org.cloister.api.Grid;
import org.cloister.api.Image;
import org.cloister.evaluation.measure.Beams;
import org.cloister.evaluation.measure.Comparison;
import org.cloister.evaluation.simulation.SkyModel;
import org.junit.jupiter.api.Test;

class ComparePageTest {
    private static final Beam BEAM = Beam.circular(Angle.parse("12uas"));
    private static final Grid GRID = Grid.square(64, Angle.parse("160uas"));

    private final Image reference =
            SkyModel.parse("gaussian(flux=1, fwhm=20uas)").toImage(GRID);

    @Test
    void differenceIgnoresFluxAndPositionAndBlursARestoredMapOnlyOnce() {
        Image image = SkyModel.parse("gaussian(flux=3, fwhm=20uas, east=10uas)").toImage(GRID);
        Image map = Beams.blur(reference, BEAM);

        assertThat(relativeDifference(image, reference, Comparison.of(image, reference, BEAM)))
                .isLessThan(0.005);
        assertThat(relativeDifference(image, map, Comparison.ofRestored(image, map)))
                .isLessThan(0.005);
    }

    @Test
    void differenceIsAsLargeAsTheNrmseSays() {
        Image image = SkyModel.parse("gaussian(flux=3, fwhm=30uas, east=10uas)").toImage(GRID);
        Comparison comparison = Comparison.of(image, reference, BEAM);

        assertThat(relativeDifference(image, reference, comparison)).isCloseTo(comparison.nrmse(), withinPercentage(1));
    }

    private double relativeDifference(Image image, Image other, Comparison comparison) {
        Measures measures = new Measures(image, other, BEAM, comparison, OptionalDouble.empty());
        return norm(ComparePage.difference(measures, other, comparison)) / norm(Beams.blur(reference, BEAM));
    }

    private static double norm(Image image) {
        return Math.sqrt(
                Arrays.stream(image.toArray()).map(pixel -> pixel * pixel).sum());
    }
}
