package org.cloister.testkit;

import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.cloister.api.Angle;
import org.cloister.api.Grid;
import org.cloister.api.Image;
import org.cloister.api.Target;
import org.cloister.api.closure.ClosureRules;
import org.cloister.api.closure.ClosureSet;
import org.cloister.api.data.Band;
import org.cloister.api.data.ClosurePhases;
import org.cloister.api.data.Observation;
import org.cloister.api.data.ObservationBuilder;
import org.cloister.api.data.Samples;
import org.cloister.api.data.Slot;
import org.cloister.api.data.SquaredVisibilities;
import org.cloister.api.data.Station;
import org.cloister.api.data.Visibilities;
import org.cloister.api.plugin.ImageContext;
import org.cloister.api.plugin.VisibilityBuffer;

/** Small, seeded inputs for tests. */
public final class Fixtures {
    /** The resolution of the images and observations made here. */
    public static final Angle RESOLUTION = Angle.parse("25uas");

    private Fixtures() {}

    /** Five slots of seven stations with about a fifth of the baselines missing. */
    public static Observation observation(long seed) {
        return observation(seed, 7, 5, 0.8);
    }

    /**
     * Visibilities of random amplitude and phase, at a signal-to-noise of 3 to 50, from randomly placed stations.
     *
     * @param presence the chance that a baseline is measured in a slot
     */
    public static Observation observation(long seed, int stations, int slots, double presence) {
        Random random = new Random(seed);
        ObservationBuilder builder = Observation.builder(Target.UNKNOWN);
        int band = builder.addBand(Band.of(230e9, 2e9));
        IntStream.range(0, stations).forEach(station -> builder.addStation(Station.named("S" + station)));
        double reach = 0.35 / RESOLUTION.radians();
        for (int slot = 0; slot < slots; slot++) {
            double[] east = random.doubles(stations, -reach, reach).toArray();
            double[] north = random.doubles(stations, -reach, reach).toArray();
            for (int a = 0; a < stations; a++) {
                for (int b = a + 1; b < stations; b++) {
                    double amplitude = random.nextDouble(0.2, 2);
                    double phase = random.nextDouble(2 * Math.PI);
                    if (random.nextDouble() < presence) {
                        builder.time(58_000 + slot / 24.0, 30)
                                .baseline(a, b)
                                .point(band, east[a] - east[b], north[a] - north[b])
                                .addVisibility(
                                        amplitude * Math.cos(phase),
                                        amplitude * Math.sin(phase),
                                        amplitude / random.nextDouble(3, 50));
                    }
                }
            }
        }
        return builder.build();
    }

    /** The squared visibilities and triple products of {@link #observation(long)}, as optical data. */
    public static Observation optical(long seed) {
        return optical(observation(seed));
    }

    static Observation optical(Observation radio) {
        Samples samples = radio.samples();
        Visibilities data = radio.visibilities();
        ObservationBuilder builder = Observation.builder(Target.UNKNOWN);
        radio.stations().forEach(builder::addStation);
        int band = builder.addBand(Band.of(180e12, 10e12));
        ClosureSet triangles = ClosureSet.triangles(radio, ClosureRules.DEFAULT);
        for (Slot slot : samples.slots()) {
            builder.time(slot.mjd(), 30);
            for (int i = slot.start(); i < slot.end(); i++) {
                builder.baseline(samples.firstStation(i), samples.secondStation(i))
                        .point(band, samples.u(i), samples.v(i))
                        .addSquaredVisibility(Math.pow(data.amplitude(i), 2), 2 * data.amplitude(i) * data.sigma(i));
            }
            IntStream.range(0, triangles.size())
                    .filter(t -> triangles.sample(t, 0) >= slot.start() && triangles.sample(t, 0) < slot.end())
                    .forEach(t -> addTriangle(builder, band, radio, triangles, t));
        }
        return builder.build();
    }

