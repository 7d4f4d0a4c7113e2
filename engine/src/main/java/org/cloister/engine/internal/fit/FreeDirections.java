package org.cloister.engine.internal.fit;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import org.cloister.engine.internal.sky.Unknown;

/**
 * The directions in which a trial may move, each scaled so that a step of one is a large change. Where the total flux
 * is held, one flux pays for what the others gain.
 */
final class FreeDirections {
    private static final int NONE = -1;

    private final ShapeModel model;
    private final int[] indices;
    private final double[] scales;

    /** What the paying flux loses for each unit that an unknown gains. */
    private final double[] prices;

    private final int payer;

    /** Of the free unknowns that the trial uses, only the wanted ones move. */
    FreeDirections(ShapeModel model, TrialSky trial, IntPredicate isWanted) {
        this.model = model;
        List<Integer> shared = Arrays.stream(model.freeFluxes(trial))
                .filter(index -> model.holdsTotal && isWanted.test(index))
                .boxed()
                .toList();
        payer = shared.stream()
                .max(Comparator.comparingDouble(index -> roomOf(model.unknown(index), trial.value(index))))
                .orElse(NONE);
        indices = model.indices()
                .filter(index -> index != payer && model.unknown(index).isFree())
                .filter(index -> isWanted.test(index) && model.isUsed(index, trial))
                .toArray();
        scales = Arrays.stream(indices).mapToDouble(model::largeChange).toArray();
        prices = Arrays.stream(indices)
                .mapToDouble(index ->
                        shared.contains(index) ? model.timesUsed(index, trial) / model.timesUsed(payer, trial) : 0)
                .toArray();
    }

    int size() {
        return indices.length;
    }

    /** The unknown that a direction moves. */
    int index(int direction) {
        return indices[direction];
    }

    /** The longest step from a trial that stays within the bounds, up or down as the sense is 1 or −1. */
    double room(TrialSky trial, int direction, int sense) {
        Unknown unknown = model.unknown(indices[direction]);
        double value = trial.value(indices[direction]);
        double own = sense > 0 ? unknown.most() - value : value - unknown.least();
        if (prices[direction] == 0) {
            return own / scales[direction];
        }
        Unknown paying = model.unknown(payer);
        double paid = sense > 0 ? trial.value(payer) - paying.least() : paying.most() - trial.value(payer);
        return Math.max(0, Math.min(own, paid / prices[direction])) / scales[direction];
    }

    /** Moves a trial, and shortens the steps in place to what the bounds allowed. */
    TrialSky move(TrialSky from, double[] steps) {
        TrialSky moved = from.withValues(from.values().clone());
        for (int k = 0; k < indices.length; k++) {
            steps[k] = Math.max(-room(moved, k, -1), Math.min(room(moved, k, 1), steps[k]));
            add(moved.values(), k, steps[k]);
            moved.values()[indices[k]] = model.unknown(indices[k]).clip(moved.value(indices[k]));
        }
        if (payer != NONE) {
            moved.values()[payer] = model.unknown(payer).clip(moved.value(payer));
        }
        return moved;
    }

    TrialSky move(TrialSky from, int direction, double step) {
        double[] values = from.values().clone();
        add(values, direction, step);
        return from.withValues(values);
    }

    /** How each unknown changes with a step of one in a direction. */
    double[] tangent(int direction) {
        double[] changes = new double[model.unknowns.size()];
        add(changes, direction, 1);
        return changes;
    }

    /** A gradient by the unknowns as one by the directions. */
    double[] along(double[] gradient) {
        double[] slopes = new double[indices.length];
        for (int k = 0; k < slopes.length; k++) {
            slopes[k] = scales[k] * (gradient[indices[k]] - (prices[k] == 0 ? 0 : prices[k] * gradient[payer]));
        }
        return slopes;
    }

    private void add(double[] values, int direction, double step) {
        values[indices[direction]] += scales[direction] * step;
        if (prices[direction] != 0) {
            values[payer] -= prices[direction] * scales[direction] * step;
        }
    }

    private static double roomOf(Unknown unknown, double value) {
        return Math.min(value - unknown.least(), unknown.most() - value);
    }
}
