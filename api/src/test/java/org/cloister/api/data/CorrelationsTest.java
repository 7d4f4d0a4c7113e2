package org.cloister.api.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.cloister.api.data.Correlations.LL;
import static org.cloister.api.data.Correlations.LR;
import static org.cloister.api.data.Correlations.RL;
import static org.cloister.api.data.Correlations.RR;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.cloister.api.Angle;
import org.cloister.api.InputException;
import org.cloister.api.Target;
import org.junit.jupiter.api.Test;

class CorrelationsTest {
    private static final Target TARGET = Target.of("S", Angle.ofDegrees(10), Angle.ofDegrees(20));
    private static final Station A = Station.named("A").withMount(Mount.ALT_AZ);
    private static final Station B = Station.named("B");
    private static final double[] STOKES_REAL = {10, 2, 3, 5};
    private static final double[] STOKES_IMAGINARY = {0.1, 0.7, -0.4, 0.2};

    @Test
    void aReversedBaselineIsTheConjugateTranspose() {
        ObservationBuilder builder = builder(TARGET, A, B);
        builder.time(1, 1).baseline(1, 0).point(0, 5, 6).addVisibility(1, 2, 1);
        builder.addHand(RR, 1, 2, 0.1).addHand(RL, 3, 4, 0.2);
        Correlations hands = builder.build().correlations();

        assertThat(hand(hands, 0, RR)).containsExactly(1, -2, 0.1);
        assertThat(hand(hands, 0, LR)).containsExactly(3, -4, 0.2);
        assertThat(hands.isMissing(0, RL) && hands.isMissing(0, LL)).isTrue();
    }

    @Test
    void handsFollowTheirSamplesThroughSortingPartsAndSelection() {
        ObservationBuilder builder = builder(TARGET, A, B);
        List<Observation> parts = new ArrayList<>();
        for (int part = 0; part < 2; part++) {
            for (int step = 400 * part + 399; step >= 400 * part; step--) {
                builder.time(step / 1e3, 1).baseline(0, 1).point(0, step, 1).addVisibility(step, 0, 1);
                if (step % 3 == 1) {
                    builder.addHand(RL, step, 1, 2);
                }
            }
            parts.add(builder.build());
        }
        Observation kept = Observation.concatenate(parts).select(i -> i % 5 != 0);

        assertThat(IntStream.range(0, kept.samples().size())).hasSize(640).allSatisfy(i -> {
            double step = kept.samples().u(i);
            assertThat(kept.correlations().isMissing(i, RL)).isEqualTo(step % 3 != 1);
            assertThat(kept.correlations().real(i, RL)).isEqualTo(step % 3 == 1 ? step : 0);
        });
    }

    @Test
    void duplicatesAreAveragedHandByHand() {
        ObservationBuilder builder =
                builder(TARGET, A, B).time(1, 1).baseline(0, 1).point(0, 5, 6);
        builder.addVisibility(1, 0, 1).addHand(RR, 1, 0, 1).addHand(LR, 7, 7, 3);
        builder.addVisibility(2, 0, 1).addHand(RR, 6, 5, 2).addHand(LL, 4, 0, 1);
        Correlations hands = builder.build().correlations();

        assertThat(hand(hands, 0, RR)).containsExactly(new double[] {2, 1, Math.sqrt(0.8)}, within(1e-12));
        assertThat(hand(hands, 0, LR)).containsExactly(7, 7, 3);
        assertThat(hand(hands, 0, LL)).containsExactly(4, 0, 1);
        assertThat(hands.isMissing(0, RL)).isTrue();
    }

    @Test
    void flagsAndNoiseReachEveryHand() {
        Observation one = one(TARGET, A, B);

        assertThat(one.withFlags(i -> true).correlations().isMissing(0, RL)).isTrue();
        assertThat(one.withAddedNoise(0.8).correlations().sigma(0, RL)).isCloseTo(5, within(1e-12));
        assertThat(one.withAddedNoise(0.8).correlations().thermalSigma(0, RL)).isEqualTo(3);
        assertThat(one.correlations().withNoiseScale(2).sigma(0, RL)).isEqualTo(6);
        assertThatThrownBy(() -> one.withoutCorrelations().correlations())
                .isInstanceOf(InputException.class)
                .hasMessageContaining("cross-hands=yes");
    }

