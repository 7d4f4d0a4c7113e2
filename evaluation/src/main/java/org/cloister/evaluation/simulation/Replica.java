package org.cloister.evaluation.simulation;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import org.cloister.api.Image;
import org.cloister.api.InputException;
import org.cloister.api.data.ClosurePhases;
import org.cloister.api.data.Observation;
import org.cloister.api.data.ObservationBuilder;
import org.cloister.api.data.Samples;
import org.cloister.api.data.Slot;
import org.cloister.api.data.SquaredVisibilities;
import org.cloister.api.plugin.VisibilityBuffer;
import org.cloister.api.sky.Plane.Stokes;
import org.cloister.engine.Imager;

/**
 * Observes a known sky as some radio or optical data were taken: at their baselines, times and frequencies, and with
 * their errors. It is immutable, and starts as a {@link Simulator} does. Optical data get no gains, and each of their
 * measurements gets noise of its own.
 */
public final class Replica {
    private final Observation original;
    private final Errors errors;
    private final double smearing;

    private Replica(Observation original, Errors errors, double smearing) {
        this.original = original;
        this.errors = errors;
        this.smearing = smearing;
    }

    public static Replica of(Observation original) {
        return new Replica(original, Errors.DEFAULT, 0);
    }

    /** Whether noise is added. The data state their σ either way. */
    public Replica withThermalNoise(boolean added) {
        return new Replica(original, errors.withThermalNoise(added), smearing);
    }

    /**
     * As {@link Simulator#withGainError}.
     *
     * @throws InputException if the data are optical
     */
    public Replica withGainError(double fraction) {
        if (fraction != 0 && !original.hasStationGains()) {
            throw new InputException("optical data have no station gains, so they take no gain error");
        }
        return new Replica(original, errors.withGainError(fraction), smearing);
    }

    public Replica withRandomPhases(boolean random) {
        return new Replica(original, errors.withRandomPhases(random), smearing);
    }

    /**
     * As {@link Simulator#withPolarimetry}. Hands that the data have keep their errors, and those they lack stay out.
     *
     * @throws InputException if the data are optical
     */
    public Replica withPolarimetry(Polarimetry feeds) {
        if (!original.hasStationGains()) {
            throw new InputException("optical data have no cross hands, so they take no leakage or field rotation");
        }
        return new Replica(original, errors.withPolarimetry(feeds), smearing);
    }

    public Replica withSeed(long seed) {
        return new Replica(original, errors.withSeed(seed), smearing);
    }

    /** As the setting {@code smearing}: 1 fades a model's distant parts by the data's channel widths and times. */
    public Replica withSmearing(double factor) {
        return new Replica(original, errors, Simulator.inRange("the smearing", factor, 0, 100));
    }

    public Simulation observe(SkyModel sky) {
        return observe(sky.visibilities(original, smearing));
    }

    /**
     * Observes an image through the imager's own forward model, with its triangle pulse.
     *
     * @throws InputException if the image has no flux, or smearing is asked for
     */
    public Simulation observe(Image sky, Imager imager) {
        return observeStokes(Map.of(Stokes.I, sky), imager);
    }

    /** As {@link Simulator#observeStokes}. Optical data see only Stokes I. */
    public Simulation observeStokes(Map<Stokes, Image> sky, Imager imager) {
        requireNoSmearing();
        Optional.ofNullable(sky.get(Stokes.I)).ifPresent(Simulator::requireFlux);
        return observe(imager.predictStokes(original, sky, "auto"));
    }

    /** As {@link Simulator#observe(Movie, Imager)}. */
    public Simulation observe(Movie sky, Imager imager) {
        requireNoSmearing();
        return observe(sky.visibilities(original, imager));
    }

    private void requireNoSmearing() {
        if (smearing > 0) {
            throw new InputException("only a model's shapes can be smeared, not an image");
        }
    }

    private Simulation observe(VisibilityBuffer sky) {
        return original.hasStationGains() ? Simulation.of(original, sky, errors) : new Simulation(optical(sky), errors);
    }

    private Observation optical(VisibilityBuffer sky) {
        ObservationBuilder builder = Observation.builder(original.target());
        original.stations().forEach(builder::addStation);
        original.bands().forEach(builder::addBand);
        Slot[] slots = new Slot[original.samples().size()];
        original.samples().slots().forEach(slot -> Arrays.fill(slots, slot.start(), slot.end(), slot));
        original.find(SquaredVisibilities.class).ifPresent(table -> addSquares(table, sky, slots, builder));
        original.find(ClosurePhases.class).ifPresent(table -> addTriangles(table, sky, slots, builder));
        return builder.build();
    }

    private void addSquares(SquaredVisibilities table, VisibilityBuffer sky, Slot[] slots, ObservationBuilder builder) {
        Samples samples = original.samples();
        Random random = errors.draws("noise", "vis2", 0);
        for (int row = 0; row < table.size(); row++) {
            int i = table.sample(row);
            double square = Math.pow(Math.hypot(sky.real()[i], sky.imaginary()[i]), 2);
            if (!table.isFlagged(row)) {
                builder.time(slots[i].mjd(), samples.integrationSeconds(i))
                        .baseline(samples.firstStation(i), samples.secondStation(i))
                        .point(slots[i].band(), samples.u(i), samples.v(i))
                        .addSquaredVisibility(square + noise(table.sigma(row), random), table.sigma(row));
            }
        }
    }

    private void addTriangles(ClosurePhases table, VisibilityBuffer sky, Slot[] slots, ObservationBuilder builder) {
        Samples samples = original.samples();
        Random random = errors.draws("noise", "cphase", 0);
        for (int row = 0; row < table.size(); row++) {
            if (table.isFlagged(row)) {
                continue;
            }
            double phase = noise(table.sigmaRadians(row), random);
            double amplitude = 1;
            for (int leg = 0; leg < 3; leg++) {
                int i = table.sample(row, leg);
                phase += table.sign(row, leg) * Math.atan2(sky.imaginary()[i], sky.real()[i]);
                amplitude *= Math.hypot(sky.real()[i], sky.imaginary()[i]);
            }
            double amplitudeSigma = table.hasAmplitude(row) ? table.amplitudeSigma(row) : Double.NaN;
            int first = table.sample(row, 0);
            int second = table.sample(row, 1);
            builder.time(slots[first].mjd(), samples.integrationSeconds(first))
                    .baseline(table.station(row, 0), table.station(row, 1))
                    .point(
                            slots[first].band(),
                            table.sign(row, 0) * samples.u(first),
                            table.sign(row, 0) * samples.v(first))
                    .thirdStation(
                            table.station(row, 2),
                            table.sign(row, 1) * samples.u(second),
                            table.sign(row, 1) * samples.v(second))
                    .addTripleProduct(
                            Math.IEEEremainder(phase, 2 * Math.PI),
                            table.sigmaRadians(row),
                            amplitude + noise(amplitudeSigma, random),
                            amplitudeSigma);
        }
    }

    /** NaN for a σ that is. */
    private double noise(double sigma, Random random) {
        return sigma * (errors.thermalNoise() ? random.nextGaussian() : 0);
    }
}
