package org.cloister.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.cloister.api.closure.ClosureSet;
import org.cloister.api.closure.ClosureValues;
import org.cloister.api.data.ClosurePhases;
import org.cloister.api.data.Observation;
import org.cloister.api.data.SquaredVisibilities;
import org.cloister.api.data.Visibilities;

/** Data minus model for one kind of measurement, in units of the noise as fitted, tallied by size and by station. */
final class Residuals {
    /** At four bins to a σ they reach 6σ, which pure noise does not pass. */
    static final int BINS_EACH_SIDE = 24;

    private final String name;
    private final String term;
    private double[] values = new double[1024];

    /** The longest baseline of each, in wavelengths. */
    private double[] lengths = new double[values.length];

    private final int[] countsByStation;
    private final double[] squaresByStation;
    private int count;
    private double squares;

    private Residuals(String name, String term, Evidence evidence) {
        this.name = name;
        this.term = term;
        countsByStation = new int[evidence.observation().stations().size()];
        squaresByStation = new double[countsByStation.length];
    }

    /** Those of every kind that the data give. No station gain changes any of them. */
    static List<Residuals> of(Evidence evidence, Loops loops) {
        List<Residuals> kinds = new ArrayList<>();
        for (ClosureSet set : loops.sets()) {
            kinds.add(ofClosures(evidence, loops, set));
        }
        Observation observation = evidence.observation();
        observation.find(ClosurePhases.class).ifPresent(table -> kinds.add(ofPhases(evidence, table)));
        observation.find(SquaredVisibilities.class).ifPresent(table -> kinds.add(ofSquares(evidence, table)));
        return kinds.stream().filter(kind -> kind.count > 0).toList();
    }

    String name() {
        return name;
    }

    /** The data term that fits the same measurements. */
    String term() {
        return term;
    }

    int count() {
        return count;
    }

    int countWith(int station) {
        return countsByStation[station];
    }

    double value(int index) {
        return values[index];
    }

    double longestBaseline(int index) {
        return lengths[index];
    }

    double rms() {
        return Math.sqrt(squares / count);
    }

    /** Of the measurements that a station takes part in; NaN if there are none. */
    double rmsWith(int station) {
        return Math.sqrt(squaresByStation[station] / countsByStation[station]);
    }

    /** Of the measurements that would be left without a station; NaN if there are none. */
    double rmsWithout(int station) {
        int left = count - countsByStation[station];
        return left == 0 ? Double.NaN : Math.sqrt(Math.max(0, squares - squaresByStation[station]) / left);
    }

    /** The share of the residuals per σ in each bin. The two outer bins also hold everything beyond them. */
    double[] density(double binWidth) {
        double[] density = new double[2 * BINS_EACH_SIDE + 1];
        for (int i = 0; i < count; i++) {
            long bin = Math.max(-BINS_EACH_SIDE, Math.min(BINS_EACH_SIDE, Math.round(values[i] / binWidth)));
            density[(int) bin + BINS_EACH_SIDE] += 1 / (count * binWidth);
        }
        return density;
    }

    private void add(double residual, double length, int... stations) {
        if (!Double.isFinite(residual)) {
            return;
        }
        if (count == values.length) {
            values = Arrays.copyOf(values, 2 * count);
            lengths = Arrays.copyOf(lengths, 2 * count);
        }
        lengths[count] = length;
        values[count++] = residual;
        squares += residual * residual;
        for (int station : stations) {
            countsByStation[station]++;
            squaresByStation[station] += residual * residual;
        }
    }

    private static Residuals ofClosures(Evidence evidence, Loops loops, ClosureSet set) {
        Visibilities all = evidence.observation().visibilities();
        double[] factors = loops.column(
                sample -> Math.sqrt(1 + evidence.varianceOfChanges(sample) / Math.pow(all.thermalSigma(sample), 2)));
        ClosureValues measured = ClosureValues.of(
                set,
                loops.visibilities().withNoiseFactors(factors).withAddedNoise(evidence.addedNoise()),
                evidence.rules());
        boolean phases = measured.arePhases();
        Residuals residuals = phases
                ? new Residuals("Closure phases", "cphase", evidence)
                : new Residuals("Log closure amplitudes", "logcamp", evidence);
        double[] model =
                loops.column(phases ? evidence::modelPhase : sample -> Math.log(evidence.modelAmplitude(sample)));
        int[] stations = new int[set.legs()];
        for (int closure = 0; closure < set.size(); closure++) {
            double longest = 0;
            for (int corner = 0; corner < stations.length; corner++) {
                longest = Math.max(longest, evidence.samples().length(loops.sample(set, closure, corner)));
                stations[corner] = set.station(closure, corner);
            }
            residuals.add(measured.residual(closure, model), longest, stations);
        }
        return residuals;
    }

    private static Residuals ofPhases(Evidence evidence, ClosurePhases measured) {
        Residuals residuals = new Residuals("Closure phases", "cphase", evidence);
        ClosurePhases data = measured.withAddedNoise(evidence.addedNoise());
        for (int row = 0; row < data.size(); row++) {
            if (!data.isFlagged(row)) {
                residuals.add(
                        evidence.residual(data, row),
                        evidence.longestLeg(data, row),
                        data.station(row, 0),
                        data.station(row, 1),
                        data.station(row, 2));
            }
        }
        return residuals;
    }

    private static Residuals ofSquares(Evidence evidence, SquaredVisibilities measured) {
        Residuals residuals = new Residuals("Squared visibilities", "vis2", evidence);
        SquaredVisibilities data = measured.withAddedNoise(evidence.addedNoise());
        for (int row = 0; row < data.size(); row++) {
            int sample = data.sample(row);
            if (!data.isFlagged(row)) {
                residuals.add(
                        evidence.residual(data, row),
                        evidence.samples().length(sample),
                        evidence.samples().firstStation(sample),
                        evidence.samples().secondStation(sample));
            }
        }
        return residuals;
    }
}