    @Test
    void joiningTransposesForTheOrderOfStationsAndShiftsEveryHandWithStokesI() {
        Target beside = Target.of("S", TARGET.rightAscension(), Angle.ofDegrees(20 + 1e-6));
        Observation joined = Observation.join(List.of(one(TARGET, A, B), one(beside, B, A)));
        Visibilities intensity = joined.visibilities();

        assertThat(Math.abs(intensity.phaseRadians(1) + intensity.phaseRadians(0)))
                .isGreaterThan(0.1);
        assertThat(joined.correlations().isMissing(1, RL)).isTrue();
        assertThat(hand(joined.correlations(), 1, LR))
                .containsExactly(new double[] {intensity.real(1), intensity.imaginary(1), 3}, within(1e-12));
    }

    @Test
    void joiningSaysWhereStationsAreDescribedDifferently() {
        List<String> notes = new ArrayList<>();
        Observation first = one(TARGET, A, B);
        Observation mounts = Observation.join(
                List.of(first, one(TARGET, A.withMount(Mount.X_Y), B.withMount(Mount.EQUATORIAL))), notes::add);
        Observation feeds = Observation.join(List.of(first, one(TARGET, A.withFeeds(Feeds.LINEAR), B)), notes::add);

        assertThat(mounts.stations()).extracting(Station::mount).containsExactly(Mount.ALT_AZ, Mount.EQUATORIAL);
        assertThat(feeds.find(Correlations.class)).isEmpty();
        assertThat(notes).hasSize(2);
        assertThat(notes.get(0)).contains("A is alt-az", "x-y", "--mount");
        assertThat(notes.get(1)).contains("only Stokes I");
    }

    @Test
    void bothKindsOfFeedsGiveTheTextbooksHands() {
        assertSame(
                Feeds.CIRCULAR.coherency(Feeds.CIRCULAR, STOKES_REAL, STOKES_IMAGINARY),
                Jones.of(15, 0.3, 2.4, 3.7, 1.6, -2.3, 5, -0.1));
        assertSame(
                Feeds.LINEAR.coherency(Feeds.LINEAR, STOKES_REAL, STOKES_IMAGINARY),
                Jones.of(12, 0.8, 2.8, 4.6, 3.2, -5.4, 8, -0.6));
    }

    @Test
    void bothKindsOfFeedsTurnTheSameWay() {
        Jones viaLinear = Feeds.CIRCULAR
                .from(Feeds.LINEAR)
                .times(Feeds.LINEAR.rotation(0.7))
                .times(Feeds.LINEAR.from(Feeds.CIRCULAR));
        Jones any = Jones.of(1, 2, 3, 4, 5, 6, 7, -8);

        assertSame(viaLinear, Jones.gains(Math.cos(0.7), -Math.sin(0.7), Math.cos(0.7), Math.sin(0.7)));
        assertSame(viaLinear, Feeds.CIRCULAR.rotation(0.7));
        assertSame(any.times(any.inverse()), Jones.IDENTITY);
    }

    private static void assertSame(Jones actual, Jones expected) {
        for (int element = 0; element < Correlations.HANDS; element++) {
            assertThat(actual.real(element)).isCloseTo(expected.real(element), within(1e-12));
            assertThat(actual.imaginary(element)).isCloseTo(expected.imaginary(element), within(1e-12));
        }
    }

    private static Observation one(Target target, Station first, Station second) {
        return builder(target, first, second)
                .time(1, 1)
                .baseline(0, 1)
                .point(0, 1e7, 1e7)
                .addVisibility(3, 4, 1)
                .addHand(RL, 3, 4, 3)
                .build();
    }

    private static ObservationBuilder builder(Target target, Station first, Station second) {
        ObservationBuilder builder = Observation.builder(target);
        builder.addStation(first);
        builder.addStation(second);
        builder.addBand(Band.of(1e9, 1e6));
        return builder;
    }

    private static double[] hand(Correlations hands, int sample, int hand) {
        return new double[] {hands.real(sample, hand), hands.imaginary(sample, hand), hands.sigma(sample, hand)};
    }
}
