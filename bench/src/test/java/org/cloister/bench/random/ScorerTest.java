package org.cloister.bench.random;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cloister.api.Angle;
import org.cloister.api.Beam;
import org.cloister.api.Grid;
import org.cloister.api.Image;
import org.cloister.evaluation.measure.Beams;
import org.cloister.evaluation.measure.Comparison;
import org.cloister.evaluation.simulation.SkyModel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ScorerTest {
    private static final long COMPACT = 1002;
    private static final long BINARY = 1003;
    private static final long KNOT = 1004;
    private static final long SKIRT = 1026;

    @ParameterizedTest
    @ValueSource(longs = {COMPACT, BINARY, KNOT, SKIRT})
    void theTruthIsRightWhereverItLiesAndWhateverItsFlux(long seed) {
        RandomSource source = RandomSource.of(seed);
        double step = 1.37 * source.observation().resolution().radians();
        List<Piece> moved =
                source.pieces().stream().map(piece -> piece.moved(step, 2)).toList();
        Score score = score(source, draw(source, moved).withFluxJy(7));
        assertThat(score.nrmse()).isLessThan(0.03);
        assertThat(score.beamNrmse()).isLessThan(0.005);
        assertThat(score.parts())
                .allSatisfy(part -> assertThat(part.recovered()).isCloseTo(1, within(0.03)));
        assertThat(score.isWrong()).isFalse();
    }

    @ParameterizedTest
    @ValueSource(longs = {BINARY, KNOT, SKIRT})
    void aMissingPartIsWrong(long seed) {
        RandomSource source = RandomSource.of(seed);
        Score score = score(source, draw(source, source.pieces().subList(0, 1)));
        assertThat(score.significantParts()).isEqualTo(1);
        assertThat(score.parts().get(0).recovered()).isCloseTo(0, within(0.05));
        assertThat(score.invented()).isEmpty();
        assertThat(score.isWrong()).isTrue();
    }

    @Test
    void aCompanionOnTheWrongSideIsMissed() {
        RandomSource source = RandomSource.of(BINARY);
        Piece companion = source.pieces().get(1);
        Piece turned = new Piece(companion.shape(), -companion.east(), -companion.north(), companion.radius(), false);
        Score score = score(source, draw(source, List.of(source.pieces().get(0), turned)));
        assertThat(score.foundParts()).isZero();
        assertThat(score.beamNrmse()).isGreaterThan(0.2);
    }

    @Test
    void anAddedClumpIsInventedAndItsErrorIsThatOfTheLibrarysComparison() {
        RandomSource source = RandomSource.of(COMPACT);
        Piece main = source.pieces().get(0);
        Beam beam = Beams.fit(source.observation());
        List<Piece> pieces = new ArrayList<>(source.pieces());
        pieces.add(Piece.gaussian(main.fluxJy() / 19, beam.minor().radians(), 1, 0)
                .moved(2 * main.radius() + 4 * beam.major().radians(), 1));
        Image image = draw(source, pieces);
        Score score = score(source, image);
        assertThat(score.invented())
                .singleElement()
                .satisfies(share -> assertThat(share).isCloseTo(0.05, within(0.002)));
        assertThat(score.stray()).isCloseTo(0.05, within(0.002));
        assertThat(score.nrmse())
                .isCloseTo(
                        Comparison.of(image, source.truth(), beam.times(1.0 / 3))
                                .nrmse(),
                        within(0.003));
        assertThat(score.beamNrmse())
                .isCloseTo(Comparison.of(image, source.truth(), beam).nrmse(), within(0.002));
    }

    @Test
    void coverageFollowsTheUncertainty() {
        RandomSource source = RandomSource.of(COMPACT);
        Image truth = source.truth();
        Image rough = truth.withPixels(IntStream.range(0, truth.grid().size())
                .mapToDouble(i ->
                        truth.pixelJy(i % truth.grid().width(), i / truth.grid().width()) * (i % 2 == 0 ? 0.7 : 1.3))
                .toArray());
        Scorer scorer = new Scorer(source);
        assertThat(scorer.score(rough, Optional.of(times(truth, 0.25))).covered())
                .isGreaterThan(0.95);
        assertThat(scorer.score(rough, Optional.of(times(truth, 0.05))).covered())
                .isLessThan(0.05);
    }

    private static Image times(Image image, double factor) {
        return image.withFluxJy(factor * image.fluxJy());
    }

    private static Score score(RandomSource source, Image image) {
        return new Scorer(source).score(image, Optional.empty());
    }

    private static Image draw(RandomSource source, List<Piece> pieces) {
        Angle pixel = source.observation().resolution().times(0.04);
        double reach = pieces.stream()
                .mapToDouble(piece -> piece.distance() + 2 * piece.radius())
                .max()
                .orElseThrow();
        int pixels = 50 + (int) (2 * reach / pixel.radians());
        return pieces.stream()
                .map(Piece::placed)
                .reduce(SkyModel::plus)
                .orElseThrow()
                .toImage(Grid.of(pixels, pixels, pixel));
    }
}
