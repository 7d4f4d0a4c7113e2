package org.cloister.evaluation.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.cloister.api.data.Correlations.HANDS;
import static org.cloister.api.data.Correlations.LL;
import static org.cloister.api.data.Correlations.LR;
import static org.cloister.api.data.Correlations.RL;
import static org.cloister.api.data.Correlations.RR;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.stream.IntStream;
import org.cloister.api.Angle;
import org.cloister.api.Grid;
import org.cloister.api.Image;
import org.cloister.api.data.Correlations;
import org.cloister.api.data.Feeds;
import org.cloister.api.data.FieldRotation;
import org.cloister.api.data.Mount;
import org.cloister.api.data.Observation;
import org.cloister.api.data.Slot;
import org.cloister.api.data.Station;
import org.cloister.api.sky.Plane.Stokes;
import org.cloister.engine.Imager;
import org.cloister.engine.input.Inputs;
import org.cloister.formats.FitsImages;
import org.cloister.formats.text.LeakageTable;
import org.cloister.testkit.internal.SharedData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PolarimetryTest {
    private static final Imager IMAGER = Imager.create();

    /** A point with I = 1, Q = 0.2, U = −0.1 and V = 0.05. */
    private static final Map<Stokes, Image> POINT =
            Map.of(Stokes.I, point(1), Stokes.Q, point(0.2), Stokes.U, point(-0.1), Stokes.V, point(0.05));

    private static final Simulator SHORT = Simulator.of(TelescopeArray.eht2017(), Simulator.M87)
            .withSampling(Duration.ofSeconds(30), Duration.ofMinutes(30))
            .withRandomPhases(false);

    /** eht-imaging made the files, from the same skies and leakages. Its gains are fitted, one for each sample. */
    @ParameterizedTest
    @CsvSource({"eht_ring, true", "eht_mad, false", "vlba_jet, true"})
    void theFourHandsAreThoseOfAnotherSimulator(String name, boolean corrected) {
        Observation peer = Inputs.of(SharedData.file("polarised/" + name + ".uvfits"))
                .withAnyCrossHands()
                .withNotes(note -> {})
                .read(IMAGER);
        Polarimetry feeds = Polarimetry.PERFECT
                .withFieldRotationCorrected(corrected)
                .withLeakages(LeakageTable.read(SharedData.file("polarised/" + name + "-dterms.csv"))
                        .leakagesOf(peer.stations()));
        Map<Stokes, Image> sky = FitsImages.readStokes(SharedData.file("polarised/" + name + "-truth.fits"));
        Correlations ours = new FourHands(
                        peer,
                        IMAGER.predictStokes(peer, sky, "auto"),
                        Errors.DEFAULT.withThermalNoise(false),
                        feeds,
                        FieldRotation.nominal(peer.target()))
                .withGainRatios();

        assertThat(IntStream.range(0, ours.size())
                        .mapToDouble(i -> misfitAfterOneGain(peer.correlations(), ours, i))
                        .average()
                        .orElseThrow())
                .isCloseTo(1, within(0.06));
    }

    @Test
    void linearFeedsTurnWithTheirMounts() {
        Observation data = SHORT.withThermalNoise(false)
                .withStations(station -> station.withFeeds(Feeds.LINEAR))
                .withPolarimetry(Polarimetry.PERFECT.withFieldRotationCorrected(false))
                .observeStokes(POINT, IMAGER)
                .observation();
        FieldRotation sky = FieldRotation.of(data.target());

        for (Slot slot : data.samples().slots()) {
            int i = slot.start();
            double a = sky.radians(data.stations().get(data.samples().firstStation(i)), slot.mjd());
            double b = sky.radians(data.stations().get(data.samples().secondStation(i)), slot.mjd());

            assertThat(data.correlations().real(i, RR))
                    .isCloseTo(Math.cos(a - b) + 0.2 * Math.cos(a + b) - 0.1 * Math.sin(a + b), within(1e-5));
            assertThat(data.correlations().imaginary(i, RL)).isCloseTo(0.05 * Math.cos(a - b), within(1e-5));
            assertThat(data.visibilities().real(i)).isCloseTo(1, within(1e-5));
        }
    }

    @Test
    void eachHandHasItsOwnNoiseAndStokesIThatOfTheirMean() {
        Observation data = SHORT.observeStokes(POINT, IMAGER).observation();
        Observation plain = SHORT.observe(point(1), IMAGER).observation();
        Correlations hands = data.correlations();
        double[][] truth = {{1.05, 0}, {0.2, -0.1}, {0.2, 0.1}, {0.95, 0}};

        for (int hand : new int[] {RR, RL, LR, LL}) {
            assertThat(IntStream.range(0, hands.size())
                            .mapToDouble(i -> Math.hypot(
                                            hands.real(i, hand) - truth[hand][0],
                                            hands.imaginary(i, hand) - truth[hand][1])
                                    / hands.sigma(i, hand))
                            .map(residual -> residual * residual / 2)
                            .average()
                            .orElseThrow())
                    .isCloseTo(1, within(0.2));
        }
        assertThat(data.visibilities().sigma(5)).isCloseTo(plain.visibilities().sigma(5), within(1e-12));
        assertThat(plain.find(Correlations.class)).isEmpty();
    }

    @Test
    void aReplicaLacksTheHandsThatItsOriginalLacks() {
        Observation original = Inputs.of(SharedData.file("polarised/m87_apr11_lo_raw.uvfits"))
                .withAnyCrossHands()
                .read(IMAGER)
                .select(i -> i % 20 == 0);
        Correlations copy =
                Replica.of(original).observeStokes(POINT, IMAGER).observation().correlations();

        assertThat(IntStream.range(0, copy.size()).filter(i -> !copy.isComplete(i)))
                .hasSizeGreaterThan(20);
        assertThat(IntStream.range(0, HANDS * copy.size()))
                .allSatisfy(at -> assertThat(1 / copy.sigma(at / HANDS, at % HANDS))
                        .isCloseTo(1 / original.correlations().sigma(at / HANDS, at % HANDS), within(1e-6)));
    }

    @Test
    void aStationTableGivesMountsAsEhtImagingDoes(@TempDir Path folder) throws IOException {
        String rows = """
                SMA -5464523 -2493147 2150611 4900 4900 1 -1 45 0 0 0 0
                SMT -1828796 -5054406 3427865 5000 5000 1 1 0 0 0 0 0
                ODD -1828796 -5054406 3427000 5000 5000 2 0 0 0 0 0 0
                """;
        for (String header : new String[] {"", "#NAME X Y Z SEFDR SEFDL FR_PAR FR_ELEV FR_OFFSET A B C D\n"}) {
            TelescopeArray array = TelescopeArray.read(Files.writeString(folder.resolve("a.txt"), header + rows));

            assertThat(array.antennas().stream().map(Antenna::station).map(Station::mount))
                    .containsExactly(Mount.LEFT_NASMYTH, Mount.RIGHT_NASMYTH, Mount.UNKNOWN);
            assertThat(array.antennas().get(0).station().feedAngle()).isEqualTo(Angle.ofDegrees(45));
            assertThat(array.antennas().get(0).sefdJy()).isEqualTo(4900);
        }
    }

    /** The reduced χ² of one sample's eight numbers, less the two that the gain takes. */
    private static double misfitAfterOneGain(Correlations data, Correlations model, int i) {
        double dataPower = 0;
        double modelPower = 0;
        double real = 0;
        double imaginary = 0;
        for (int hand = 0; hand < HANDS; hand++) {
            double weight = Math.pow(data.sigma(i, hand), -2);
            double x = data.real(i, hand);
            double y = data.imaginary(i, hand);
            dataPower += weight * (x * x + y * y);
            modelPower += weight * Math.pow(Math.hypot(model.real(i, hand), model.imaginary(i, hand)), 2);
            real += weight * (x * model.real(i, hand) + y * model.imaginary(i, hand));
            imaginary += weight * (y * model.real(i, hand) - x * model.imaginary(i, hand));
        }
        return (dataPower - (real * real + imaginary * imaginary) / modelPower) / 6;
    }

    private static Image point(double fluxJy) {
        double[] pixels = new double[81];
        pixels[40] = fluxJy;
        return Image.of(Grid.of(9, 9, Angle.parse("0.001uas")), pixels);
    }
}
