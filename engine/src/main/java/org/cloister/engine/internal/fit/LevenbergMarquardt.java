package org.cloister.engine.internal.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.cloister.api.sky.Parameter;
import org.cloister.engine.internal.objective.Progress;
import org.cloister.engine.internal.recipe.Round;
import org.cloister.engine.internal.sky.Unknown;

/**
 * Levenberg and Marquardt's method within bounds. Measuring the curvature takes a gradient for each unknown, so between
 * measurements it is learnt from the steps.
 */
final class LevenbergMarquardt {
    private static final double FIRST_DAMPING = 0.01;
    private static final double LEAST_DAMPING = 1e-9;

    /** The factor by which damping grows after a bad step, and falls after a good one. */
    private static final double DAMPING_FACTOR = 5;

    /** In large changes. A longer step would jump a fringe, and leave the minimum that was asked for. */
    private static final double LONGEST_STEP = 1.5;

    /** The curvature is measured again after this many steps, and one more for each unknown. */
    private static final int STEPS_ON_ONE_CURVATURE = 6;

    /** A step that gains this share of what it promised shows that the curvature is right. */
    private static final double KEPT_PROMISE = 0.5;

    private final ShapeModel model;
    private final CostFunction cost;
    private final Round round;
    private final IntPredicate isWanted;
    private final List<Double> costs = new ArrayList<>();
    private CostFunction.Slope here;
    private double damping = FIRST_DAMPING;
    private boolean isConverged;

    /** Only the wanted unknowns move. */
    LevenbergMarquardt(ShapeModel model, CostFunction cost, Round round, TrialSky start, IntPredicate isWanted) {
        this.model = model;
        this.cost = cost;
        this.round = round;
        this.isWanted = isWanted;
        here = cost.slopeAt(start);
    }

    /** Ends when fresh curvature no longer lowers the cost by the round's tolerance. */
    TrialSky run(Progress progress) {
        while (here.isFinite() && !isConverged && costs.size() < round.iterations()) {
            progress.stopIfCancelled();
            double before = here.trial().cost();
            FreeDirections directions = new FreeDirections(model, here.trial(), isWanted);
            Hessian curvature = Hessian.rough(cost, directions, here).positive();
            damping = Math.min(damping, FIRST_DAMPING);
            int steps = 0;
            boolean goesOn = true;
            while (goesOn && steps++ < STEPS_ON_ONE_CURVATURE + directions.size()) {
                goesOn = step(directions, curvature) && costs.size() < round.iterations();
            }
            isConverged = before - here.trial().cost() < leastGain() * (goesOn ? 1 : DAMPING_FACTOR);
        }
        return here.trial();
    }

    /** The cost after each step. */
    double[] costs() {
        return costs.stream().mapToDouble(Double::doubleValue).toArray();
    }

    boolean isConverged() {
        return isConverged;
    }

    /** Tries one step; false if none promises enough. */
    private boolean step(FreeDirections directions, Hessian curvature) {
        TrialSky from = here.trial();
        double[] slopes = directions.along(here.gradient());
        int[] open = IntStream.range(0, slopes.length)
                .filter(k -> directions.room(from, k, slopes[k] > 0 ? -1 : 1) > Hessian.LEAST_EIGENVALUE)
                .toArray();
        double[] steps = curvature.step(slopes, open, damping).orElse(new double[slopes.length]);
        if (curvature.fall(slopes, steps) < leastGain() && damping <= FIRST_DAMPING * FIRST_DAMPING) {
            return false;
        }
        shorten(directions, steps);
        CostFunction.Slope there = cost.slopeAt(directions.move(from, steps));
        double promised = curvature.fall(slopes, steps);
        double gained = there.isFinite() ? from.cost() - there.trial().cost() : Double.NEGATIVE_INFINITY;
        if (gained > 0) {
            curvature.learn(steps, Hessian.difference(slopes, directions.along(there.gradient()), 1));
            damping = gained > KEPT_PROMISE * promised ? Math.max(LEAST_DAMPING, damping / DAMPING_FACTOR) : damping;
            here = there;
        } else {
            damping = Math.max(FIRST_DAMPING, damping) * DAMPING_FACTOR;
        }
        costs.add(here.trial().cost());
        return gained > 0 || promised < 0 || promised > leastGain();
    }

    /** A wide shape, which only short baselines see, may move and grow in proportion to its size. */
    private void shorten(FreeDirections directions, double[] steps) {
        double longest = LONGEST_STEP;
        for (int k = 0; k < steps.length; k++) {
            int index = directions.index(k);
            Unknown unknown = model.unknown(index);
            double width = unknown.is(Parameter.Quantity.SIZE) || unknown.is(Parameter.Quantity.OFFSET)
                    ? model.sizeOfOwner(index, here.trial()) / model.resolution
                    : 0;
            longest = Math.max(longest, Math.abs(steps[k]) / Math.max(1, width));
        }
        for (int k = 0; k < steps.length; k++) {
            steps[k] *= LONGEST_STEP / longest;
        }
    }

    private double leastGain() {
        return round.options().get(Round.TOLERANCE)
                * Math.max(1, Math.abs(here.trial().cost()));
    }
}
