package org.cloister.engine.internal.calibration;

import static org.cloister.api.data.Correlations.HANDS;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.cloister.api.data.Correlations;
import org.cloister.api.data.Jones;
import org.cloister.api.data.Samples;
import org.cloister.api.data.Slot;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;

/**
 * The Gauss-Newton equations with which D₁·X·D₂ᴴ fits data that are nearly free of gains. The unknowns are the two
 * parts of each station's ln(g_R/g_L), and then, if they are fitted, the four of its leakages. Each sample may have any
 * complex factor besides, so that neither the shared gains nor a fault in the image of Stokes I pulls on them.
 */
final class FeedEquations {
    static final int RATIO_PARTS = 2;
    static final int LEAKAGE_PARTS = 4;

    /** Keeps the equations solvable, however precise the data are beside the priors. */
    private static final double DAMPING = 1e-11;

    /** In radians, or in a logarithm or a leakage. Beyond it the model is far from linear. */
    private static final double LONGEST_STEP = 0.7;

    /** The normal equations of a least-squares step. */
    record Normal(RealMatrix matrix, RealVector pull) {
        Normal plus(Normal other) {
            return new Normal(matrix.add(other.matrix), pull.add(other.pull));
        }

        double[] step() {
            RealVector step = solver(matrix).solve(pull);
            return step.mapMultiply(Math.min(1, LONGEST_STEP / step.getLInfNorm()))
                    .toArray();
        }
    }

    private final List<Jones> leakages;
    private final int ratioCount;
    private final double[][] normal;
    private final double[] pull;

    /** One sample's unknowns, and the slopes of its weighted hands' real and imaginary parts. */
    private final int[] unknowns;

    private final double[][] slopes;

    FeedEquations(List<Jones> leakages, boolean fitsLeakages) {
        this.leakages = leakages;
        int perStation = RATIO_PARTS + (fitsLeakages ? LEAKAGE_PARTS : 0);
        ratioCount = RATIO_PARTS * leakages.size();
        pull = new double[perStation * leakages.size()];
        normal = new double[pull.length][pull.length];
        unknowns = new int[2 * perStation];
        slopes = new double[unknowns.length][2 * HANDS];
    }

    void add(Samples samples, List<Slot> slots, Correlations data, Correlations sky) {
        for (Slot slot : slots) {
            for (int i = slot.start(); i < slot.end(); i++) {
                add(i, samples.firstStation(i), samples.secondStation(i), data, matrixOf(sky, i));
            }
        }
    }

    void addPrior(int unknown, double offset, double sigma) {
        normal[unknown][unknown] += 1 / (sigma * sigma);
        pull[unknown] -= offset / (sigma * sigma);
    }

    /** The inverse variance of turning every ratio alike, which turns the angle of polarisation. */
    double commonPhaseWeight() {
        double weight = 0;
        for (int j = 1; j < ratioCount; j += RATIO_PARTS) {
            for (int k = 1; k < ratioCount; k += RATIO_PARTS) {
                weight += normal[j][k];
            }
        }
        return weight;
    }

    Normal all() {
        return new Normal(new Array2DRowRealMatrix(normal, false), new ArrayRealVector(pull, false));
    }

    /** The equations of the leakages alone, with the ratios following them. */
    Normal ofLeakages() {
        RealMatrix whole = all().matrix();
        int last = pull.length - 1;
        DecompositionSolver ratios = solver(whole.getSubMatrix(0, ratioCount - 1, 0, ratioCount - 1));
        RealMatrix coupling = whole.getSubMatrix(ratioCount, last, 0, ratioCount - 1);
        return new Normal(
                whole.getSubMatrix(ratioCount, last, ratioCount, last)
                        .subtract(coupling.multiply(ratios.solve(coupling.transpose()))),
                all().pull()
                        .getSubVector(ratioCount, pull.length - ratioCount)
                        .subtract(coupling.operate(ratios.solve(all().pull().getSubVector(0, ratioCount)))));
    }

