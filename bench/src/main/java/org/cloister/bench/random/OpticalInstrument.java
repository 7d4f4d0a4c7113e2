package org.cloister.bench.random;

import java.util.ArrayList;
import java.util.List;
import org.cloister.api.data.Observation;
import org.cloister.api.data.ObservationBuilder;
import org.cloister.api.data.Samples;
import org.cloister.api.data.Slot;
import org.cloister.api.plugin.VisibilityBuffer;

/**
 * Squared visibilities on every baseline and closure phases on every triangle, each with noise of its own.
 *
 * @param sky the true visibilities, over the total flux
 * @param squareError the fractional error of V²
 * @param phaseError the error of a closure phase of an unresolved star, in radians
 */
record OpticalInstrument(Observation track, VisibilityBuffer sky, double squareError, double phaseError)
        implements Instrument {
    /** The error of V² stops falling with V² below about this, where photon noise takes over. */
    private static final double FAINT_SQUARE = 0.03;

    /** The samples from a to b, from b to c, and from a to c. */
    private record Triangle(int ab, int bc, int ac) {
        double phase(VisibilityBuffer values) {
            return phaseOf(values, ab) + phaseOf(values, bc) - phaseOf(values, ac);
        }
    }

    @Override
    public Observation measure(Dice dice) {
        Samples samples = track.samples();
        ObservationBuilder builder = Observation.builder(track.target());
        track.stations().forEach(builder::addStation);
        track.bands().forEach(builder::addBand);
        for (Slot slot : samples.slots()) {
            for (int i = slot.start(); i < slot.end(); i++) {
                at(builder, slot, i).addSquaredVisibility(square(sky, i) + sigma(i) * dice.gaussian(), sigma(i));
            }
            for (Triangle triangle : triangles(slot)) {
                double phase = triangle.phase(sky) + sigma(triangle) * dice.gaussian();
                at(builder, slot, triangle.ab())
                        .thirdStation(
                                samples.secondStation(triangle.bc()),
                                samples.u(triangle.bc()),
                                samples.v(triangle.bc()))
                        .addTripleProduct(
                                Math.IEEEremainder(phase, 2 * Math.PI), sigma(triangle), Double.NaN, Double.NaN);
            }
        }
        return builder.build();
    }

    @Override
    public double misfit(VisibilityBuffer other) {
        double sum = 0;
        for (Slot slot : track.samples().slots()) {
            for (int i = slot.start(); i < slot.end(); i++) {
                sum += Math.pow((square(other, i) - square(sky, i)) / sigma(i), 2);
            }
            for (Triangle triangle : triangles(slot)) {
                double difference = Math.IEEEremainder(triangle.phase(other) - triangle.phase(sky), 2 * Math.PI);
                sum += Math.pow(difference / sigma(triangle), 2);
            }
        }
        return sum;
    }

    private ObservationBuilder at(ObservationBuilder builder, Slot slot, int sample) {
        Samples samples = track.samples();
        return builder.time(slot.mjd(), samples.integrationSeconds(sample))
                .baseline(samples.firstStation(sample), samples.secondStation(sample))
                .point(slot.band(), samples.u(sample), samples.v(sample));
    }

    private List<Triangle> triangles(Slot slot) {
        Samples samples = track.samples();
        int stations = track.stations().size();
        int[][] sampleOf = new int[stations][stations];
        for (int i = slot.start(); i < slot.end(); i++) {
            sampleOf[samples.firstStation(i)][samples.secondStation(i)] = i;
        }
        List<Triangle> triangles = new ArrayList<>();
        for (int ab = slot.start(); ab < slot.end(); ab++) {
            for (int bc = slot.start(); bc < slot.end(); bc++) {
                if (samples.secondStation(ab) == samples.firstStation(bc)) {
                    triangles.add(new Triangle(ab, bc, sampleOf[samples.firstStation(ab)][samples.secondStation(bc)]));
                }
            }
        }
        return triangles;
    }

    private double sigma(int sample) {
        return squareError * Math.hypot(square(sky, sample), FAINT_SQUARE);
    }

    /** Each leg's phase noise goes as 1/|V|. */
    private double sigma(Triangle triangle) {
        double sum = 1 / square(sky, triangle.ab()) + 1 / square(sky, triangle.bc()) + 1 / square(sky, triangle.ac());
        return Math.min(Math.PI, phaseError * Math.sqrt(sum / 3));
    }

    private static double square(VisibilityBuffer values, int sample) {
        return Math.pow(values.real()[sample], 2) + Math.pow(values.imaginary()[sample], 2);
    }

    private static double phaseOf(VisibilityBuffer values, int sample) {
        return Math.atan2(values.imaginary()[sample], values.real()[sample]);
    }
}