    private static void addTriangle(ObservationBuilder builder, int band, Observation radio, ClosureSet set, int t) {
        double phase = 0;
        double amplitude = 1;
        double[] u = new double[3];
        double[] v = new double[3];
        for (int leg = 0; leg < 3; leg++) {
            int sample = set.sample(t, leg);
            phase += set.sign(t, leg) * radio.visibilities().phaseRadians(sample);
            amplitude *= radio.visibilities().amplitude(sample);
            u[leg] = set.sign(t, leg) * radio.samples().u(sample);
            v[leg] = set.sign(t, leg) * radio.samples().v(sample);
        }
        builder.baseline(set.station(t, 0), set.station(t, 1))
                .point(band, u[0], v[0])
                .thirdStation(set.station(t, 2), u[1], v[1])
                .addTripleProduct(phase, 0.1, amplitude, 0.25 * amplitude);
    }

    /** The observation with a random gain and phase at every station in every slot, and σ scaled to match. */
    public static Observation withRandomGains(
            Observation observation, long seed, double logAmplitudeSpread, double phaseSpread) {
        Random random = new Random(seed);
        Samples samples = observation.samples();
        Visibilities data = observation.visibilities();
        double[] real = new double[samples.size()];
        double[] imaginary = new double[samples.size()];
        double[] sigma = new double[samples.size()];
        for (Slot slot : samples.slots()) {
            double[] logs = Vectors.gaussian(observation.stations().size(), random.nextLong());
            double[] phases = Vectors.gaussian(observation.stations().size(), random.nextLong());
            for (int i = slot.start(); i < slot.end(); i++) {
                int a = samples.firstStation(i);
                int b = samples.secondStation(i);
                double gain = Math.exp(logAmplitudeSpread * (logs[a] + logs[b]));
                double phase = data.phaseRadians(i) + phaseSpread * (phases[a] - phases[b]);
                real[i] = gain * data.amplitude(i) * Math.cos(phase);
                imaginary[i] = gain * data.amplitude(i) * Math.sin(phase);
                sigma[i] = gain * data.thermalSigma(i);
            }
        }
        return observation.withVisibilities(Visibilities.of(real, imaginary, sigma));
    }

    /** The points, times, values and errors of an observation, to tell whether two are the same. */
    static double[] contents(Observation observation) {
        DoubleStream.Builder all = DoubleStream.builder();
        Samples samples = observation.samples();
        samples.slots().forEach(slot -> all.add(slot.mjd()).add(slot.end()));
        IntStream.range(0, samples.size()).forEach(i -> all.add(samples.u(i)).add(samples.v(i)));
        observation
                .find(Visibilities.class)
                .ifPresent(table -> IntStream.range(0, table.size())
                        .forEach(i ->
                                all.add(table.real(i)).add(table.imaginary(i)).add(table.sigma(i))));
        observation
                .find(SquaredVisibilities.class)
                .ifPresent(table -> IntStream.range(0, table.size())
                        .forEach(i -> all.add(table.value(i)).add(table.sigma(i))));
        observation
                .find(ClosurePhases.class)
                .ifPresent(table -> IntStream.range(0, table.size())
                        .forEach(i -> all.add(table.phaseRadians(i)).add(table.sigmaRadians(i))));
        return all.build().toArray();
    }

    /** Model visibilities of 0.3 to 1.5 Jy with random phases. */
    public static VisibilityBuffer model(int size, long seed) {
        Random random = new Random(seed);
        VisibilityBuffer model = new VisibilityBuffer(size);
        for (int i = 0; i < size; i++) {
            double amplitude = random.nextDouble(0.3, 1.5);
            double phase = random.nextDouble(2 * Math.PI);
            model.add(i, amplitude * Math.cos(phase), amplitude * Math.sin(phase));
        }
        return model;
    }

    /** An image of 5 µas pixels of 0.01 to 0.05 Jy. */
    public static Image image(int width, int height, long seed) {
        return Image.of(
                Grid.of(width, height, RESOLUTION.times(0.2)),
                new Random(seed).doubles((long) width * height, 0.01, 0.05).toArray());
    }

    /** A context whose prior is a random {@link #image}. */
    public static ImageContext imageContext(int width, int height, long seed) {
        return ImageContext.of(image(width, height, seed), RESOLUTION);
    }
}
