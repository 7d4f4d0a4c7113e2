package org.cloister.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.cloister.api.Angle;
import org.cloister.api.Target;
import org.cloister.api.data.Band;
import org.cloister.api.data.Observation;
import org.cloister.api.data.ObservationBuilder;
import org.cloister.api.data.Station;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AveragerTest {
    private static final double FOREVER = Double.POSITIVE_INFINITY;
    private static final Angle SMALL_FIELD = Angle.parse("1uas");

    /** Four stations that see a point source of 1 Jy at the edge of a field, in 10 s integrations. */
    private static final class Night {
        int steps = 32;
        int channels = 1;
        int channelsPerWindow = 1000;
        double noise = 0.01;
        double statedOverTrueNoise = 1;
        double excessOfFirstBaseline = 1;
        double wavelengthsPerSecond;
        double eastRadians;
        IntUnaryOperator scanOfStep = step -> 0;
        Phase phase = (step, channel, station) -> 0;

        Presence lastStation = (step, channel) -> true;

        Observation observe() {
            Random random = new Random(1);
            ObservationBuilder builder = Observation.builder(Target.UNKNOWN);
            IntStream.range(0, 4).forEach(station -> builder.addStation(Station.named("S" + station)));
            for (int channel = 0; channel < channels; channel++) {
                double scale = 1 + channel * 1e-3;
                int band = builder.addBand(Band.of(1e9 * scale, 1e6).inWindow(channel / channelsPerWindow));
                for (int step = 0; step < steps; step++) {
                    builder.time(58_000 + step * 10 / 86_400.0, 10).scan(scanOfStep.applyAsInt(step));
                    for (int pair : new int[] {1, 2, 3, 12, 13, 23}) {
                        if (pair % 10 == 3 && !lastStation.at(step, channel)) {
                            continue;
                        }
                        double u = scale * (1e6 * pair + wavelengthsPerSecond * 10 * step);
                        double angle = 2 * Math.PI * u * eastRadians
                                + phase.at(step, channel, pair / 10)
                                - phase.at(step, channel, pair % 10);
                        double spread = noise * (pair == 1 ? excessOfFirstBaseline : 1);
                        builder.baseline(pair / 10, pair % 10)
                                .point(band, u, 0)
                                .addVisibility(
                                        Math.cos(angle) + spread * random.nextGaussian(),
                                        Math.sin(angle) + spread * random.nextGaussian(),
                                        noise * statedOverTrueNoise);
                    }
                }
            }
            return builder.build();
        }
    }

    private interface Phase {
        double at(int step, int channel, int station);
    }

    private interface Presence {
        boolean at(int step, int channel);
    }

    private final Night night = new Night();
    private final Averager averager = new Averager(SMALL_FIELD);

    @Test
    void weightsByOneOverTheVariance() {
        ObservationBuilder builder = Observation.builder(Target.UNKNOWN);
        builder.baseline(builder.addStation(Station.named("A")), builder.addStation(Station.named("B")));
        int band = builder.addBand(Band.of(1e9, 0));
        builder.time(58_000, 10).point(band, 100, 0).addVisibility(10, 1, 1);
        builder.time(58_000 + 10 / 86_400.0, 10).point(band, 105, 5).addVisibility(15, 1, 2);
        builder.time(58_000 + 20 / 86_400.0, 10).point(band, 110, 9).addVisibility(-99, 0, 1);
        Observation mean = averager.inTime(builder.build().withFlags(i -> i == 2), FOREVER);

        assertThat(new double[] {
                    mean.samples().size(),
                    mean.visibilities().real(0),
                    mean.visibilities().sigma(0),
                    mean.samples().u(0),
                    mean.samples().v(0),
                    mean.samples().integrationSeconds(0)
                })
                .containsExactly(new double[] {1, 11, Math.sqrt(0.8), 101, 1, 20}, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource({"5, 32", "10, 32", "25, 16", "40, 8", "100, 4", "320, 1"})
    void takesNoLongerThanItIsAsked(double seconds, int slots) {
        Observation mean = averager.inTime(night.observe(), seconds);
        assertThat(mean.samples().slots())
                .hasSize(slots)
                .allMatch(slot -> mean.samples().integrationSeconds(slot.start()) <= Math.max(10, seconds));
    }

    @ParameterizedTest
    @CsvSource({"0, 320", "0.005, 200 120"})
    void cutsAScanWhereAStationJoinsOnlyIfPhasesDrift(double radiansPerStep, String seconds) {
        night.lastStation = (step, channel) -> step >= 20;
        night.phase = (step, channel, station) -> radiansPerStep * step * station;
        Observation mean = averager.inTime(night.observe(), FOREVER);

        assertThat(mean.samples().slots())
                .map(slot -> Long.toString(Math.round(mean.samples().integrationSeconds(slot.start()))))
                .containsExactly(seconds.split(" ", -1));
        assertThat(averager.limits().contains("joins or leaves")).isEqualTo(radiansPerStep > 0);
    }

    @Test
    void keepsClosurePhasesWhenAStationLacksSomeChannels() {
        night.channels = 16;
        night.lastStation = (step, channel) -> channel >= 8;
        night.phase = (step, channel, station) -> 0.01 * channel * station;

        assertThat(averager.inFrequency(night.observe()).bands()).hasSize(2);
        assertThat(averager.limits()).contains("lacks some channels");
    }

    @Test
    void neverJoinsTwoIfsWithTheSameChannels() {
        night.channels = 4;
        night.channelsPerWindow = 2;
        Observation twice = Observation.join(List.of(night.observe(), night.observe()));

        assertThat(averager.acrossWindows(twice).bands()).hasSize(2);
    }

    @Test
    void neverCrossesAScanThoughNoPauseMarksIt() {
        night.scanOfStep = step -> step < 5 ? 0 : 1;
        Observation mean = averager.inTime(night.observe(), FOREVER);
        assertThat(mean.samples().slots())
                .map(slot -> mean.samples().integrationSeconds(slot.start()))
                .containsExactly(50.0, 270.0);
    }

    @Test
    void losesAtMostOnePercentAtTheEdgeOfTheField() {
        Angle field = Angle.parse("10mas");
        night.noise = 1e-9;
        night.eastRadians = field.radians() / 2;
        night.wavelengthsPerSecond = 5e4;
        Averager sharp = new Averager(field);
        Observation inTime = sharp.inTime(night.observe(), FOREVER);
        assertThat(leastAmplitude(inTime)).isBetween(0.99, 0.998);
        assertThat(sharp.limits()).contains("field sharp").doesNotContain("coherent");

        night.steps = 2;
        night.channels = 512;
        assertThat(leastAmplitude(sharp.inFrequency(night.observe()))).isBetween(0.99, 0.998);
    }

    @ParameterizedTest
    @CsvSource({"0.01, 1", "0.01, 1000", "0.01, 0.01", "0.3, 1"})
    void neverAddsRandomPhasesWhateverTheWeightsScale(double noise, double statedOverTrue) {
        night.noise = noise;
        night.statedOverTrueNoise = statedOverTrue;
        night.channels = 8;
        night.phase = AveragerTest::randomPhase;
        Observation raw = night.observe();
        assertThat(averager.inTime(averager.inFrequency(raw), FOREVER).samples().size())
                .isEqualTo(raw.samples().size());
        assertThat(averager.limits()).contains("not coherent");
    }

    @ParameterizedTest
    @CsvSource({"0.01, 1", "0.3, 0.05", "3, 1", "3, 0.2", "3, 30"})
    void averagesSteadyPhasesFullyWhateverTheNoise(double noise, double statedOverTrue) {
        night.noise = noise;
        night.statedOverTrueNoise = statedOverTrue;
        night.channels = 16;
        night.channelsPerWindow = 8;
        Observation mean = averager.inTime(averager.inFrequency(night.observe()), FOREVER);
        assertThat(mean.samples().size()).isEqualTo(2 * 6);
        assertThat(mean.bands()).map(Band::frequencyHz).containsExactly(1003.5e6, 1011.5e6);
    }

    @Test
    void aBaselineNoisierThanItsWeightsIsNotTakenForIncoherent() {
        night.noise = 2;
        night.excessOfFirstBaseline = 1.3;
        night.steps = 2000;
        assertThat(averager.inTime(night.observe(), FOREVER).samples().slots()).hasSize(1);
    }

    @Test
    void shortensItsBinsForOneDriftingStation() {
        night.phase = (step, channel, station) -> station == 2 ? 0.1 * step : 0;
        Observation mean = averager.inTime(night.observe(), FOREVER);
        assertThat(mean.samples().slots()).hasSize(4);
        assertThat(leastAmplitude(mean)).isGreaterThan(0.95);
    }

    @Test
    void oneBadBandOrScanIsNotHiddenByGoodOnes() {
        night.channels = 32;
        night.phase = (step, channel, station) -> channel == 7 ? randomPhase(step, 0, station) : 0;
        assertThat(leastAmplitude(averager.inTime(night.observe(), FOREVER))).isGreaterThan(0.9);

        night.scanOfStep = step -> step;
        night.phase = (step, channel, station) -> step == 7 ? randomPhase(0, channel, station) : 0;
        assertThat(leastAmplitude(averager.inFrequency(night.observe()))).isGreaterThan(0.9);
    }

    @Test
    void crossesIfsOnlyWhenAsked() {
        night.channels = 4;
        night.channelsPerWindow = 1;
        assertThat(averager.inFrequency(night.observe()).bands()).hasSize(4);
        assertThat(averager.acrossWindows(night.observe()).bands())
                .map(Band::widthHz)
                .containsExactly(4e6);
    }

    private static double randomPhase(int step, int channel, int station) {
        return new SplittableRandom(step * 10_000L + channel * 10L + station).nextDouble(2 * Math.PI);
    }

    private static double leastAmplitude(Observation observation) {
        return IntStream.range(0, observation.samples().size())
                .mapToDouble(observation.visibilities()::amplitude)
                .min()
                .orElseThrow();
    }
}
