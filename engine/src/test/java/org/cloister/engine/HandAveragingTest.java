package org.cloister.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.cloister.api.data.Correlations.HANDS;
import static org.cloister.api.data.Correlations.LL;
import static org.cloister.api.data.Correlations.LR;
import static org.cloister.api.data.Correlations.RL;
import static org.cloister.api.data.Correlations.RR;

import java.util.Random;
import java.util.stream.IntStream;
import org.cloister.api.Angle;
import org.cloister.api.Target;
import org.cloister.api.data.Band;
import org.cloister.api.data.Correlations;
import org.cloister.api.data.Mount;
import org.cloister.api.data.Observation;
import org.cloister.api.data.ObservationBuilder;
import org.cloister.api.data.Station;
import org.cloister.api.internal.Earth;
import org.cloister.engine.internal.calibration.Rescaling;
import org.junit.jupiter.api.Test;

/** One baseline that does not move, in two IFs of eight channels, for one scan of 40 steps. Stokes I is steady. */
class HandAveragingTest {
    private static final int STEPS = 40;
    private static final int CHANNELS = 8;
    private static final double MJD = 58_000;
    private static final double[] AMPLITUDES = {1, 0.2, 0.2, 1};

    private interface Phase {
        double radians(int hand, int step, int channel);
    }

    private final Averager averager = new Averager(Angle.parse("1mas"));

    @Test
    void steadyHandsAreAveragedEachByItsOwnWeights() {
        Observation data = observe(Mount.UNKNOWN, 0.01, (hand, step, channel) -> 0);
        Correlations before = data.correlations();
        Correlations after = averager.inTime(averager.acrossWindows(data), 1e9).correlations();

        assertThat(after.size()).isOne();
        for (int hand : new int[] {RR, RL, LR, LL}) {
            double weights = 0;
            double sum = 0;
            for (int i = 0; i < before.size(); i++) {
                weights += Math.pow(before.sigma(i, hand), -2);
                sum += Math.pow(before.sigma(i, hand), -2) * before.real(i, hand);
            }
            assertThat(after.real(0, hand)).isCloseTo(sum / weights, within(1e-12));
            assertThat(after.sigma(0, hand)).isCloseTo(1 / Math.sqrt(weights), within(1e-12));
        }
    }

    @Test
    void aCrossHandThatTurnsKeepsItsAmplitude() {
        Observation inTime = observe(Mount.UNKNOWN, 0.01, (hand, step, channel) -> hand == RL ? 0.15 * step : 0);
        Observation inBand = observe(Mount.UNKNOWN, 0.01, (hand, step, channel) -> hand == RL ? 0.5 * channel : 0);

        assertThat(averager.inTime(inTime.withoutCorrelations(), 1e9).samples().size())
                .isEqualTo(2 * CHANNELS);
        assertThat(meanAmplitude(averager.inTime(inTime, 1e9), RL)).isGreaterThan(0.19);
        assertThat(meanAmplitude(averager.inFrequency(inBand), RL)).isGreaterThan(0.19);
        assertThat(averager.limits()).contains("a hand is not coherent");
    }

    @Test
    void aCrossHandThatTurnsIsFoundBelowTheNoiseOfOneSample() {
        Observation weak = observe(Mount.UNKNOWN, 0.2, (hand, step, channel) -> hand == RL ? 0.15 * step : 0);

        assertThat(averager.inTime(weak, 1e9).samples().size()).isGreaterThanOrEqualTo(4 * CHANNELS);
    }

    @Test
    void crossHandsWithWrongErrorsAreAveragedAllTheSame() {
        Observation data = observe(Mount.UNKNOWN, 1, (hand, step, channel) -> 0);
        Observation uneven = data.mapCorrelations(
                hands -> hands.times(i -> 1 + i / STEPS % 4, i -> 0).withNoiseScale(0.2));

        assertThat(averager.inTime(uneven, 1e9).samples().size()).isEqualTo(2 * CHANNELS);
    }

