package org.cloister.api.data;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Closure phases that were measured as such, as optical interferometers do, some with the amplitude of the triple
 * product. A phase is Σ sign · arg V over three legs, and leg k joins station k to the next.
 */
public final class ClosurePhases extends Measurements {
    private static final int LEGS = 3;

    private final int[] samples;
    private final int[] stations;
    private final Estimates phases;
    private final Estimates amplitudes;
    private final double addedNoise;

    /** A column of values and one of their σ. */
    static final class Estimates {
        private final double[] values;
        private final double[] sigmas;

        Estimates(double[] values, double[] sigmas) {
            this.values = values;
            this.sigmas = sigmas;
        }

        private Estimates pick(int[] rows) {
            return new Estimates(Columns.pick(values, rows), Columns.pick(sigmas, rows));
        }
    }

    ClosurePhases(int[] samples, int[] stations, Estimates phases, Estimates amplitudes, double addedNoise) {
        this.samples = samples;
        this.stations = stations;
        this.phases = phases;
        this.amplitudes = amplitudes;
        this.addedNoise = addedNoise;
    }

    @Override
    public int size() {
        return phases.values.length;
    }

    /** The sample of a leg, from 0 to 2. */
    public int sample(int row, int leg) {
        return samples[LEGS * row + leg];
    }

    /** +1 or −1: whether the leg's phase is added or subtracted. */
    public int sign(int row, int leg) {
        return station(row, leg) < station(row, (leg + 1) % LEGS) ? 1 : -1;
    }

    /** The station at a corner, as an index into {@link Observation#stations}. */
    public int station(int row, int corner) {
        return stations[LEGS * row + corner];
    }

    public double phaseRadians(int row) {
        return phases.values[row];
    }

    /** The phase noise to fit to: measured and added. It is infinite for a flagged row. */
    public double sigmaRadians(int row) {
        return Math.hypot(phases.sigmas[row], Math.sqrt(LEGS) * addedNoise);
    }

    /** That of three equal legs with this phase noise, without added noise. */
    public double signalToNoise(int row) {
        return Math.sqrt(LEGS) / phases.sigmas[row];
    }

    /** Whether the triple amplitude was measured, and is above its noise. Pipelines mark a dummy with a huge σ. */
    public boolean hasAmplitude(int row) {
        return amplitudes.sigmas[row] > 0 && amplitudes.values[row] > amplitudes.sigmas[row];
    }

    /** |V₀₁V₁₂V₂₀| for a source of unit flux; NaN where none was given. */
    public double amplitude(int row) {
        return amplitudes.values[row];
    }

    /** The noise of the triple amplitude: measured and added. */
    public double amplitudeSigma(int row) {
        return Math.hypot(amplitudes.sigmas[row], Math.sqrt(LEGS) * addedNoise * amplitudes.values[row]);
    }

    /** Whether the row is cut or held out, so that a data term must neither fit nor count it. */
    public boolean isFlagged(int row) {
        return phases.sigmas[row] == Double.POSITIVE_INFINITY;
    }

    @Override
    public ClosurePhases withAddedNoise(double fraction) {
        return new ClosurePhases(samples, stations, phases, amplitudes, Math.hypot(addedNoise, fraction));
    }

    @Override
    public ClosurePhases withFlags(IntPredicate sample) {
        double[] sigmas = Columns.flagged(phases.sigmas, row -> legsOf(row).anyMatch(leg -> sample.test(samples[leg])));
        return new ClosurePhases(samples, stations, new Estimates(phases.values, sigmas), amplitudes, addedNoise);
    }

    @Override
    ClosurePhases select(int[] keptSamples) {
        int[] moved = Columns.placesIn(keptSamples, samples);
        int[] rows = IntStream.range(0, size())
                .filter(row -> legsOf(row).allMatch(leg -> moved[leg] >= 0))
                .toArray();
        int[] legs = Arrays.stream(rows).flatMap(ClosurePhases::legsOf).toArray();
        return new ClosurePhases(
                Columns.pick(moved, legs),
                Columns.pick(stations, legs),
                phases.pick(rows),
                amplitudes.pick(rows),
                addedNoise);
    }

    private static IntStream legsOf(int row) {
        return IntStream.range(LEGS * row, LEGS * row + LEGS);
    }
}
