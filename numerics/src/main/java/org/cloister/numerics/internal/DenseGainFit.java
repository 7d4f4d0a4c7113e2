package org.cloister.numerics.internal;

import java.util.Arrays;

/**
 * The Gauss-Newton steps of {@link GainSolver} for an array of many stations, most of them joined. With C =
 * V·conj(M)/σ² and P = |M|²/σ² as matrices, the cost is Σ|V|²/σ² − gᴴ·C·g + ½·|g|²ᵀ·P·|g|², so a step needs only a few
 * products of a matrix and a vector, and no pass over the baselines.
 */
final class DenseGainFit {
    /** With fewer stations, or a smaller share of all pairs, the passes over the baselines are as quick. */
    private static final int FEWEST_STATIONS = 16;

    private static final double LEAST_SHARE_JOINED = 0.3;

    /** A step is solved for until the square of its residual has shrunk to this share. */
    private static final double RESIDUAL_SQUARED = 1e-3;

    /** The cost is a difference of sums as large as Σ|V|²/σ², and is known to this share of that. */
    private static final double ROUNDING = 1e-14;

    private final Kernels kernels = Kernels.BEST;
    private final StationGraph graph;
    private final StationGains gains;
    private final double ridge;
    private final int width;

    /** Row b holds column b of C, as real and then imaginary parts. */
    private final Matrix cross;

    private final Matrix power;
    private final double[] byReal;
    private final double[] byImaginary;

    /** By station: |g|², the sum of its baselines' weights, and the cost's two slopes times −½. */
    private final double[] gainPowers;

    private final double[] weightSums;
    private final double[] logPulls;
    private final double[] phasePulls;

    /** The vectors of conjugate gradients. */
    private final double[] residual;

    private final double[] direction;
    private final double[] scaled;
    private final double[] product;
    private final double[] inverses;
    private double dataPower;

    DenseGainFit(StationGraph graph, StationGains gains, double ridge) {
        this.graph = graph;
        this.gains = gains;
        this.ridge = ridge;
        int count = graph.stationCount();
        width = Kernels.roundUp(count, Kernels.BLOCK);
        cross = Matrix.zeros(count, 2 * width);
        power = Matrix.zeros(count, width);
        byReal = new double[2 * width];
        byImaginary = new double[2 * width];
        gainPowers = new double[count];
        weightSums = new double[width];
        logPulls = new double[count];
        phasePulls = new double[count];
        residual = new double[count];
        direction = new double[count];
        scaled = new double[count];
        product = new double[width];
        inverses = new double[count];
    }

    static boolean suits(StationGraph graph) {
        int count = graph.stationCount();
        return count >= FEWEST_STATIONS && graph.baselineCount() >= LEAST_SHARE_JOINED * count * (count - 1) / 2;
    }

    void clear() {
        cross.clear();
        power.clear();
        dataPower = 0;
    }

    /** Takes in one baseline's data and model, each over σ. */
    void add(int baseline, double dataReal, double dataImaginary, double modelReal, double modelImaginary) {
        int a = graph.first[baseline];
        int b = graph.second[baseline];
        double real = dataReal * modelReal + dataImaginary * modelImaginary;
        double imaginary = dataImaginary * modelReal - dataReal * modelImaginary;
        double modelPower = modelReal * modelReal + modelImaginary * modelImaginary;
        double[] c = cross.data();
        c[2 * width * b + a] += real;
        c[2 * width * a + b] += real;
        c[2 * width * b + width + a] += imaginary;
        c[2 * width * a + width + b] -= imaginary;
        power.data()[width * a + b] += modelPower;
        power.data()[width * b + a] += modelPower;
        dataPower += dataReal * dataReal + dataImaginary * dataImaginary;
    }

    /** Improves the gains. True if a further step would lower the cost by less than a fraction of it. */
    boolean converges(double tolerance) {
        double cost = weigh();
        for (int step = 0; step < StationGains.MOST_STEPS; step++) {
            double fall = solve(-1, 0, phasePulls, gains.phaseSteps)
                    + (gains.fitsAmplitudes ? solve(1, ridge, logPulls, gains.logSteps) : 0);
            if (!(fall > ROUNDING * dataPower) || !StationGains.isWorthTaking(fall, cost, tolerance)) {
                return fall <= tolerance * cost;
            }
            double lowered = gains.descend(cost, this::weigh);
            if (!(lowered < cost)) {
                return fall <= tolerance * cost;
            }
            if (StationGains.hasSettled(fall, cost, lowered, tolerance)) {
                return true;
            }
            cost = lowered;
        }
        return false;
    }

    /** Works out the weights and slopes at the present gains, and returns the cost. */
    private double weigh() {
        for (int a = 0; a < gainPowers.length; a++) {
            gainPowers[a] = gains.real[a] * gains.real[a] + gains.imaginary[a] * gains.imaginary[a];
        }
        kernels.combineRows(gains.real, cross, byReal);
        kernels.combineRows(gains.imaginary, cross, byImaginary);
        kernels.combineRows(gainPowers, power, weightSums);
        double cost = dataPower;
        for (int a = 0; a < gainPowers.length; a++) {
            double real = byReal[a] - byImaginary[width + a];
            double imaginary = byReal[width + a] + byImaginary[a];
            double along = gains.real[a] * real + gains.imaginary[a] * imaginary;
            weightSums[a] *= gainPowers[a];
            logPulls[a] = along - weightSums[a] - ridge * gains.logs[a];
            phasePulls[a] = gains.real[a] * imaginary - gains.imaginary[a] * real;
            cost += weightSums[a] / 2 - along + ridge * gains.logs[a] * gains.logs[a];
        }
        return cost;
    }

    /**
     * Solves the equations of {@link StationEquations} by conjugate gradients. It returns the fall in cost that the
     * step promises, or NaN if they do not settle.
     */
    private double solve(double sign, double prior, double[] pulls, double[] steps) {
        int count = steps.length;
        double present = 0;
        for (int a = 0; a < count; a++) {
            inverses[a] = weightSums[a] + prior > 0 ? 1 / (weightSums[a] + prior) : 0;
            residual[a] = pulls[a];
            direction[a] = inverses[a] * pulls[a];
            present += direction[a] * pulls[a];
        }
        Arrays.fill(steps, 0);
        double enough = RESIDUAL_SQUARED * present;
        double fall = 0;
        for (int pass = 0; pass < count && present > enough; pass++) {
            double length = present / multiplyDirection(sign, prior);
            if (!(length > 0)) {
                return Double.NaN;
            }
            fall += length * present;
            double previous = present;
            present = 0;
            for (int a = 0; a < count; a++) {
                steps[a] += length * direction[a];
                residual[a] -= length * product[a];
                present += inverses[a] * residual[a] * residual[a];
            }
            double kept = present / previous;
            for (int a = 0; a < count; a++) {
                direction[a] = inverses[a] * residual[a] + kept * direction[a];
            }
        }
        return present <= enough ? fall : Double.NaN;
    }

    /** Returns the curvature along the direction. */
    private double multiplyDirection(double sign, double prior) {
        for (int a = 0; a < scaled.length; a++) {
            scaled[a] = gainPowers[a] * direction[a];
        }
        kernels.combineRows(scaled, power, product);
        double curvature = 0;
        for (int a = 0; a < scaled.length; a++) {
            product[a] = (weightSums[a] + prior) * direction[a] + sign * gainPowers[a] * product[a];
            curvature += direction[a] * product[a];
        }
        return curvature;
    }
}
