package org.cloister.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.cloister.api.closure.ClosureSet;
import org.cloister.api.data.ClosurePhases;
import org.cloister.api.data.Observation;
import org.cloister.api.data.SquaredVisibilities;
import org.cloister.api.data.Visibilities;

/** Data minus model for one kind of measurement, in units of the noise as fitted, tallied by size and by station. */
final class Residuals {
    static final int BINS_EACH_SIDE = 24;

    private final String name;
    private double[] values = new double[1024];
    private final int[] countsByStation;
    private final double[] squaresByStation;
    private int count;
    private double squares;

    private Residuals(String name, Evidence evidence) {
        this.name = name;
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

    int count() {
        return count;
    }

    int countWith(int station) {
        return countsByStation[station];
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

    private void add(double residual, int... stations) {
        if (!Double.isFinite(residual)) {
            return;
        }
        if (count == values.length) {
            values = Arrays.copyOf(values, 2 * count);
        }
        values[count++] = residual;
        squares += residual * residual;
        for (int station : stations) {
            countsByStation[station]++;
            squaresByStation[station] += residual * residual;
        }
    }

    private static Residuals ofClosures(Evidence evidence, Loops loops, ClosureSet set) {
        boolean phases = set.legs() == 3;
        Residuals residuals = new Residuals(phases ? "Closure phases" : "Log closure amplitudes", evidence);
        Visibilities data = evidence.observation().visibilities().withAddedNoise(evidence.addedNoise());
        int[] stations = new int[set.legs()];
        for (int closure = 0; closure < set.size(); closure++) {
            double difference = 0;
            double variance = 0;
            for (int leg = 0; leg < set.legs(); leg++) {
                int sample = loops.sample(set, closure, leg);
                double amplitude =
                        phases ? data.amplitude(sample) : evidence.rules().amplitude(data, sample);
                difference += set.sign(closure, leg)
                        * (phases
                                ? data.phaseRadians(sample) - evidence.modelPhase(sample)
                                : Math.log(amplitude / evidence.modelAmplitude(sample)));
                variance += Math.pow(data.sigma(sample) / amplitude, 2);
                stations[leg] = set.station(closure, leg);
            }
            residuals.add((phases ? chord(difference) : difference) / Math.sqrt(variance), stations);
        }
        return residuals;
    }

    private static Residuals ofPhases(Evidence evidence, ClosurePhases measured) {
        Residuals residuals = new Residuals("Closure phases", evidence);
        ClosurePhases data = measured.withAddedNoise(evidence.addedNoise());
        for (int row = 0; row < data.size(); row++) {
            if (!data.isFlagged(row)) {
                residuals.add(
                        chord(data.phaseRadians(row) - evidence.modelPhase(data, row)) / data.sigmaRadians(row),
                        data.station(row, 0),
                        data.station(row, 1),
                        data.station(row, 2));
            }
        }
        return residuals;
    }

    private static Residuals ofSquares(Evidence evidence, SquaredVisibilities measured) {
        Residuals residuals = new Residuals("Squared visibilities", evidence);
        SquaredVisibilities data = measured.withAddedNoise(evidence.addedNoise());
        for (int row = 0; row < data.size(); row++) {
            int sample = data.sample(row);
            if (!data.isFlagged(row)) {
                residuals.add(
                        (data.value(row) - Math.pow(evidence.modelAmplitude(sample), 2)) / data.sigma(row),
                        evidence.samples().firstStation(sample),
                        evidence.samples().secondStation(sample));
            }
        }
        return residuals;
    }

    /** 2 sin(Δ/2), whose square is the 2(1 − cos Δ) of the closure phase's χ². */
    private static double chord(double radians) {
        return 2 * Math.sin(Math.IEEEremainder(radians, 2 * Math.PI) / 2);
    }
}
