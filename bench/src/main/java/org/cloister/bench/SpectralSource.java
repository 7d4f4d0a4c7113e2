package org.cloister.bench;

import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cloister.api.Angle;
import org.cloister.api.Grid;
import org.cloister.api.Image;
import org.cloister.api.data.Band;
import org.cloister.api.data.Observation;
import org.cloister.api.data.ObservationBuilder;
import org.cloister.api.data.Samples;
import org.cloister.api.data.Slot;
import org.cloister.api.data.Visibilities;
import org.cloister.testkit.Fixtures;

/**
 * Round Gaussians with spectra, seen on the baselines of a reference set through gains of 10% and random phases.
 *
 * @param set the start of the names of the files whose samples and errors it takes
 * @param noise a factor on those errors
 * @param coreShift d in mas, by which the first knot moves to the north-west as d · (ν₀/ν − 1); it then also grows as
 * 1/ν
 */
record SpectralSource(String name, String set, double noise, double coreShift, List<Knot> knots) {
    static final double MAS = Angle.parse("1mas").radians();

    /** The source that is seen in the channels of one wide IF. */
    static final String CHANNELS = "jet-in-channels";

    /** Its place and FWHM are in mas. */
    record Knot(double flux, double east, double north, double fwhm, double index, double curvature) {
        Knot withIndex(double other) {
            return new Knot(flux, east, north, fwhm, other, 0);
        }
    }

    private static final List<Knot> JET = List.of(
            new Knot(1, 0, 0, 0.2, 0.3, 0),
            new Knot(0.3, -0.6, 0.6, 0.4, -0.4, 0),
            new Knot(0.25, -1.7, 1.6, 0.7, -0.7, 0),
            new Knot(0.2, -2.9, 2.4, 1.1, -0.7, 0),
            new Knot(0.15, -4.1, 3.7, 1.6, -0.9, 0));

    static List<SpectralSource> all() {
        List<Knot> ring = IntStream.range(0, 16)
                .mapToDouble(k -> k * Math.PI / 8)
                .mapToObj(turn -> new Knot(
                        0.05 + 0.03 * Math.cos(turn), 0.022 * Math.sin(turn), 0.022 * Math.cos(turn), 0.014, -0.5, 0))
                .toList();
        return List.of(
                new SpectralSource(
                        "flat-jet",
                        "mf_vlba",
                        2,
                        0,
                        JET.stream().map(knot -> knot.withIndex(-0.7)).toList()),
                new SpectralSource("flat-ring", "mf_eht", 1, 0, ring),
                new SpectralSource(CHANNELS, "mf_vlba", 8, 0, JET),
                new SpectralSource(
                        "ring-with-lobe",
                        "mf_eht",
                        1,
                        0,
                        Stream.concat(
                                        ring.stream().map(knot -> knot.withIndex(0)),
                                        Stream.of(new Knot(0.1, 0.09, 0.03, 0.09, -2, 0)))
                                .toList()),
                new SpectralSource("moving-core", "mf_vlba", 4, 0.17, JET),
                new SpectralSource(
                        "curved-triple",
                        "mf_vlba",
                        4,
                        0,
                        List.of(
                                new Knot(0.8, 0, 0, 0.6, 0.2, -1.5),
                                new Knot(0.5, 2.5, -1, 1, -0.6, 0),
                                new Knot(0.3, -2, 1.5, 0.8, -0.3, 0.3))),
                new SpectralSource(
                        "four-blobs",
                        "mf_eht",
                        1,
                        0,
                        List.of(
                                new Knot(0.4, 0, 0, 0.015, 0.4, 0),
                                new Knot(0.3, 0.03, 0.02, 0.025, -1, 0),
                                new Knot(0.2, -0.02, 0.035, 0.02, 0, 0),
                                new Knot(0.15, 0.06, 0.05, 0.04, -1.5, 0))));
    }

