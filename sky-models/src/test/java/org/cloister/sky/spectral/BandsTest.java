package org.cloister.sky.spectral;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.cloister.api.InputException;
import org.cloister.api.Target;
import org.cloister.api.data.Band;
import org.cloister.api.data.Observation;
import org.cloister.api.data.ObservationBuilder;
import org.cloister.api.data.Station;
import org.junit.jupiter.api.Test;

class BandsTest {
    @Test
    void closeChannelsShareABandAndTheStartIsInTheMiddle() {
        Observation data = at(8.1e9, 8.4e9, 15.2e9, 15.4e9, 43e9);
        Bands bands = Bands.of(data);

        assertThat(bands.ofSamples(data)).containsExactly(0, 0, 1, 1, 2);
        assertThat(bands.start(data)).containsExactly(1);
    }

    @Test
    void ofTwoBandsTheLowerStarts() {
        Observation data = at(230e9, 86e9);

        assertThat(Bands.of(data).start(data)).containsExactly(0);
    }

    @Test
    void anOctaveOfChannelsIsCutIntoBandsAndNeedsFewPlanes() {
        double[] channels =
                IntStream.range(0, 1024).mapToDouble(k -> 1e9 + k * 1e9 / 1024).toArray();
        Bands bands = Bands.of(at(channels));
        PlaneFrequencies planes = PlaneFrequencies.of(channels);

        assertThat(IntStream.range(0, bands.count()).mapToObj(bands::range))
                .hasSizeBetween(8, 16)
                .allMatch(range -> range.highestHz() <= 1.1 * range.lowestHz());
        assertThat(planes.isBlended()).isTrue();
        assertThat(planes.hertz()).hasSize(9);
        // A chord of 1/ν from 1 to 1.1 is highest in the middle, by (1 + 1/1.1)/2 · 1.05.
        assertThat(planes.worstError(channels, -1)).isCloseTo(0.00227, within(5e-5));
    }

    @Test
    void channelsWithinTwoPercentShareThePlaneBetweenThem() {
        double[] channels = {99e9, 100e9, 100.9e9, 200e9};
        PlaneFrequencies planes = PlaneFrequencies.of(channels);

        assertThat(planes).isEqualTo(new PlaneFrequencies(List.of(99.95e9, 200e9), false));
        assertThat(planes.worstError(channels, 1)).isCloseTo(99.95 / 99 - 1, within(1e-12));
    }

    @Test
    void oneFrequencyIsRefused() {
        assertThatThrownBy(() -> Bands.of(at(43e9, 43.01e9)))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("43.00 GHz", "--spectral");
    }

    private static Observation at(double... frequenciesHz) {
        ObservationBuilder builder = Observation.builder(Target.UNKNOWN);
        builder.addStation(Station.named("A"));
        builder.addStation(Station.named("B"));
        for (double hertz : frequenciesHz) {
            int band = builder.addBand(Band.of(hertz, 0));
            builder.time(58_000, 10).baseline(0, 1).point(band, 1e6, 0).addVisibility(1, 0, 0.1);
        }
        return builder.build();
    }
}
