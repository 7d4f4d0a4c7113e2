package org.cloister.evaluation.simulation;

import java.util.Arrays;
import java.util.Optional;
import java.util.Random;
import org.cloister.api.data.Observation;
import org.cloister.api.data.Samples;
import org.cloister.api.data.Slot;
import org.cloister.api.data.Station;
import org.cloister.api.data.Visibilities;
import org.cloister.api.plugin.VisibilityBuffer;

/**
 * Thermal noise and station gains. Each draw depends only on the seed, the time and the stations' names, so it stays
 * the same when the gain error changes or other stations are left out.
 */
record Errors(
        long seed, boolean thermalNoise, double gainError, boolean randomPhases, Optional<Polarimetry> polarimetry) {
    private static final long MILLISECONDS_PER_DAY = 86_400_000;

    /** Keeps a gain that happens to be zero from making σ zero. */
    private static final double LEAST_GAIN = 1e-6;

    static final Errors DEFAULT = new Errors(1, true, 0, true, Optional.empty());

    Errors withSeed(long other) {
        return new Errors(other, thermalNoise, gainError, randomPhases, polarimetry);
    }

    Errors withThermalNoise(boolean added) {
        return new Errors(seed, added, gainError, randomPhases, polarimetry);
    }

    Errors withGainError(double fraction) {
        Simulator.inRange("the gain error, as a fraction,", fraction, 0, 2);
        return new Errors(seed, thermalNoise, fraction, randomPhases, polarimetry);
    }

    Errors withRandomPhases(boolean random) {
        return new Errors(seed, thermalNoise, gainError, random, polarimetry);
    }

    Errors withPolarimetry(Polarimetry feeds) {
        return new Errors(seed, thermalNoise, gainError, randomPhases, Optional.of(feeds));
    }

    /** |g| = √|(1 + X)(1 + Y)|, with X drawn once for the station and Y at each time. */
    double gainAmplitude(Station station, double mjd) {
        double constant = gainError * draws("offset", station.name(), 0).nextGaussian();
        double varying = gainError * draws("wander", station.name(), mjd).nextGaussian();
        return Math.max(LEAST_GAIN, Math.sqrt(Math.abs((1 + constant) * (1 + varying))));
    }

    double gainPhaseRadians(Station station, double mjd) {
        return randomPhases ? Math.PI * (2 * draws("phase", station.name(), mjd).nextDouble() - 1) : 0;
    }

    Observation addNoise(Observation coverage, VisibilityBuffer sky) {
        Samples samples = coverage.samples();
        double[] real = Arrays.copyOf(sky.real(), samples.size());
        double[] imaginary = Arrays.copyOf(sky.imaginary(), samples.size());
        double[] sigma = new double[samples.size()];
        Arrays.setAll(sigma, coverage.visibilities()::thermalSigma);
        if (thermalNoise) {
            for (Slot slot : samples.slots()) {
                for (int i = slot.start(); i < slot.end(); i++) {
                    Random random = noiseOf(coverage, slot, i);
                    real[i] += sigma[i] * random.nextGaussian();
                    imaginary[i] += sigma[i] * random.nextGaussian();
                }
            }
        }
        return coverage.withoutCorrelations().withVisibilities(Visibilities.of(real, imaginary, sigma));
    }

    Random noiseOf(Observation coverage, Slot slot, int sample) {
        // The first has no suffix, so that a seed gives the noise that it gave before there were others.
        String channel = slot.band() + slot.subarray() == 0 ? "" : "\n" + slot.band() + " " + slot.subarray();
        Station first = coverage.stations().get(coverage.samples().firstStation(sample));
        Station second = coverage.stations().get(coverage.samples().secondStation(sample));
        return draws("noise", first.name() + "\n" + second.name() + channel, slot.mjd());
    }

    /** V becomes g₁ · conj(g₂) · V, and σ grows with it. */
    Observation applyGains(Observation calibrated) {
        Samples samples = calibrated.samples();
        Visibilities clean = calibrated.visibilities();
        double[] real = new double[samples.size()];
        double[] imaginary = new double[samples.size()];
        double[] sigma = new double[samples.size()];
        double[] moduli = new double[samples.size()];
        double[] angles = new double[samples.size()];
        for (Slot slot : samples.slots()) {
            double[] amplitudes = calibrated.stations().stream()
                    .mapToDouble(station -> gainAmplitude(station, slot.mjd()))
                    .toArray();
            double[] phases = calibrated.stations().stream()
                    .mapToDouble(station -> gainPhaseRadians(station, slot.mjd()))
                    .toArray();
            for (int i = slot.start(); i < slot.end(); i++) {
                double gain = amplitudes[samples.firstStation(i)] * amplitudes[samples.secondStation(i)];
                double phase = phases[samples.firstStation(i)] - phases[samples.secondStation(i)];
                real[i] = gain * (clean.real(i) * Math.cos(phase) - clean.imaginary(i) * Math.sin(phase));
                imaginary[i] = gain * (clean.real(i) * Math.sin(phase) + clean.imaginary(i) * Math.cos(phase));
                sigma[i] = gain * clean.thermalSigma(i);
                moduli[i] = gain;
                angles[i] = phase;
            }
        }
        return calibrated
                .withVisibilities(Visibilities.of(real, imaginary, sigma))
                .mapCorrelations(hands -> hands.times(i -> moduli[i], i -> angles[i]));
    }

    /** {@link Random} is specified to the bit, so a seed means the same on every JDK. */
    Random draws(String purpose, String subject, double mjd) {
        long key = mix(mix(seed) + Math.round(mjd * MILLISECONDS_PER_DAY));
        String name = purpose + subject;
        for (int i = 0; i < name.length(); i++) {
            key = mix(key + name.charAt(i));
        }
        return new Random(key);
    }

    /** The SplitMix64 step: keys that differ in one bit give unrelated results. */
    private static long mix(long key) {
        long bits = key + 0x9e3779b97f4a7c15L;
        bits = (bits ^ (bits >>> 30)) * 0xbf58476d1ce4e5b9L;
        bits = (bits ^ (bits >>> 27)) * 0x94d049bb133111ebL;
        return bits ^ (bits >>> 31);
    }
}
