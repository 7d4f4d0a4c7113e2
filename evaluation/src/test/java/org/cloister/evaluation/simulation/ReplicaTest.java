package org.cloister.evaluation.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cloister.api.Angle;
import org.cloister.api.Target;
import org.cloister.api.data.Band;
import org.cloister.api.data.ClosurePhases;
import org.cloister.api.data.Observation;
import org.cloister.api.data.ObservationBuilder;
import org.cloister.api.data.Samples;
import org.cloister.api.data.SquaredVisibilities;
import org.cloister.api.data.Station;
import org.cloister.api.data.Visibilities;
import org.cloister.api.plugin.Options;
import org.cloister.api.plugin.VisibilityBuffer;
import org.cloister.api.sky.Canvas;
import org.cloister.api.sky.Shape;
import org.cloister.api.sky.ShapeProvider;
import org.cloister.api.sky.SkyContext;
import org.cloister.engine.Imager;
import org.cloister.engine.Plugins;
import org.cloister.formats.oifits.OifitsWriter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReplicaTest {
    private static final double MAS = Angle.parse("1mas").radians();
    private static final Observation OPTICAL = optical();
    private static final SkyModel BINARY =
            SkyModel.parse("point + point(flux=0.2, east=3mas, north=-2mas)", Plugins.discover(), OPTICAL);

    @Test
    void aBinaryReadsBackFromOifitsAsItsClosedForm(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("binary.oifits");
        try (OutputStream stream = Files.newOutputStream(file)) {
            OifitsWriter.write(
                    Replica.of(OPTICAL).withThermalNoise(false).observe(BINARY).observation(), stream);
        }

        Observation read = Imager.create().read(file);

        SquaredVisibilities squares = read.find(SquaredVisibilities.class).orElseThrow();
        ClosurePhases phases = read.find(ClosurePhases.class).orElseThrow();
        assertThat(List.of(squares.size(), phases.size())).containsExactly(300, 300);
        for (int row = 0; row < squares.size(); row++) {
            double square = 0.68 + 0.32 * Math.cos(turn(read.samples(), squares.sample(row)));
            double phase = 0;
            for (int leg = 0; leg < 3; leg++) {
                double turn = phases.sign(row, leg) * turn(read.samples(), phases.sample(row, leg));
                phase += Math.atan2(0.2 * Math.sin(turn), 0.8 + 0.2 * Math.cos(turn));
            }
            assertThat(squares.value(row)).isCloseTo(square, within(1e-6));
            assertThat(phases.phaseRadians(row)).isCloseTo(phase, within(1e-6));
            assertThat(phases.sigmaRadians(row)).isCloseTo(0.03, within(1e-9));
        }
    }

    @Test
    void opticalNoiseIsAsLargeAsTheFileSays() {
        Observation clean =
                Replica.of(OPTICAL).withThermalNoise(false).observe(BINARY).observation();
        Observation noisy = Replica.of(OPTICAL).observe(BINARY).observation();

        List<SquaredVisibilities> squares = Stream.of(clean, noisy)
                .map(each -> each.find(SquaredVisibilities.class).orElseThrow())
                .toList();
        List<ClosurePhases> phases = Stream.of(clean, noisy)
                .map(each -> each.find(ClosurePhases.class).orElseThrow())
                .toList();
        assertThat(rms(300, i -> squares.get(1).value(i) - squares.get(0).value(i)))
                .isCloseTo(0.01, within(0.0015));
        assertThat(rms(300, i -> phases.get(1).phaseRadians(i) - phases.get(0).phaseRadians(i)))
                .isCloseTo(0.03, within(0.0045));
    }

    @Test
    void aPluginsShapeIsSeenAtEachFrequencyAndTheSumIsNormalized() {
        SkyModel sky = SkyModel.parse(
                "point + blue(flux=50%, east=3mas, north=-2mas)",
                Plugins.discover().with(new Blue()), OPTICAL);

        Observation seen =
                Replica.of(OPTICAL).withThermalNoise(false).observe(sky).observation();

        SquaredVisibilities squares = seen.find(SquaredVisibilities.class).orElseThrow();
        int last = squares.size() - 1;
        double ratio = 1.2 / 1.1;
        double cos = Math.cos(turn(seen.samples(), squares.sample(last)));
        assertThat(squares.value(last))
                .isCloseTo((1 + ratio * ratio + 2 * ratio * cos) / Math.pow(1 + ratio, 2), within(1e-9));
    }

    @Test
    void eachBandOfRadioDataGetsNoiseOfItsOwn() {
        SkyModel point = SkyModel.parse("point");
        Simulator low = Simulator.of(TelescopeArray.eht2017(), Simulator.M87)
                .withSampling(Duration.ofSeconds(30), Duration.ofMinutes(20));
        Observation both = Observation.join(List.of(
                low.observe(point).observation(),
                low.withFrequencyHz(232e9).observe(point).observation()));

        Visibilities seen = Replica.of(both)
                .withRandomPhases(false)
                .observe(point)
                .observation()
                .visibilities();

        int half = seen.size() / 2;
        assertThat(rms(half, i -> (seen.real(i) - seen.real(half + i)) / seen.thermalSigma(i)))
                .isCloseTo(Math.sqrt(2), within(0.15));
    }

    /** A point whose flux goes as the frequency. */
    private static final class Blue implements ShapeProvider {
        @Override
        public String name() {
            return "blue";
        }

        @Override
        public String description() {
            return "A blue point";
        }

        @Override
        public Shape bind(SkyContext points, Options options) {
            return new Shape() {
                @Override
                public void observe(double[] values, VisibilityBuffer visibilities) {
                    Arrays.setAll(visibilities.real(), i -> points.frequencyHz(i) / points.referenceFrequencyHz());
                    Arrays.fill(visibilities.imaginary(), 0);
                }

                @Override
                public void pullBack(double[] values, VisibilityBuffer visibilityGradient, double[] gradient) {}

                @Override
                public void draw(double[] values, Canvas canvas) {
                    canvas.addPoint(0, 0, 1);
                }
            };
        }
    }

    private static double rms(int count, IntToDoubleFunction value) {
        return Math.sqrt(
                IntStream.range(0, count).mapToDouble(value).map(x -> x * x).sum() / count);
    }

    private static double turn(Samples samples, int i) {
        return 2 * Math.PI * MAS * (3 * samples.u(i) - 2 * samples.v(i));
    }

    /** Three channels in two instruments, with the stations out of order. */
    private static Observation optical() {
        ObservationBuilder builder = Observation.builder(Target.UNKNOWN);
        List.of("A", "B", "C").forEach(name -> builder.addStation(Station.named(name)));
        for (int channel = 0; channel < 3; channel++) {
            double scale = 1 + 0.1 * channel;
            int band = builder.addBand(Band.of(1.8e14 * scale, 1e12).inWindow(channel / 2));
            for (int time = 0; time < 100; time++) {
                builder.time(58_000 + time / 100.0, 60)
                        .baseline(2, 0)
                        .point(band, 5e7 * scale * Math.sin(time), 4e7 * scale * Math.cos(time))
                        .addSquaredVisibility(1, 0.01)
                        .thirdStation(1, 3e7 * scale * Math.cos(time), 2e7 * scale)
                        .addTripleProduct(0, 0.03, Double.NaN, Double.NaN);
            }
        }
        return builder.build();
    }
}
