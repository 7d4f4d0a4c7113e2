package org.cloister.engine.internal.calibration;

import static org.cloister.api.data.Correlations.HANDS;
import static org.cloister.api.data.Correlations.LR;
import static org.cloister.api.data.Correlations.RL;

import java.util.List;
import java.util.stream.IntStream;
import org.cloister.api.InputException;
import org.cloister.api.data.Correlations;
import org.cloister.api.data.Jones;
import org.cloister.api.data.Samples;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.CholeskyDecomposition;

/**
 * One Gauss-Newton step towards the leakages with which D₁·X·D₂ᴴ fits data that are free of gains, for a known X. The
 * phase between all R and all L trades against the leakages' phases, so it steps too.
 */
final class LeakageFit {
    /** The work grows with the cube of their number. */
    private static final int MOST_STATIONS = 256;

    /** Real feeds leak less than this, so a prior so wide only settles what the data leave open. */
    private static final double LEAKAGE_SIGMA = 0.3;

    /** Keeps the equations solvable, however precise the data are beside that prior. */
    private static final double DAMPING = 1e-12;

    /** The parts of D_R and D_L. */
    private static final int PER_STATION = 4;

    /** The new leakages, and the angle by which to turn the gains of all L. */
    record Step(List<Jones> leakages, double leftRadians) {}

    private final List<Jones> leakages;
    private final int phase;
    private final double[][] normal;
    private final double[] pull;

    LeakageFit(List<Jones> leakages) {
        if (leakages.size() > MOST_STATIONS) {
            throw new InputException("leakages are fitted for up to %d stations, and there are %d; give --leakage none"
                    .formatted(MOST_STATIONS, leakages.size()));
        }
        this.leakages = leakages;
        phase = PER_STATION * leakages.size();
        normal = new double[phase + 1][phase + 1];
        pull = new double[phase + 1];
    }

    Step step(Samples samples, Correlations data, Correlations sky) {
        for (int i = 0; i < samples.size(); i++) {
            add(i, samples.firstStation(i), samples.secondStation(i), data, matrixOf(sky, i));
        }
        for (int k = 0; k <= phase; k++) {
            double precision = k == phase ? 1 : Math.pow(LEAKAGE_SIGMA, -2);
            normal[k][k] += precision + DAMPING * normal[k][k];
            pull[k] -= k == phase ? 0 : precision * part(k);
        }
        double[] step = new CholeskyDecomposition(new Array2DRowRealMatrix(normal, false), 1, 0)
                .getSolver()
                .solve(new ArrayRealVector(pull, false))
                .toArray();
        List<Jones> next = IntStream.range(0, leakages.size())
                .map(station -> PER_STATION * station)
                .mapToObj(k -> Jones.leakage(
                        part(k) + step[k],
                        part(k + 1) + step[k + 1],
                        part(k + 2) + step[k + 2],
                        part(k + 3) + step[k + 3]))
                .toList();
        return new Step(next, step[phase]);
    }

    private double part(int unknown) {
        Jones leakage = leakages.get(unknown / PER_STATION);
        int element = unknown % PER_STATION < 2 ? RL : LR;
        return unknown % 2 == 0 ? leakage.real(element) : leakage.imaginary(element);
    }

    /** A hand depends on one leakage at each end, which brings in the hand that the other feed there would give. */
    private void add(int sample, int first, int second, Correlations data, Jones sky) {
        Jones afterSecond = sky.times(leakages.get(second).adjoint());
        Jones afterFirst = leakages.get(first).times(sky);
        Jones model = leakages.get(first).times(afterSecond);
        for (int hand = 0; hand < HANDS; hand++) {
            if (data.isMissing(sample, hand)) {
                continue;
            }
            int one = PER_STATION * first + 2 * (hand / 2);
            int other = PER_STATION * second + 2 * (hand % 2);
            double ax = afterSecond.real(hand ^ 2);
            double ay = afterSecond.imaginary(hand ^ 2);
            double bx = afterFirst.real(hand ^ 1);
            double by = afterFirst.imaginary(hand ^ 1);
            int turns = hand / 2 - hand % 2;
            int[] unknowns = {one, one + 1, other, other + 1, phase};
            double[] realSlopes = {ax, -ay, bx, by, -turns * model.imaginary(hand)};
            double[] imaginarySlopes = {ay, ax, by, -bx, turns * model.real(hand)};
            double weight = 1 / (data.sigma(sample, hand) * data.sigma(sample, hand));
            addEquation(unknowns, realSlopes, data.real(sample, hand) - model.real(hand), weight);
            addEquation(unknowns, imaginarySlopes, data.imaginary(sample, hand) - model.imaginary(hand), weight);
        }
    }

    private void addEquation(int[] unknowns, double[] slopes, double residual, double weight) {
        for (int j = 0; j < unknowns.length; j++) {
            pull[unknowns[j]] += weight * slopes[j] * residual;
            for (int k = 0; k < unknowns.length; k++) {
                normal[unknowns[j]][unknowns[k]] += weight * (slopes[j] * slopes[k]);
            }
        }
    }

    private static Jones matrixOf(Correlations hands, int sample) {
        double[] parts = new double[2 * HANDS];
        for (int hand = 0; hand < HANDS; hand++) {
            parts[2 * hand] = hands.real(sample, hand);
            parts[2 * hand + 1] = hands.imaginary(sample, hand);
        }
        return Jones.of(parts);
    }
}
