package org.cloister.engine.internal.calibration;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import org.cloister.api.data.Observation;
import org.cloister.engine.internal.calibration.Spoilt.Data;
import org.cloister.engine.internal.calibration.Spoilt.Fault;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class OutliersTest {
    private static final long SEED = 11;

    private final Spoilt source = new Spoilt();

    @ParameterizedTest
    @CsvSource({
        "4, BRIGHT, 0.02, 0.7, 0.7",
        "6, BRIGHT, 0.02, 1, 1",
        "8, THRICE, 0.02, 0.8, 1",
        "8, FAINT, 0.02, 0.7, 1",
        "8, TURNED, 0.02, 0.8, 1",
        "8, BRIGHT, 0.1, 0.9, 0.9",
        "8, FAINT, 0.1, 0.5, 0.9",
        "16, BRIGHT, 0.001, 1, 1",
        "16, TURNED, 0.1, 0.9, 0.98"
    })
    void scatteredOutliersAreFound(int stations, Fault fault, double share, double withoutModel, double withModel) {
        source.stations = stations;
        source.fault = fault;
        source.choice = (slot, first, second, random) -> random.nextDouble() < share;
        Data data = source.observe(SEED);
        assertFinds(data, Outliers.withoutModel(data.observation()), withoutModel);
        assertFinds(data, GainResiduals.outliers(data.observation(), data.sky()), withModel);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-4, 1e4})
    void theScaleOfTheWeightsDoesNotMatter(double factor) {
        source.statedOverTrue = factor;
        source.choice = (slot, first, second, random) -> random.nextDouble() < 0.02;
        assertBothFindExactly(source.observe(SEED));
    }

    @Test
    void aBaselineThatIsBadForAWholeScanIsFound() {
        source.scans = 16;
        source.slotsInScan = 8;
        source.choice = (slot, first, second, random) -> slot.scan() == 5 && first == 2 && second == 4;
        assertBothFindExactly(source.observe(SEED));
    }

    @ParameterizedTest
    @EnumSource(Fault.class)
    void aBadChannelIsFoundInASnapshot(Fault fault) {
        source.scans = 2;
        source.channels = 8;
        source.fault = fault;
        source.choice = (slot, first, second, random) -> slot.band() == 5 && first == 2 && second == 4;
        assertBothFindExactly(source.observe(SEED));
    }

    /** Equal stars make true nulls; at 60 resolutions one time says nothing of the next; the last rows are noisy. */
    @ParameterizedTest
    @CsvSource({
        "3, 2, 1, 0, 0.002",
        "4, 2, 1, 0, 0.002",
        "10, 6, 1, 0, 0.002",
        "10, 60, 1, 0, 0.002",
        "8, 2, 0.3, 100, 0.01",
        "8, 2, 0.3, 0, 0.3",
        "8, 2, 0.3, 0, 30"
    })
    void cleanDataLoseNextToNothing(int stations, double separation, double ratio, double haloJy, double noiseJy) {
        source.stations = stations;
        source.separationResolutions = separation;
        source.fluxRatio = ratio;
        source.haloJy = haloJy;
        source.noiseJy = noiseJy;
        Data data = source.observe(SEED);
        assertThat(Outliers.withoutModel(data.observation()).cardinality())
                .isLessThanOrEqualTo(data.sky().size() / 500);
        assertThat(GainResiduals.outliers(data.observation(), data.sky()).cardinality())
                .isZero();
    }

    @Test
    void aShortBaselineThatSeesWhatTheModelLacksIsKept() {
        Data compact = source.observe(SEED);
        source.haloJy = 5;
        assertThat(GainResiduals.outliers(source.observe(SEED).observation(), compact.sky())
                        .cardinality())
                .isZero();
    }

    @Test
    void flaggedSamplesAreNotFoundAgain() {
        source.choice = (slot, first, second, random) -> random.nextDouble() < 0.05;
        Data data = source.observe(SEED);
        Observation flagged = data.observation().withFlags(data.bad()::get);
        assertThat(Outliers.withoutModel(flagged).cardinality()).isZero();
        assertThat(GainResiduals.outliers(flagged, data.sky()).cardinality()).isZero();
    }

    private static void assertBothFindExactly(Data data) {
        assertThat(data.bad().cardinality()).isPositive();
        assertThat(Outliers.withoutModel(data.observation())).isEqualTo(data.bad());
        assertThat(GainResiduals.outliers(data.observation(), data.sky())).isEqualTo(data.bad());
    }

    /** Where closures cannot tell two baselines apart, a good one may go in place of a bad one. */
    private static void assertFinds(Data data, BitSet found, double leastShare) {
        long right = found.stream().filter(data.bad()::get).count();
        assertThat(right / (double) data.bad().cardinality()).isGreaterThanOrEqualTo(leastShare);
        assertThat(found.cardinality() - right)
                .isLessThanOrEqualTo(1 + data.bad().cardinality() / 10);
    }
}
