package org.cloister.api.closure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cloister.api.InputException;
import org.cloister.api.Target;
import org.cloister.api.data.Band;
import org.cloister.api.data.Observation;
import org.cloister.api.data.ObservationBuilder;
import org.cloister.api.data.Station;
import org.cloister.api.data.Visibilities;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ClosureSetTest {
    private static final ClosureRules MINIMAL = ClosureRules.DEFAULT;
    private static final ClosureRules ALL = MINIMAL.withMinimalSets(false);

    @ParameterizedTest
    @ValueSource(ints = {3, 4, 5, 8, 21})
    void aFullArrayHasTheTextbookCounts(int s) {
        Observation full = array(s, 1, new Random(s));

        assertThat(ClosureSet.triangles(full, MINIMAL).size()).isEqualTo((s - 1) * (s - 2) / 2);
        assertThat(ClosureSet.quadrangles(full, MINIMAL).size()).isEqualTo(s * (s - 3) / 2);
        assertThat(ClosureSet.triangles(full, ALL).size()).isEqualTo(s * (s - 1) * (s - 2) / 6);
        assertThat(ClosureSet.quadrangles(full, ALL).size()).isEqualTo(s * (s - 1) * (s - 2) * (s - 3) / 8);
    }

    @Test
    void aLargeArrayGetsMinimalSetsAndIsRefusedFullOnes() {
        Observation full = array(200, 1, new Random(1));

        assertThat(ClosureSet.triangles(full, MINIMAL).size()).isEqualTo(199 * 198 / 2);
        assertThat(ClosureSet.quadrangles(full, MINIMAL).size()).isEqualTo(200 * 197 / 2);
        assertThatThrownBy(() -> ClosureSet.quadrangles(full, ALL))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("use minimal sets");
    }

    @Test
    void withBaselinesMissingAMinimalSetIsABasisOfAllClosures() {
        Random random = new Random(1);
        for (int trial = 0; trial < 300; trial++) {
            Observation sparse = array(5 + random.nextInt(trial < 280 ? 6 : 16), random.nextDouble(0.25, 0.9), random);
            for (BiFunction<Observation, ClosureRules, ClosureSet> kind :
                    List.<BiFunction<Observation, ClosureRules, ClosureSet>>of(
                            ClosureSet::triangles, ClosureSet::quadrangles)) {
                ClosureSet minimal = kind.apply(sparse, MINIMAL);

                assertThat(minimal.size())
                        .isEqualTo(rank(minimal, sparse))
                        .isEqualTo(rank(kind.apply(sparse, ALL), sparse));
            }
        }
    }

    @Test
    void theWeakestBaselineIsUsedJustOnce() {
        Observation full = array(7, 1, new Random(3));
        int weakest = IntStream.range(0, 21)
                .boxed()
                .min(Comparator.comparingDouble(full.visibilities()::signalToNoise))
                .orElseThrow();

        for (ClosureSet set : List.of(ClosureSet.triangles(full, MINIMAL), ClosureSet.quadrangles(full, MINIMAL))) {
            assertThat(Stream.of(rows(set, full)).filter(row -> row[weakest] != 0))
                    .hasSize(1);
        }
    }

    @Test
    void aBaselineBelowTheNoiseHasNoDebiasedClosureAmplitude() {
        Observation full = array(5, 1, new Random(1));
        double[] ones = DoubleStream.generate(() -> 1).limit(10).toArray();
        double[] sigma =
                IntStream.range(0, 10).mapToDouble(i -> i == 4 ? 2 : 0.1).toArray();
        Observation weak = full.withVisibilities(Visibilities.of(ones, ones, sigma));

        assertThat(ClosureSet.quadrangles(weak, MINIMAL))
                .extracting(ClosureSet::size, ClosureSet::baselinesBelowNoise)
                .containsExactly(4, 1);
        assertThat(ClosureSet.quadrangles(weak, MINIMAL.withDebiasing(false)).size())
                .isEqualTo(5);
        assertThat(ClosureSet.triangles(weak, MINIMAL).size()).isEqualTo(6);
    }

    @Test
    void coLocatedStationsMakeTrivialClosuresThatCanBeDropped() {
        Observation twins = array(new double[] {0, 1e5, 3e9, 5e9, 9e9}, 1, new Random(1));
        ClosureRules dropping = ALL.withTrivialClosures(false);

        assertThat(ClosureSet.triangles(twins, dropping).size()).isEqualTo(10 - 3);
        assertThat(ClosureSet.quadrangles(twins, dropping).size()).isEqualTo(15 - 3);
        ClosureSet all = ClosureSet.quadrangles(twins, ALL);
        for (int q = 0; q < all.size(); q++) {
            double logOfLengths = 0;
            for (int leg = 0; leg < 4; leg++) {
                logOfLengths += all.sign(q, leg) * Math.log(twins.samples().length(all.sample(q, leg)));
            }
            assertThat(all.isTrivial(q)).isEqualTo(Math.abs(logOfLengths) < 1e-3);
        }
    }

    @Test
    void shortBaselinesWithNoGapAboveThemAreNotCoLocated() {
        assertThat(Colocation.of(array(new double[] {0, 1, 4, 16, 64, 256, 1024}, 1, new Random(1)))
                        .shareSite(0, 1))
                .isFalse();
    }

    private static Observation array(int stations, double presence, Random random) {
        return array(random.doubles(stations, 0, 1e9).toArray(), presence, random);
    }

    private static Observation array(double[] east, double presence, Random random) {
        ObservationBuilder builder = Observation.builder(Target.UNKNOWN);
        int band = builder.addBand(Band.of(1e9, 0));
        for (int b = 0; b < east.length; b++) {
            builder.addStation(Station.named("S" + b));
            for (int a = 0; a < b; a++) {
                if (b == 1 || random.nextDouble() < presence) {
                    builder.baseline(a, b)
                            .point(band, east[a] - east[b], 0)
                            .addVisibility(1, 0, random.nextDouble(0.01, 0.5));
                }
            }
        }
        return builder.build();
    }

    private static double[][] rows(ClosureSet set, Observation observation) {
        double[][] rows = new double[set.size()][observation.samples().size()];
        for (int closure = 0; closure < set.size(); closure++) {
            for (int leg = 0; leg < set.legs(); leg++) {
                rows[closure][set.sample(closure, leg)] += set.sign(closure, leg);
            }
        }
        return rows;
    }

    /** By Gram and Schmidt, which shares nothing with the code under test. */
    private static int rank(ClosureSet set, Observation observation) {
        List<double[]> basis = new ArrayList<>();
        for (double[] row : rows(set, observation)) {
            for (double[] unit : basis) {
                double along = dot(row, unit);
                Arrays.setAll(row, i -> row[i] - along * unit[i]);
            }
            double norm = Math.sqrt(dot(row, row));
            if (norm > 1e-6) {
                basis.add(Arrays.stream(row).map(value -> value / norm).toArray());
            }
        }
        return basis.size();
    }

    private static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }
}
