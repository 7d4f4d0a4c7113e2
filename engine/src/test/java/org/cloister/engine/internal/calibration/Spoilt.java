package org.cloister.engine.internal.calibration;

import java.util.BitSet;
import java.util.Random;
import org.cloister.api.Target;
import org.cloister.api.data.Band;
import org.cloister.api.data.Observation;
import org.cloister.api.data.ObservationBuilder;
import org.cloister.api.data.Samples;
import org.cloister.api.data.Slot;
import org.cloister.api.data.Station;
import org.cloister.api.data.Visibilities;
import org.cloister.api.plugin.VisibilityBuffer;

/** A double source on the tracks of a turning array, through wild gains, with some samples spoilt. */
final class Spoilt {
    private static final double LONGEST_BASELINE = 1e9;

    /** A factor and a turn of phase. */
    enum Fault {
        BRIGHT(20, 0),
        THRICE(3, 0),
        FAINT(0.05, 0),
        TURNED(1, 2);

        final double factor;
        final double radians;

        Fault(double factor, double radians) {
            this.factor = factor;
            this.radians = radians;
        }
    }

    /** Chooses the samples to spoil. */
    interface Choice {
        boolean spoils(Slot slot, int firstStation, int secondStation, Random random);
    }

    int stations = 8;
    int scans = 40;
    int slotsInScan = 1;
    int channels = 1;
    double separationResolutions = 2;
    double fluxRatio = 0.3;
    double haloJy;
    double noiseJy = 0.01;
    double statedOverTrue = 1;
    Fault fault = Fault.BRIGHT;
    Choice choice = (slot, first, second, random) -> false;

    record Data(Observation observation, VisibilityBuffer sky, BitSet bad) {}

    Data observe(long seed) {
        Random random = new Random(seed);
        Observation track = track(random);
        Samples samples = track.samples();
        VisibilityBuffer sky = new VisibilityBuffer(samples.size());
        double[] real = new double[samples.size()];
        double[] imaginary = new double[samples.size()];
        double[] sigma = new double[samples.size()];
        BitSet bad = new BitSet();
        for (Slot slot : samples.slots()) {
            // One gain in thirty jumps tenfold, and σ is not told of it.
            double[] jumps =
                    random.doubles(stations).map(x -> x < 1 / 30.0 ? 10 : 1).toArray();
            double[] gains = random.doubles(stations, -0.5, 0.5).map(Math::exp).toArray();
            double[] phases = random.doubles(stations, 0, 2 * Math.PI).toArray();
            for (int i = slot.start(); i < slot.end(); i++) {
                int first = samples.firstStation(i);
                int second = samples.secondStation(i);
                double fringe = 2 * Math.PI * separationResolutions * samples.u(i) / LONGEST_BASELINE;
                double halo = haloJy * Math.exp(-Math.pow(10 * samples.length(i) / LONGEST_BASELINE, 2));
                sky.add(i, 1 + halo + fluxRatio * Math.cos(fringe), fluxRatio * Math.sin(fringe));
                bad.set(i, choice.spoils(slot, first, second, random));
                double gain = gains[first] * gains[second];
                double amplitude = gain * jumps[first] * jumps[second] * (bad.get(i) ? fault.factor : 1);
                double phase = phases[first] - phases[second] + (bad.get(i) ? fault.radians : 0);
                double cos = amplitude * Math.cos(phase);
                double sin = amplitude * Math.sin(phase);
                real[i] = cos * sky.real()[i] - sin * sky.imaginary()[i] + gain * noiseJy * random.nextGaussian();
                imaginary[i] = sin * sky.real()[i] + cos * sky.imaginary()[i] + gain * noiseJy * random.nextGaussian();
                sigma[i] = gain * noiseJy * statedOverTrue;
            }
        }
        return new Data(track.withVisibilities(Visibilities.of(real, imaginary, sigma)), sky, bad);
    }

    /** The array turns by 120° in all. Its first two stations are close together. */
    private Observation track(Random random) {
        ObservationBuilder builder = Observation.builder(Target.UNKNOWN);
        double[] x = random.doubles(stations, -0.4, 0.4).toArray();
        double[] y = random.doubles(stations, -0.4, 0.4).toArray();
        x[1] = x[0] + 0.03;
        y[1] = y[0];
        for (int station = 0; station < stations; station++) {
            builder.addStation(Station.named("S" + station));
        }
        for (int channel = 0; channel < channels; channel++) {
            double stretch = 1 + 0.002 * channel;
            builder.addBand(Band.of(1e10 * stretch, 2e7));
            for (int time = 0; time < scans * slotsInScan; time++) {
                int scan = time / slotsInScan;
                double days = scan / (3.0 * scans) + time % slotsInScan * 10 / 86_400.0;
                double cos = LONGEST_BASELINE * stretch * Math.cos(2 * Math.PI * days);
                double sin = LONGEST_BASELINE * stretch * Math.sin(2 * Math.PI * days);
                builder.time(58_000 + days, 10).scan(scan);
                for (int a = 0; a < stations; a++) {
                    for (int b = a + 1; b < stations; b++) {
                        double east = x[a] - x[b];
                        double north = y[a] - y[b];
                        builder.baseline(a, b)
                                .point(channel, east * cos - north * sin, east * sin + north * cos)
                                .addVisibility(1, 0, 1);
                    }
                }
            }
        }
        return builder.build();
    }
}
