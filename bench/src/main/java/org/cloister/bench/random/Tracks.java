package org.cloister.bench.random;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.cloister.api.Angle;
import org.cloister.api.Beam;
import org.cloister.api.Target;
import org.cloister.api.data.Band;
import org.cloister.api.data.Observation;
import org.cloister.api.data.ObservationBuilder;
import org.cloister.api.data.Samples;
import org.cloister.api.data.Slot;
import org.cloister.api.data.Station;
import org.cloister.api.internal.Earth;
import org.cloister.evaluation.simulation.Antenna;
import org.cloister.evaluation.simulation.Simulator;
import org.cloister.evaluation.simulation.SkyModel;
import org.cloister.evaluation.simulation.TelescopeArray;

/** Draws where an array samples the Fourier plane, as an observation of which only the samples and σ matter. */
final class Tracks {
    static final List<String> RADIO_ARRAYS = List.of("eht", "sparse", "dense");

    private static final double EARTH_RADIUS_METRES = 6.371e6;
    private static final double LATITUDE_DEGREES = 30;
    private static final double SEFD_JY = 1000;
    private static final double MJD = 57_850;

    private Tracks() {}

    static Observation radio(String array, Dice dice) {
        Duration integration = Duration.ofSeconds((long) dice.oneOf(10, 20, 30, 60));
        if (array.equals("eht")) {
            Simulator eht = Simulator.of(TelescopeArray.eht2017(), target(dice.uniform(0, 360), dice.uniform(-30, 20)))
                    .withSampling(integration, Duration.ofMinutes(10));
            return inChannels(cover(eht, 230e9), dice.integer(1, 2), dice.oneOf(0.5e9, 1e9, 2e9));
        }
        boolean dense = array.equals("dense");
        TelescopeArray stations = dense
                ? scattered(dice.integer(16, 24), 1e4, 0.08, dice)
                : scattered(dice.integer(7, 10), 3.5e6, 0.08, dice);
        Simulator simulator = Simulator.of(stations, target(dice.uniform(0, 360), dice.uniform(10, 50)))
                .withSampling(integration, Duration.ofMinutes(dense ? 45 : 20));
        double frequencyHz = dice.oneOf(8.4e9, 15e9, 22e9, 43e9);
        return inChannels(cover(simulator, frequencyHz), dense ? 1 : dice.integer(1, 3), dice.oneOf(16e6, 32e6, 64e6));
    }

    /** Four to six telescopes, for five to eight hours about transit, in the H or K band. */
    static Observation telescopes(Dice dice) {
        double hours = dice.uniform(5, 8);
        double transit = Math.toDegrees(Earth.siderealRadians(MJD + hours / 48));
        Simulator simulator = Simulator.of(
                        scattered(dice.integer(4, 6), dice.uniform(60, 170), 0.25, dice),
                        target((transit % 360 + 360) % 360, dice.uniform(10, 60)))
                .withStartMjd(MJD)
                .withDuration(Duration.ofMinutes((long) (60 * hours)))
                .withSampling(Duration.ofSeconds(30), Duration.ofMinutes(dice.integer(25, 45)));
        double frequencyHz = Earth.LIGHT_METRES_PER_SECOND / dice.oneOf(1.65e-6, 2.2e-6);
        return inChannels(cover(simulator, frequencyHz), dice.integer(3, 6), frequencyHz / dice.uniform(35, 80));
    }

    /** Seven or nine holes in an 8 m mirror, at a few turns of the sky, through one filter. */
    static Observation mask(Dice dice) {
        List<double[]> holes = new ArrayList<>();
        for (double count = dice.oneOf(7, 9); holes.size() < count; ) {
            double radius = 3.6 * Math.sqrt(dice.uniform(0.1, 1));
            double direction = dice.direction();
            double[] hole = {radius * Math.sin(direction), radius * Math.cos(direction)};
            if (holes.stream().allMatch(other -> Math.hypot(other[0] - hole[0], other[1] - hole[1]) > 1)) {
                holes.add(hole);
            }
        }
        double wavelength = dice.oneOf(2.2e-6, 3.8e-6, 4.8e-6);
        double frequencyHz = Earth.LIGHT_METRES_PER_SECOND / wavelength;
        ObservationBuilder builder = Observation.builder(target(dice.uniform(0, 360), dice.uniform(-60, 20)));
        builder.addBand(Band.of(frequencyHz, frequencyHz * dice.uniform(0.02, 0.06)));
        for (int hole = 0; hole < holes.size(); hole++) {
            builder.addStation(Station.named("H" + hole));
        }
        double step = Math.toRadians(dice.uniform(8, 20));
        for (int turn = dice.integer(3, 6); turn > 0; turn--) {
            builder.time(MJD + turn / 48.0, 60);
            double cos = Math.cos(turn * step) / wavelength;
            double sin = Math.sin(turn * step) / wavelength;
            for (int first = 0; first < holes.size(); first++) {
                for (int second = first + 1; second < holes.size(); second++) {
                    double x = holes.get(first)[0] - holes.get(second)[0];
                    double y = holes.get(first)[1] - holes.get(second)[1];
                    builder.baseline(first, second)
                            .point(0, x * cos - y * sin, x * sin + y * cos)
                            .addVisibility(0, 0, 1);
                }
            }
        }
        return builder.build();
    }

    private static TelescopeArray scattered(int stations, double reachMetres, double innermost, Dice dice) {
        List<Antenna> antennas = new ArrayList<>();
        for (int i = 0; i < stations; i++) {
            double radius = Math.toDegrees(reachMetres / EARTH_RADIUS_METRES) * dice.logUniform(innermost, 1);
            // A few stations at random would often stand nearly in a line, as no real array does.
            double direction = stations > 6 ? dice.direction() : 2 * Math.PI * (i + dice.uniform(0, 0.7)) / stations;
            antennas.add(Antenna.at(
                    "S" + i,
                    Angle.ofDegrees(LATITUDE_DEGREES + radius * Math.cos(direction)),
                    Angle.ofDegrees(radius * Math.sin(direction)),
                    1000,
                    SEFD_JY * dice.logUniform(0.5, 2)));
        }
        return TelescopeArray.of(antennas);
    }

    private static Target target(double rightAscensionDegrees, double declinationDegrees) {
        return Target.of("random", Angle.ofDegrees(rightAscensionDegrees), Angle.ofDegrees(declinationDegrees));
    }

    private static Observation cover(Simulator simulator, double frequencyHz) {
        return simulator
                .withFrequencyHz(frequencyHz)
                .observe(SkyModel.gaussian(1, Beam.circular(Angle.ZERO)))
                .observation();
    }

    /** The same baselines in adjacent channels, from the observation's own frequency up. */
    private static Observation inChannels(Observation single, int channels, double widthHz) {
        Samples samples = single.samples();
        double lowestHz = single.bands().get(0).frequencyHz();
        ObservationBuilder builder = Observation.builder(single.target());
        single.stations().forEach(builder::addStation);
        for (int channel = 0; channel < channels; channel++) {
            double stretch = 1 + channel * widthHz / lowestHz;
            builder.addBand(Band.of(lowestHz * stretch, widthHz).inWindow(channel));
            for (Slot slot : samples.slots()) {
                for (int i = slot.start(); i < slot.end(); i++) {
                    builder.time(slot.mjd(), samples.integrationSeconds(i))
                            .baseline(samples.firstStation(i), samples.secondStation(i))
                            .point(channel, stretch * samples.u(i), stretch * samples.v(i))
                            .addVisibility(0, 0, single.visibilities().thermalSigma(i));
                }
            }
        }
        return builder.build();
    }
}
