package org.cloister.engine.internal.sampling;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import org.cloister.api.plugin.Objective;
import org.cloister.engine.internal.sky.SkyEstimate;

/** The changes of a point that leave its sky as it is: turns of an angle, and swaps of like parts. Found by trial. */
final class Symmetries {
    /** An m-ring's highest order repeats this often in a turn, at most. */
    private static final int MOST_REPEATS = 16;

    /** Costs of the same sky differ by no more than this share. */
    private static final double ROUNDING = 1e-9;

    private final List<Turn> turns = new ArrayList<>();

    /** For each pair of like parts, the coordinates of the one and of the other. */
    private final List<List<List<Integer>>> swaps = new ArrayList<>();

    /**
     * Tries them at a point with no symmetry of its own.
     *
     * @param names the coordinate of each named parameter
     * @param fullTurns the change in each angle's coordinate that turns it once round
     */
    Symmetries(
            Objective density,
            double[] probe,
            List<double[]> modes,
            Map<String, Integer> names,
            Map<Integer, Double> fullTurns) {
        double[] gradient = new double[probe.length];
        double cost = density.evaluate(probe, gradient);
        ToDoubleFunction<double[]> change =
                point -> Math.abs(density.evaluate(point, gradient) - cost) / (1 + Math.abs(cost));
        fullTurns.forEach((coordinate, full) -> {
            // An angle that changes nothing has any period, and is given the whole circle.
            boolean matters = change.applyAsDouble(moved(probe, coordinate, full / Math.E)) > ROUNDING;
            for (int repeats = matters ? MOST_REPEATS : 1; repeats > 0; repeats--) {
                if (change.applyAsDouble(moved(probe, coordinate, full / repeats)) <= ROUNDING) {
                    turns.add(Turn.around(coordinate, full / repeats, modes));
                    break;
                }
            }
        });
        List<Map<String, Integer>> parts = byPart(names);
        for (int i = 0; i < parts.size(); i++) {
            for (Map<String, Integer> other : parts.subList(0, i)) {
                List<List<Integer>> swap = List.of(List.copyOf(parts.get(i).values()), List.copyOf(other.values()));
                if (parts.get(i).keySet().equals(other.keySet())
                        && change.applyAsDouble(swapped(probe, swap)) <= ROUNDING) {
                    swaps.add(swap);
                }
            }
        }
    }

    boolean hasSwaps() {
        return !swaps.isEmpty();
    }

    /** The density with each angle kept to about one period. */
    Objective confined(Objective density) {
        return (point, gradient) -> {
            double cost = density.evaluate(point, gradient);
            for (Turn turn : turns) {
                cost += turn.cost(point, gradient);
            }
            return cost;
        };
    }

    /** A copy with each angle in its period. */
    double[] wrapped(double[] point) {
        double[] copy = point.clone();
        turns.forEach(turn -> turn.wrap(copy));
        return copy;
    }

    /** The same sky, with its like parts named so that no swap brings it nearer to a mode. */
    double[] nearest(double[] point, Summit mode) {
        double[] best = wrapped(point);
        for (boolean improves = true; improves; ) {
            improves = false;
            for (List<List<Integer>> swap : swaps) {
                double[] other = wrapped(swapped(best, swap));
                if (mode.distanceSquared(other) < (1 - ROUNDING) * mode.distanceSquared(best)) {
                    best = other;
                    improves = true;
                }
            }
        }
        return best;
    }

    private static List<Map<String, Integer>> byPart(Map<String, Integer> names) {
        Map<String, Map<String, Integer>> parts = new LinkedHashMap<>();
        names.forEach((name, coordinate) -> parts.computeIfAbsent(SkyEstimate.labelOf(name), label -> new TreeMap<>())
                .put(name.substring(name.indexOf('.')), coordinate));
        return List.copyOf(parts.values());
    }

    private static double[] moved(double[] point, int coordinate, double step) {
        double[] copy = point.clone();
        copy[coordinate] += step;
        return copy;
    }

    private static double[] swapped(double[] point, List<List<Integer>> swap) {
        double[] copy = point.clone();
        for (int k = 0; k < swap.get(0).size(); k++) {
            copy[swap.get(0).get(k)] = point[swap.get(1).get(k)];
            copy[swap.get(1).get(k)] = point[swap.get(0).get(k)];
        }
        return copy;
    }
}