    @Test
    void ifsWhoseHandsWereAlignedForStokesIStayApartHoweverWeak() {
        Observation data =
                observe(Mount.UNKNOWN, 3, (hand, step, channel) -> hand == LL && channel >= CHANNELS ? 3 : 0);

        assertThat(averager.acrossWindows(data).bands()).hasSize(2);
        assertThat(averager.acrossWindows(data.withoutCorrelations()).bands()).hasSize(1);
    }

    @Test
    void nearTheZenithAveragesAreShortHoweverWeakTheHands() {
        Observation turning = observe(Mount.ALT_AZ, 3, (hand, step, channel) -> 0);
        Observation still = observe(Mount.EQUATORIAL, 3, (hand, step, channel) -> 0);

        assertThat(averager.inTime(still, 1e9).samples().size()).isEqualTo(2 * CHANNELS);
        assertThat(averager.inTime(turning, 1e9).samples().size()).isGreaterThan(5 * 2 * CHANNELS);
        assertThat(averager.limits()).contains("the feeds turn quickly");
    }

    @Test
    void rescalingReachesEveryHand() {
        Observation data = observe(Mount.UNKNOWN, 0.01, (hand, step, channel) -> 0);
        Correlations scaled =
                Rescaling.bySample(Rescaling.ofNoise(data, 2), i -> 3).correlations();

        assertThat(scaled.real(7, RL)).isCloseTo(3 * data.correlations().real(7, RL), within(1e-12));
        assertThat(scaled.sigma(7, RL)).isCloseTo(6 * data.correlations().sigma(7, RL), within(1e-12));
    }

    private static double meanAmplitude(Observation data, int hand) {
        Correlations hands = data.correlations();
        return IntStream.range(0, hands.size())
                .mapToDouble(i -> Math.hypot(hands.real(i, hand), hands.imaginary(i, hand)))
                .average()
                .orElseThrow();
    }

    /** The target passes 1° from the zenith in mid-scan. LR is missing from every third step. */
    private static Observation observe(Mount mount, double noise, Phase phase) {
        double middle = MJD + 15.0 * STEPS / Earth.SECONDS_PER_DAY;
        ObservationBuilder builder =
                Observation.builder(Target.of("S", Angle.ofRadians(Earth.siderealRadians(middle)), Angle.ofDegrees(1)));
        builder.addStation(Station.at("A", 6_378_000, 0, 0).withMount(mount));
        builder.addStation(Station.at("B", 6_378_000, 100, 0).withMount(mount));
        Random random = new Random(3);
        for (int channel = 0; channel < 2 * CHANNELS; channel++) {
            int band = builder.addBand(Band.of(1e9 + 1e5 * channel, 1e5).inWindow(channel / CHANNELS));
            for (int step = 0; step < STEPS; step++) {
                double[] errors = random.doubles(2 * HANDS)
                        .map(any -> noise * random.nextGaussian())
                        .toArray();
                builder.time(MJD + 30.0 * step / Earth.SECONDS_PER_DAY, 30)
                        .baseline(0, 1)
                        .point(band, 300, 0)
                        .addVisibility(
                                1 + (errors[2 * RR] + errors[2 * LL]) / 2,
                                (errors[2 * RR + 1] + errors[2 * LL + 1]) / 2,
                                noise / Math.sqrt(2));
                for (int hand = 0; hand < HANDS; hand++) {
                    double angle = phase.radians(hand, step, channel);
                    if (hand != LR || step % 3 != 0) {
                        builder.addHand(
                                hand,
                                AMPLITUDES[hand] * Math.cos(angle) + errors[2 * hand],
                                AMPLITUDES[hand] * Math.sin(angle) + errors[2 * hand + 1],
                                hand == RL ? noise * (1 + step % 2 / 10.0) : noise);
                    }
                }
            }
        }
        return builder.build();
    }
}