    private void add(int sample, int first, int second, Correlations data, Jones sky) {
        Jones model = leakages.get(first).times(sky).times(leakages.get(second).adjoint());
        double[] weighted = new double[2 * HANDS];
        double[] residuals = new double[2 * HANDS];
        double[] scales = new double[HANDS];
        for (int hand = 0; hand < HANDS; hand++) {
            scales[hand] = 1 / data.sigma(sample, hand);
            weighted[2 * hand] = scales[hand] * model.real(hand);
            weighted[2 * hand + 1] = scales[hand] * model.imaginary(hand);
            residuals[2 * hand] = scales[hand] * data.real(sample, hand) - weighted[2 * hand];
            residuals[2 * hand + 1] = scales[hand] * data.imaginary(sample, hand) - weighted[2 * hand + 1];
        }
        if (dot(weighted, weighted) == 0) {
            return;
        }
        setSlopes(first, second, sky, model, scales);
        Arrays.stream(slopes).forEach(slope -> takeOut(weighted, slope));
        for (int j = 0; j < unknowns.length; j++) {
            pull[unknowns[j]] += dot(slopes[j], residuals);
            for (int k = 0; k < unknowns.length; k++) {
                normal[unknowns[j]][unknowns[k]] += dot(slopes[j], slopes[k]);
            }
        }
    }

    /** A ratio lifts the hands of its R and lowers those of its L. A leakage brings in the other feed. */
    private void setSlopes(int first, int second, Jones sky, Jones model, double[] scales) {
        setPair(0, RATIO_PARTS * first, 1, Jones.gains(0.5, 0, -0.5, 0).times(model), scales);
        setPair(2, RATIO_PARTS * second, -1, model.times(Jones.gains(0.5, 0, -0.5, 0)), scales);
        for (int feed = 0; feed < 2 && pull.length > ratioCount; feed++) {
            Jones unit = Jones.of(0, 0, 1 - feed, 0, feed, 0, 0, 0);
            int offset = ratioCount + 2 * feed;
            Jones atFirst = unit.times(sky).times(leakages.get(second).adjoint());
            Jones atSecond = leakages.get(first).times(sky).times(unit.adjoint());
            setPair(4 + 4 * feed, offset + LEAKAGE_PARTS * first, 1, atFirst, scales);
            setPair(6 + 4 * feed, offset + LEAKAGE_PARTS * second, -1, atSecond, scales);
        }
    }

    /** The two parts of a complex unknown. At a baseline's second station it is conjugated, which the sign says. */
    private void setPair(int place, int unknown, int sign, Jones slope, double[] scales) {
        unknowns[place] = unknown;
        unknowns[place + 1] = unknown + 1;
        for (int hand = 0; hand < HANDS; hand++) {
            slopes[place][2 * hand] = scales[hand] * slope.real(hand);
            slopes[place][2 * hand + 1] = scales[hand] * slope.imaginary(hand);
            slopes[place + 1][2 * hand] = -sign * scales[hand] * slope.imaginary(hand);
            slopes[place + 1][2 * hand + 1] = sign * scales[hand] * slope.real(hand);
        }
    }

    /** Leaves of a slope what no complex multiple of the model can make. */
    private static void takeOut(double[] model, double[] slope) {
        double power = dot(model, model);
        double real = dot(model, slope) / power;
        double imaginary = 0;
        for (int k = 0; k < model.length; k += 2) {
            imaginary += (model[k] * slope[k + 1] - model[k + 1] * slope[k]) / power;
        }
        for (int k = 0; k < model.length; k += 2) {
            slope[k] -= real * model[k] - imaginary * model[k + 1];
            slope[k + 1] -= real * model[k + 1] + imaginary * model[k];
        }
    }

    private static double dot(double[] one, double[] other) {
        double sum = 0;
        for (int k = 0; k < one.length; k++) {
            sum += one[k] * other[k];
        }
        return sum;
    }

    private static DecompositionSolver solver(RealMatrix matrix) {
        RealMatrix damped = matrix.add(matrix.transpose()).scalarMultiply(0.5);
        IntStream.range(0, damped.getRowDimension()).forEach(k -> damped.multiplyEntry(k, k, 1 + DAMPING));
        return new CholeskyDecomposition(damped, 1, 0).getSolver();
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
