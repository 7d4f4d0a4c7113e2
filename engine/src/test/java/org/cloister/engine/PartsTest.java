package org.cloister.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.stream.IntStream;
import org.cloister.api.Angle;
import org.cloister.api.Grid;
import org.cloister.api.Image;
import org.cloister.api.InputException;
import org.cloister.api.data.Observation;
import org.cloister.api.plugin.VisibilityBuffer;
import org.cloister.numerics.internal.NoiseFit;
import org.cloister.testkit.Fixtures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PartsTest {
    /** The built-in recipe with a smaller search. */
    private static final String TEXT = Recipe.builtInText("auto")
            .replaceFirst("starts = \\d+", "starts = 2")
            .replaceFirst("survivors = \\d+", "survivors = 2");

    private static final Recipe AUTO = Recipe.parse(TEXT);
    private static final Skies.Formula CORE_AND_KNOT = Tracks.sky(1, 0, 0, 0.7, 0.03, 60, -35, 0);

    private final Imager imager = Imager.create();

    @Test
    void aFaintSmearedKnotIsFoundDrawnInItsPlaceAndRerunTheSame() {
        Observation data = Fixtures.withRandomGains(Tracks.observe(CORE_AND_KNOT, 1, 0.012, 60, 0.02, 0), 1, 0.1, 10);

        Reconstruction result = imager.image(data, AUTO);

        assertThat(result.warnings()).isEmpty();
        SourcePart knot = result.parts().get(1);
        assertThat(knot.east().radians() / Tracks.RESOLUTION).isCloseTo(60, within(0.2));
        assertThat(knot.north().radians() / Tracks.RESOLUTION).isCloseTo(-35, within(0.2));
        assertThat(knot.significance()).isGreaterThan(15);
        assertThat(Tracks.shareNear(result.image(), 60, -35, 2)).isCloseTo(0.03 / 1.03, withinPercentage(15));
        assertThat(Tracks.shareNear(result.image(), 0, 0, 2)).isCloseTo(1 / 1.03, withinPercentage(2));
        assertThat(result.parameters().get(knot.name() + ".east").sigma().orElseThrow())
                .isBetween(1e-5, 0.003);
        assertThat(result.recipe().settings()).containsEntry("smearing", 1.0).containsEntry("error-floor", 0.0);
        assertThat(imager.withThreads(1)
                        .image(data, Recipe.parse(result.recipe().toToml()))
                        .image()
                        .toArray())
                .isEqualTo(result.image().toArray());
    }

    @Test
    void aRoundThatHoldsPartsLeavesAKnotAtItsStart() {
        Observation data = Tracks.observe(Tracks.sky(0.5, 0, 0, 0.5, 0.45, 0, 0.2, 0.5, 0.05, 16, -16, 0), 6);
        Recipe laidOut = Recipe.parse("""
                        image-model = "field"
                        weighting = "none"
                        fov = "250uas"
                        pixels = 32
                        prior-parts = "gaussian(fwhm=12uas)"
                        prior-fwhm = "25uas"
                        shapes = "point(flux=15%, east=400uas, north=-400uas)"
                        [[step]]
                        kind = "round"
                        added-noise = 0.05
                        iterations = 60
                        hold-parts = true
                        terms = { logcamp-cov = 1, cphase = 1 }
                        """);

        assertThat(Tracks.shareNear(imager.image(data, laidOut).image(), 16, -16, 2))
                .isCloseTo(0.15, withinPercentage(3));
        assertThat(Tracks.shareNear(
                        imager.image(data, laidOut.with("rounds.hold-parts", false))
                                .image(),
                        16,
                        -16,
                        2))
                .isCloseTo(0.05, withinPercentage(20));
    }

    @Test
    void weakDataThatFitGetNoErrorFloor() {
        Skies.Formula sky = Tracks.sky(1, 0, 0, 0.7);
        Observation weak = Tracks.observe(sky, 7, 0.002, 30, 0.2, 0);
        VisibilityBuffer truth = new VisibilityBuffer(weak.samples().size());
        for (int i = 0; i < truth.size(); i++) {
            truth.add(i, sky.at(weak.samples().u(i), weak.samples().v(i), 1)[0], 0);
        }

        assertThat(NoiseFit.floorThatFits(weak, truth)).isZero();
        assertThat(NoiseFit.floorThatFits(Tracks.observe(sky, 7, 0.002, 30, 0.005, 0.05), truth))
                .isBetween(0.03, 0.07);
    }

    @Test
    void aFieldThatIsGivenIsKeptAndThePeakOutsideItIsNamed() {
        Angle field = Fixtures.RESOLUTION.times(12);

        Reconstruction result = imager.image(Tracks.observe(CORE_AND_KNOT, 2), AUTO.with("fov", field));

        assertThat(result.image().grid().fieldOfView().radians()).isCloseTo(field.radians(), withinPercentage(1e-6));
        assertThat(result.warnings())
                .anyMatch(each -> each.matches("the image lacks something.*east=1\\.(49|50|5)\\d*mas.*"));
        Image map = result.residualMap().orElseThrow();
        double[] sigmas = map.toArray();
        int peak = IntStream.range(0, sigmas.length).reduce(0, (best, i) -> sigmas[i] > sigmas[best] ? i : best);
        assertThat(map.grid().eastRadians(peak % map.grid().width()) / Tracks.RESOLUTION)
                .isCloseTo(60, within(0.5));
        assertThat(map.grid().northRadians(peak / map.grid().width()) / Tracks.RESOLUTION)
                .isCloseTo(-35, within(0.5));
    }

    @Test
    void aOneSidedJetGetsAFieldToOneSideAndKeepsItsTail() {
        Skies.Formula jet = Tracks.sky(1, 0, 0, 0.5, 0.4, 3, 1, 1.2, 0.2, 8, 2, 2, 0.1, 15, 5, 3);

        Reconstruction result = imager.image(Fixtures.withRandomGains(Tracks.observe(jet, 3), 1, 0.5, 10), AUTO);

        assertThat(result.image().header().eastOffset().radians()).isGreaterThan(4 * Tracks.RESOLUTION);
        assertThat(Tracks.shareNear(result.image(), 15, 5, 4)).isCloseTo(0.1 / 1.7, withinPercentage(30));
        assertThat(Tracks.shareNear(result.image(), 0, 0, 1.3)).isCloseTo(1 / 1.7, withinPercentage(10));
    }

    @Test
    void aFluxThatIsGivenBringsOutASkirtThatOnlyTheShortestBaselinesSee() {
        Observation data =
                Fixtures.withRandomGains(Tracks.observe(Tracks.sky(1, 0, 0, 0.6, 1, 0, 0, 5), 5), 1, 0.02, 10);

        Reconstruction result = imager.image(data, AUTO.with("flux", 2));

        assertThat(result.recipe().settings()).containsEntry("expected-flux", 2.0);
        assertThat(Tracks.shareNear(result.image(), 0, 0, 1.2)).isCloseTo((1 + 0.148) / 2, withinPercentage(15));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.02})
    void aPointStaysOnePointAlsoWithErrorsThatDoNotClose(double nonClosing) {
        Reconstruction result =
                imager.image(Tracks.observe(Tracks.sky(1, 0, 0, 0), 4, 0.002, 30, 0.02, nonClosing), AUTO);

        assertThat(Tracks.shareNear(result.image(), 0, 0, 0.5)).isGreaterThan(nonClosing == 0 ? 0.995 : 0.93);
        assertThat(result.parts())
                .filteredOn(part -> !part.name().equals("image"))
                .hasSize(1);
    }

    @Test
    void anOpticalCompanionIsFoundOnTheRightSideAndFitsTheFilesErrors() {
        Observation data = Skies.optical(Tracks.sky(0.98, 0, 0, 0, 0.02, -9, 4, 0), 1);

        Reconstruction result = imager.image(data, AUTO);

        assertThat(Tracks.shareNear(result.image(), -9, 4, 1)).isCloseTo(0.02, withinPercentage(10));
        assertThat(result.fitsToFileErrors()).hasSize(2).allMatch(fit -> fit.chiSquared() < 1.3);
        assertThat(result.warnings()).isEmpty();
    }

    @Test
    void aWideFieldThatIsGivenIsHonouredAndAnAbsurdOneRefusedForItsWidth() {
        Observation data = Skies.optical(Tracks.sky(0.8, 0, 0, 0, 0.2, 20, 6, 0), 2);
        Recipe quick = AUTO.with("rounds.iterations", 15);

        Image image = imager.image(data, quick.with("fov", "3.6mas").with("pixels", 320))
                .image();

        assertThat(image.grid()).isEqualTo(Grid.square(320, Angle.parse("3.6mas")));
        assertThat(Tracks.shareNear(image, 20, 6, 1.5)).isCloseTo(0.2, withinPercentage(10));
        assertThatThrownBy(() -> imager.image(data, quick.with("fov", "1arcsec")))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("resolutions wide");
    }

    @Test
    void partsOfAPriorThatAreNoGaussiansAreRefused() {
        assertThatThrownBy(() -> imager.check(AUTO.with("prior-parts", "gaussian(size=2mas)")))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("prior-parts", "fwhm=2mas");
    }
}
