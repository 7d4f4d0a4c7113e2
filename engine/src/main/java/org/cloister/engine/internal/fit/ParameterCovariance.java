package org.cloister.engine.internal.fit;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.cloister.api.sky.Parameter;
import org.cloister.engine.internal.sky.ShapePart;
import org.cloister.engine.internal.sky.Unknown;
import org.cloister.numerics.internal.Kernels;

/** The covariance of the unknowns at a minimum, which is twice the inverse of the cost's curvature, and its limits. */
final class ParameterCovariance {
    /** The standard deviation of a flat prior, over its range. The data add nothing to an error that is larger. */
    private static final double FLAT_SIGMA = Math.sqrt(1.0 / 12);

    /** Two σ: what a bound must cost for a value to count as pinned to it, and an upper limit to be reached. */
    private static final double TWO_SIGMA_COST = 4;

    /** In large changes. */
    private static final double TOUCHING = 1e-6;

    /** The range of a number that has no bounds, in large changes. */
    private static final double OPEN_RANGE = 40;

    /** An upper limit is sought from this many resolutions, in so many refits, until its cost is within a tenth. */
    private static final double FIRST_LIMIT = 0.1;

    private static final int MOST_REFITS = 12;
    private static final double NEAR_ENOUGH = 0.1;

    private final CostSurface surface;
    private final ShapeModel model;
    private final TrialSky best;
    private final double scale;
    private final FreeDirections directions;
    private final Hessian curvature;
    private final double[] slopes;
    private final Map<Integer, ParameterStatus> notes = new TreeMap<>();
    private double[][] covariance;

    /** Every error is multiplied by the scale. */
    ParameterCovariance(CostSurface surface, TrialSky best, double scale) {
        this.surface = surface;
        this.best = best;
        this.scale = scale;
        model = surface.model;
        directions = new FreeDirections(model, best, index -> true);
        curvature = Hessian.exact(surface.cost(), directions, best);
        slopes = directions.along(surface.cost().slopeAt(best).gradient());
        covariance = covarianceWithout(k -> isFlat(k) || isPinned(k));
        if (model.indices().anyMatch(this::isLoose)) {
            // The cost need not be a bowl at a bound, and would then spoil the errors of all the rest.
            covariance = covarianceWithout(k -> isFlat(k) || isOnBound(k) || isSmallSize(k));
        }
        takeNotes();
    }

    /** By the unknowns' indices. What is held, pinned or has no effect has rows of zeros. */
    double[][] covariance() {
        return covariance;
    }

    boolean hasError(int index) {
        return sigma(index) > 0 && !isLoose(index);
    }

    Map<Integer, ParameterStatus> notes() {
        return notes;
    }

    /** Profiles each size that may be zero. Those for which that gives a limit, at two σ, are noted as unresolved. */
    Map<Integer, Double> findUpperLimits() {
        List<Integer> sizes = IntStream.range(0, directions.size())
                .map(directions::index)
                .filter(index -> model.unknown(index).is(Parameter.Quantity.SIZE) && !isOfDarkPart(index))
                .filter(index -> model.unknown(index).least() < FIRST_LIMIT * FIRST_LIMIT * model.resolution)
                .filter(index -> best.value(index) < model.resolution)
                .filter(index -> notes.containsKey(index) || best.value(index) < 2 * sigma(index))
                .filter(index -> best.value(index) < model.unknown(index).most() / 2)
                .boxed()
                .toList();
        List<Double> found = surface.each(sizes, this::upperLimit);
        Map<Integer, Double> limits = new TreeMap<>();
        for (int k = 0; k < sizes.size(); k++) {
            if (Double.isFinite(found.get(k))) {
                limits.put(sizes.get(k), found.get(k));
                notes.put(sizes.get(k), ParameterStatus.UNRESOLVED);
            }
        }
        return limits;
    }

    /** The unknowns for which a step of two σ, with the others following, costs less than one of one σ should. */
    List<Integer> understated() {
        List<Integer> plain = model.indices()
                .filter(index -> !notes.containsKey(index) && sigma(index) > 0)
                .boxed()
                .toList();
        List<Double> rises =
                surface.each(plain, (cost, index) -> Math.min(riseAfter(cost, index, 2), riseAfter(cost, index, -2)));
        return IntStream.range(0, plain.size())
                .filter(k -> rises.get(k) < scale * scale)
                .mapToObj(plain::get)
                .toList();
    }

    private double riseAfter(CostFunction cost, int index, double sigmas) {
        double[] values = new double[covariance.length];
        Arrays.setAll(values, i -> best.value(i) + sigmas * covariance[index][i] / sigma(index));
        return model.indices().allMatch(i -> model.unknown(i).clip(values[i]) == values[i])
                ? cost.of(best.withValues(values)).cost() - best.cost()
                : Double.POSITIVE_INFINITY;
    }

