package org.cloister.evaluation.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.cloister.api.Image;
import org.cloister.api.data.Observation;
import org.cloister.api.data.Samples;
import org.cloister.api.data.Slot;
import org.cloister.engine.Imager;
import org.cloister.formats.FitsImages;
import org.cloister.testkit.internal.SharedData;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The same skies, observed with the same settings, by eht-imaging. */
class PeerSimulationTest {
    /** A sample, turned so that its stations are in the order of their names. */
    private record Row(double u, double v, double amplitude, double sigma) {}

    @ParameterizedTest
    @ValueSource(strings = {"sgra-mad", "m87-jetbase"})
    void baselinesAndNoiseAgree(String name) {
        Imager imager = Imager.create();
        Image truth = FitsImages.read(SharedData.file("synthetic/" + name + "-truth.fits"));
        Observation peer = imager.read(SharedData.file("synthetic/" + name + "-gain000.uvfits"));
        Map<String, Row> theirs = rows(peer);
        Map<String, Row> ours =
                rows(Simulator.of(TelescopeArray.eht2017(), truth.header().target())
                        .withThermalNoise(false)
                        .observe(truth, imager)
                        .observation());
        List<String> common = ours.keySet().stream().filter(theirs::containsKey).toList();

        assertThat(ours.size()).isCloseTo(theirs.size(), withinPercentage(2));
        assertThat(common.size()).isCloseTo(theirs.size(), withinPercentage(2));
        double chiSquared = 0;
        for (String key : common) {
            Row row = ours.get(key);
            Row expected = theirs.get(key);

            assertThat(Math.hypot(row.u() - expected.u(), row.v() - expected.v()))
                    .as(key)
                    .isLessThan(0.005 * peer.samples().longestBaseline());
            assertThat(row.sigma()).as(key).isCloseTo(expected.sigma(), withinPercentage(2));
            chiSquared += Math.pow((row.amplitude() - expected.amplitude()) / expected.sigma(), 2) / common.size();
        }
        assertThat(chiSquared).isCloseTo(1, within(0.15));
    }

    private static Map<String, Row> rows(Observation data) {
        Samples samples = data.samples();
        Map<String, Row> rows = new HashMap<>();
        for (Slot slot : samples.slots()) {
            for (int i = slot.start(); i < slot.end(); i++) {
                String first = data.stations().get(samples.firstStation(i)).name();
                String second = data.stations().get(samples.secondStation(i)).name();
                int sign = first.compareTo(second) < 0 ? 1 : -1;
                rows.put(
                        Math.round(slot.mjd() * 1440) + " " + (sign > 0 ? first + "-" + second : second + "-" + first),
                        new Row(
                                sign * samples.u(i),
                                sign * samples.v(i),
                                data.visibilities().amplitude(i),
                                data.visibilities().sigma(i)));
            }
        }
        return rows;
    }
}
