package org.cloister.engine.internal.parts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.cloister.api.plugin.Objective;
import org.cloister.api.plugin.VisibilityBuffer;
import org.cloister.engine.internal.recipe.Round;
import org.cloister.engine.internal.search.Fitter;
import org.cloister.engine.internal.sky.Buffers;
import org.cloister.numerics.internal.Kernels;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;

/**
 * Fits sketches to one round's terms. The coordinates are first whitened by an estimate of the curvature, so that a
 * bright core and a faint knot settle together in a few dozen steps.
 */
final class SketchFit {
    /** A sketch and its unreduced χ². */
    record Fitted(Sketch sketch, double cost) {}

    /** For slopes by finite differences, in units of a large change. */
    private static final double SMALL_STEP = 1e-5;

    /** Keeps the curvature positive where rounding would not. */
    private static final double RIDGE = 1e-9;

    /** A fit ends when a step gains less than this much, over the reduced χ²; one standard deviation costs 1. */
    private static final double LEAST_GAIN = 0.05;

    private final Fitter fitter;
    private final Sight sight;
    private final Misfit misfit;
    private final SketchModel model;
    private final int iterations;
    private final Supplier<Misfit> newMisfit;

    /** One for each place in a list of sketches, not each thread, since a term remembers its last answer. */
    private final List<SketchFit> twins = new ArrayList<>();

    SketchFit(Fitter fitter, Sight sight, Round round) {
        this(fitter, sight, () -> new Misfit(fitter, sight.data(), round), round.iterations());
    }

    SketchFit(Fitter fitter, Sight sight, Supplier<Misfit> newMisfit, int iterations) {
        this.fitter = fitter;
        this.sight = sight;
        this.newMisfit = newMisfit;
        misfit = newMisfit.get();
        model = new SketchModel(sight);
        this.iterations = iterations;
    }

    Misfit misfit() {
        return misfit;
    }

    /** In a buffer that the next use of this fit overwrites. */
    VisibilityBuffer observe(Sketch sketch) {
        return model.observe(sketch);
    }

    Fitted asItIs(Sketch sketch) {
        return new Fitted(sketch, misfit.of(model.observe(sketch)));
    }

    Roughness roughnessOf(Sketch sketch) {
        return new Roughness(sight, misfit, model.observe(sketch));
    }

    /** Side by side. */
    List<Fitted> refit(List<Sketch> sketches) {
        while (twins.size() < sketches.size()) {
            twins.add(twins.isEmpty() ? this : new SketchFit(fitter, sight, newMisfit, iterations));
        }
        return fitter.inParallel(sketches.size(), (single, k) -> twins.get(k).refit(sketches.get(k)));
    }

    Fitted refit(Sketch sketch) {
        double[] start = model.encode(sketch);
        RealMatrix whitening = whitening(sketch, start);
        VisibilityBuffer modelGradient = new VisibilityBuffer(sight.points().pointCount());
        double[] slopes = new double[start.length];
        Function<double[], Sketch> at = steps -> {
            double[] coordinates = whitening.preMultiply(steps);
            Arrays.setAll(coordinates, i -> start[i] + coordinates[i]);
            return model.decode(coordinates, sketch.smearing());
        };
        Objective objective = (steps, gradient) -> {
            double cost = misfit.of(model.observe(at.apply(steps)), modelGradient);
            model.pullBack(modelGradient, slopes);
            System.arraycopy(whitening.operate(slopes), 0, gradient, 0, gradient.length);
            return cost;
        };
        double[] steps = new double[start.length];
        fitter.optimizer(steps.length)
                .minimize(objective, steps, fitter.progress().control(iterations, LEAST_GAIN / misfit.count()));
        fitter.progress().stopIfCancelled();
        Fitted fitted = asItIs(at.apply(steps));
        return Double.isFinite(fitted.cost()) ? fitted : asItIs(sketch);
    }

    /** L⁻¹, where L·Lᵀ is the curvature with a unit prior on each large change. */
    private RealMatrix whitening(Sketch sketch, double[] start) {
        VisibilityBuffer centre = Buffers.copyOf(model.observe(model.decode(start, sketch.smearing())));
        double[] roots = Arrays.stream(misfit.weightsAt(centre)).map(Math::sqrt).toArray();
        double[] scales = new double[start.length];
        Arrays.setAll(scales, k -> largeChange(sketch, k));
        VisibilityBuffer[] columns = new VisibilityBuffer[start.length];
        RealMatrix curvature = MatrixUtils.createRealMatrix(start.length, start.length);
        for (int k = 0; k < start.length; k++) {
            double[] moved = start.clone();
            moved[k] += SMALL_STEP * scales[k];
            columns[k] = Buffers.copyOf(model.observe(model.decode(moved, sketch.smearing())));
            for (int i = 0; i < roots.length; i++) {
                columns[k].real()[i] = (columns[k].real()[i] - centre.real()[i]) * roots[i] / SMALL_STEP;
                columns[k].imaginary()[i] = (columns[k].imaginary()[i] - centre.imaginary()[i]) * roots[i] / SMALL_STEP;
            }
            for (int j = 0; j <= k; j++) {
                double product = 2 * Buffers.dot(columns[k], columns[j]);
                double entry = Double.isFinite(product) ? product : 0;
                curvature.setEntry(k, j, entry);
                curvature.setEntry(j, k, j == k ? entry * (1 + RIDGE) + 1 : entry);
            }
        }
        return inverseTimes(new CholeskyDecomposition(curvature).getL().getData(), scales);
    }

    /** L⁻¹ · diag(scales) by substitution, since a general inverse takes longer than the fit. */
    private static RealMatrix inverseTimes(double[][] lower, double[] scales) {
        double[][] result = new double[scales.length][scales.length];
        for (int row = 0; row < scales.length; row++) {
            result[row][row] = scales[row] / lower[row][row];
            for (int earlier = 0; earlier < row; earlier++) {
                Kernels.BEST.addScaled(
                        result[row], -lower[row][earlier] / lower[row][row], result[earlier], result[row]);
            }
        }
        return new Array2DRowRealMatrix(result, false);
    }

    private double largeChange(Sketch sketch, int coordinate) {
        int own = coordinate - SketchModel.SHARED;
        boolean isPlace = own % SketchModel.PER_SPOT == 1 || own % SketchModel.PER_SPOT == 2;
        return isPlace
                ? Math.max(
                                sight.resolution(),
                                sketch.spots().get(own / SketchModel.PER_SPOT).fwhm())
                        / 2
                : 1;
    }
}