    /** The samples of every third time of a band, in 32 channels of one IF from 8 to 16 GHz. */
    static Observation inChannels(Observation band) {
        ObservationBuilder builder = Observation.builder(band.target());
        band.stations().forEach(builder::addStation);
        Samples samples = band.samples();
        for (int channel = 0; channel < 32; channel++) {
            double hertz = 8e9 + (channel + 0.5) * 0.25e9;
            double ratio = hertz / band.bands().get(0).frequencyHz();
            int number = builder.addBand(Band.of(hertz, 0.25e9));
            for (int k = 0; k < samples.slots().size(); k += 3) {
                Slot slot = samples.slots().get(k);
                for (int i = slot.start(); i < slot.end(); i++) {
                    builder.time(slot.mjd(), 10)
                            .baseline(samples.firstStation(i), samples.secondStation(i))
                            .point(number, ratio * samples.u(i), ratio * samples.v(i))
                            .addVisibility(1, 0, band.visibilities().sigma(i));
                }
            }
        }
        return builder.build();
    }

    /** The reference frequency is the mean of the samples'. */
    Observation observe(Observation like, long seed) {
        Random random = new Random(seed);
        Samples samples = like.samples();
        double referenceHz = like.imageHeader().frequencyHz().orElseThrow();
        double[][] columns = new double[3][samples.size()];
        for (Slot slot : samples.slots()) {
            double ratio = like.bands().get(slot.band()).frequencyHz() / referenceHz;
            for (int i = slot.start(); i < slot.end(); i++) {
                double[] value = visibility(MAS * samples.u(i), MAS * samples.v(i), ratio);
                columns[2][i] = noise * like.visibilities().sigma(i);
                columns[0][i] = value[0] + columns[2][i] * random.nextGaussian();
                columns[1][i] = value[1] + columns[2][i] * random.nextGaussian();
            }
        }
        return Fixtures.withRandomGains(
                like.withVisibilities(Visibilities.of(columns[0], columns[1], columns[2])), seed, 0.1, 10);
    }

    /** The brightness times a value of each knot, at the reference frequency, with the centre of flux in the middle. */
    Image draw(Grid grid, ToDoubleFunction<Knot> value) {
        double flux = knots.stream().mapToDouble(Knot::flux).sum();
        double east = knots.stream().mapToDouble(knot -> knot.flux * knot.east).sum() / flux;
        double north =
                knots.stream().mapToDouble(knot -> knot.flux * knot.north).sum() / flux;
        return Image.sample(
                grid,
                (x, y) -> knots.stream()
                        .mapToDouble(knot -> value.applyAsDouble(knot)
                                * knot.flux
                                / (knot.fwhm * knot.fwhm)
                                * Math.pow(
                                        0.5,
                                        Math.pow(
                                                2
                                                        * Math.hypot(
                                                                x / MAS + east - knot.east,
                                                                y / MAS + north - knot.north)
                                                        / knot.fwhm,
                                                2)))
                        .sum());
    }

    private double[] visibility(double u, double v, double ratio) {
        double x = Math.log(ratio);
        double[] sum = new double[2];
        for (int k = 0; k < knots.size(); k++) {
            Knot knot = knots.get(k);
            boolean moves = k == 0 && coreShift > 0;
            double step = moves ? coreShift * (1 / ratio - 1) / Math.sqrt(2) : 0;
            double fwhm = moves ? knot.fwhm / ratio : knot.fwhm;
            double amplitude = knot.flux
                    * Math.exp(x * (knot.index + x * knot.curvature)
                            - Math.pow(Math.PI * fwhm * Math.hypot(u, v), 2) / Math.log(16));
            double phase = 2 * Math.PI * (u * (knot.east - step) + v * (knot.north + step));
            sum[0] += amplitude * Math.cos(phase);
            sum[1] += amplitude * Math.sin(phase);
        }
        return sum;
    }
}