    private double upperLimit(CostFunction cost, int index) {
        double most = model.unknown(index).most();
        double allowed = best.value(index);
        double excluded = Double.POSITIVE_INFINITY;
        double size = Math.min(most, allowed + FIRST_LIMIT * model.resolution);
        for (int refit = 0; refit < MOST_REFITS && allowed < most; refit++) {
            TrialSky refitted = surface.descend(cost, best.withValue(index, size), other -> other != index);
            double share = (refitted.cost() - best.cost()) / (TWO_SIGMA_COST * scale * scale);
            if (Math.abs(share - 1) < NEAR_ENOUGH) {
                return size;
            }
            allowed = share < 1 ? size : allowed;
            excluded = share < 1 ? excluded : size;
            // A small shape changes the visibilities as its size squared, and so the cost as the fourth power.
            double guess = size * Math.min(2, Math.pow(Math.max(share, Double.MIN_NORMAL), -0.25));
            size = Math.min(most, guess > allowed && guess < excluded ? guess : (allowed + excluded) / 2);
        }
        return excluded;
    }

    private void takeNotes() {
        model.indices().filter(index -> sigma(index) == 0).forEach(index -> {
            boolean isFixed = model.unknown(index).role() == Unknown.Role.FIXED;
            notes.put(index, isFixed ? ParameterStatus.FIXED : ParameterStatus.HELD);
        });
        model.indices().filter(this::isLoose).forEach(index -> notes.put(index, ParameterStatus.NOT_CONSTRAINED));
        for (int k = 0; k < directions.size(); k++) {
            int index = directions.index(k);
            if (isOnBound(k) && !isOfDarkPart(index) && !(isFlat(k) && !isPinned(k))) {
                notes.put(index, ParameterStatus.ON_A_BOUND);
            } else if (sigma(index) == 0) {
                notes.put(index, ParameterStatus.NOT_CONSTRAINED);
            }
        }
    }

    private double[][] covarianceWithout(IntPredicate isLeftOut) {
        int[] kept =
                IntStream.range(0, directions.size()).filter(isLeftOut.negate()).toArray();
        double[][] inverse = curvature
                .among(kept, k -> 2 * Math.pow(scale / rangeAlong(k), 2))
                .inverse();
        double[][] tangents = Arrays.stream(kept).mapToObj(directions::tangent).toArray(double[][]::new);
        int size = model.unknowns.size();
        double[][] all = new double[size][size];
        for (int a = 0; a < kept.length; a++) {
            double[] following = new double[size];
            for (int b = 0; b < kept.length; b++) {
                Kernels.SCALAR.addScaled(following, 2 * scale * scale * inverse[a][b], tangents[b], following);
            }
            for (int i = 0; i < size; i++) {
                Kernels.SCALAR.addScaled(all[i], tangents[a][i], following, all[i]);
            }
        }
        return all;
    }

    private double sigma(int index) {
        return Math.sqrt(covariance[index][index]);
    }

    private boolean isLoose(int index) {
        return !(sigma(index) <= FLAT_SIGMA * rangeOf(index));
    }

    /** Whether the data would not fix it even if all else were known. */
    private boolean isFlat(int direction) {
        return !(sigmaAlone(direction) < FLAT_SIGMA * rangeAlong(direction))
                || isOfDarkPart(directions.index(direction));
    }

    private boolean isSmallSize(int direction) {
        int index = directions.index(direction);
        return model.unknown(index).is(Parameter.Quantity.SIZE)
                && best.value(index) < 2 * sigmaAlone(direction) * model.largeChange(index);
    }

    private double sigmaAlone(int direction) {
        return scale * Math.sqrt(2 / curvature.diagonal(direction));
    }

    private boolean isOnBound(int direction) {
        return Math.min(directions.room(best, direction, 1), directions.room(best, direction, -1)) < TOUCHING;
    }

    private boolean isPinned(int direction) {
        return isOnBound(direction)
                && slopes[direction] * slopes[direction]
                        > 2 * Math.abs(curvature.diagonal(direction)) * TWO_SIGMA_COST * scale * scale;
    }

    /** Whether it is the place or the form of a part that has no flux. */
    private boolean isOfDarkPart(int index) {
        List<ShapePart> owners =
                model.ownersOf(index).stream().mapToObj(model.parts::get).toList();
        return !owners.isEmpty()
                && owners.stream()
                        .allMatch(part -> part.flux() != index && best.value(part.flux()) < TOUCHING * model.totalJy);
    }

    private double rangeAlong(int direction) {
        return rangeOf(directions.index(direction)) / model.largeChange(directions.index(direction));
    }

    private double rangeOf(int index) {
        Unknown unknown = model.unknown(index);
        double usual =
                switch (unknown.quantity()) {
                    case DIRECTION -> 2 * Math.PI;
                    case FLUX -> 2 * Math.max(model.fluxOf(best), best.value(index));
                    case OFFSET, SIZE -> 2 * surface.reach + Math.abs(best.value(index));
                    default -> OPEN_RANGE * model.largeChange(index) + Math.abs(best.value(index));
                };
        return Math.min(usual, unknown.most() - unknown.least());
    }
}
