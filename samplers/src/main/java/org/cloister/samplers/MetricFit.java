package org.cloister.samplers;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;

/**
 * The metric under which moves and changes of the gradient have the same covariance. It is the one of least Fisher
 * divergence from a unit Gaussian (Seyboldt, Carlson and Carpenter's nutpie), and is exact for a Gaussian from as few
 * secants as it has dimensions. In more dimensions it is a diagonal, corrected in the directions where that fits worst.
 */
final class MetricFit {
    /** Each direction needs this many secants, or noise is taken for shape. */
    private static final int SECANTS_PER_DIRECTION = 2;

    /** A direction whose variance is within this factor of the diagonal's does not repay its cost in each step. */
    private static final double LEAST_CORRECTION = 2;

    /** Added to both covariances, as a share of the smaller trace, so that an unvisited direction is left alone. */
    private static final double RIDGE = 1e-9;

    /** What is left of a sum of squares is rounding if it is under this share of it; secants have seven digits. */
    private static final double ROUNDING = 1e-12;

    private final double[][] moves;
    private final double[][] changes;
    private final double[] scales;

    private MetricFit(Secants secants) {
        moves = secants.moves();
        changes = secants.changes();
        scales = new double[moves.length == 0 ? 0 : moves[0].length];
        Arrays.fill(scales, 1);
    }

    /** The earlier metric stays if the secants tell nothing. */
    static Metric of(Secants secants, Metric earlier, int mostRank) {
        MetricFit fit = new MetricFit(secants);
        if (fit.moves.length < 2 * SECANTS_PER_DIRECTION || !isFinite(fit.moves) || !isFinite(fit.changes)) {
            return earlier;
        }
        try {
            return fit.fit(earlier, Math.min(mostRank, fit.moves.length / SECANTS_PER_DIRECTION));
        } catch (MathRuntimeException e) {
            // An eigenvalue did not converge. Any metric gives right draws, and the next lesson tries again.
            return earlier;
        }
    }

    private Metric fit(Metric earlier, int rank) {
        rescale(IntStream.range(0, scales.length).mapToDouble(earlier::scale).toArray());
        if (rank == 0 || rank >= scales.length) {
            rescale(diagonalBeside(new double[0][]));
            return rank == 0 ? Metric.diagonal(scales) : corrected(Vectors.axes(scales.length), 1);
        }
        rescale(diagonalBeside(new Spectrum(Vectors.gram(changes)).leading(rank)));
        double[][] worst = worstDirections(rank);
        return worst.length == 0 ? Metric.diagonal(scales) : corrected(worst, LEAST_CORRECTION);
    }

    /**
     * Each parameter's √(rms move / rms change), less the part of both that follows some patterns over the secants.
     * A few stiff directions swamp every gradient, and would otherwise make all the parameters look stiff.
     */
    private double[] diagonalBeside(double[][] patterns) {
        double[] moved = squaresBeside(moves, patterns);
        double[] changed = squaresBeside(changes, patterns);
        return IntStream.range(0, scales.length)
                .mapToDouble(i -> moved[i] > 0 && changed[i] > 0 ? Math.sqrt(Math.sqrt(moved[i] / changed[i])) : 1)
                .toArray();
    }

    private double[] squaresBeside(double[][] vectors, double[][] patterns) {
        double[] all = new double[scales.length];
        Arrays.stream(vectors).forEach(vector -> addSquares(all, vector));
        double[] explained = new double[scales.length];
        Arrays.stream(patterns).forEach(pattern -> addSquares(explained, Vectors.combine(pattern, vectors)));
        Arrays.setAll(all, i -> all[i] - explained[i] > ROUNDING * all[i] ? all[i] - explained[i] : 0);
        return all;
    }

    /** Under the right metric each change equals its move, so these are the principal axes of their differences. */
    private double[][] worstDirections(int rank) {
        double[][] misfits = new double[moves.length][];
        Arrays.setAll(misfits, k -> Vectors.difference(changes[k], moves[k]));
        double[][] directions = new Spectrum(Vectors.gram(misfits)).leading(rank);
        for (int k = 0; k < directions.length; k++) {
            double[] direction = Vectors.combine(directions[k], misfits);
            // The metric and the momenta agree only if the directions are orthonormal to rounding.
            for (int earlier = 0; earlier < k; earlier++) {
                Vectors.add(direction, -Vectors.dot(direction, directions[earlier]), directions[earlier]);
            }
            double length = Math.sqrt(Vectors.dot(direction, direction));
            Arrays.setAll(direction, i -> direction[i] / length);
            directions[k] = direction;
        }
        return directions;
    }

    /** Within an orthonormal basis, solves Σ G Σ = X for the covariances X of the moves and G of the changes. */
    private Metric corrected(double[][] basis, double leastCorrection) {
        RealMatrix moved = Vectors.gram(Vectors.dots(basis, moves));
        RealMatrix changed = Vectors.gram(Vectors.dots(basis, changes));
        double least = RIDGE * Math.min(moved.getTrace(), changed.getTrace()) / basis.length;
        if (!(least > 0)) {
            return Metric.diagonal(scales);
        }
        RealMatrix ridge = MatrixUtils.createRealIdentityMatrix(basis.length).scalarMultiply(least);
        Spectrum ofChanges = new Spectrum(changed.add(ridge));
        RealMatrix root = ofChanges.map(Math::sqrt);
        RealMatrix inverseRoot = ofChanges.map(value -> 1 / Math.sqrt(value));
        RealMatrix middle = new Spectrum(root.multiply(moved.add(ridge)).multiply(root)).map(Math::sqrt);
        Spectrum covariance = new Spectrum(inverseRoot.multiply(middle).multiply(inverseRoot));
        int[] kept = IntStream.range(0, basis.length)
                .filter(k -> Math.abs(Math.log(covariance.value(k))) >= Math.log(leastCorrection))
                .toArray();
        return new Metric(
                scales,
                Arrays.stream(kept)
                        .mapToObj(k -> Vectors.combine(covariance.vector(k), basis))
                        .toArray(double[][]::new),
                Arrays.stream(kept).mapToDouble(covariance::value).toArray());
    }

    /** Measures the secants in further units. */
    private void rescale(double[] factors) {
        for (int k = 0; k < moves.length; k++) {
            for (int i = 0; i < factors.length; i++) {
                moves[k][i] /= factors[i];
                changes[k][i] *= factors[i];
            }
        }
        Arrays.setAll(scales, i -> scales[i] * factors[i]);
    }

    private static void addSquares(double[] sums, double[] vector) {
        for (int i = 0; i < sums.length; i++) {
            sums[i] += vector[i] * vector[i];
        }
    }

    private static boolean isFinite(double[][] vectors) {
        return Arrays.stream(vectors).allMatch(vector -> Double.isFinite(Vectors.dot(vector, vector)));
    }
}
