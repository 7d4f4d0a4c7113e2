package org.cloister.survey.internal.plan;

import java.io.Serializable;
import java.math.BigInteger;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;

/** The combinations of levels that a survey tries: the whole grid, or a seeded sample of it. */
public final class Combinations implements Serializable {
    private static final long serialVersionUID = 1L;

    private final List<Axis> axes;
    private final int count;

    /** For a sample, the level on each axis of one combination after another. It is empty for a grid. */
    private final int[] drawn;

    private Combinations(List<Axis> axes, int count, int[] drawn) {
        this.axes = axes;
        this.count = count;
        this.drawn = drawn;
    }

    static BigInteger gridSize(List<Axis> axes) {
        return axes.stream()
                .map(axis -> BigInteger.valueOf(axis.levels().size()))
                .reduce(BigInteger.ONE, BigInteger::multiply);
    }

    /** Every combination, with the last axis changing fastest. */
    static Combinations grid(List<Axis> axes) {
        return new Combinations(axes, gridSize(axes).intValueExact(), new int[0]);
    }

    /** Draws with no repeats. A larger sample starts with the smaller one, so that a survey can grow. */
    static Combinations sample(List<Axis> axes, int count, long seed) {
        if (gridSize(axes).compareTo(BigInteger.valueOf(count)) <= 0) {
            return grid(axes);
        }
        // Random's sequence is the same in every Java; mixing keeps neighbouring seeds from starting alike.
        Random random = new Random(seed * 0x9E3779B97F4A7C15L);
        Set<List<Integer>> draws = new LinkedHashSet<>();
        while (draws.size() < count) {
            draws.add(axes.stream()
                    .map(axis -> axis.isVaried() ? random.nextInt(axis.levels().size()) : 0)
                    .toList());
        }
        return new Combinations(
                axes,
                count,
                draws.stream().flatMap(List::stream).mapToInt(Integer::intValue).toArray());
    }

    public List<Axis> axes() {
        return axes;
    }

    public int count() {
        return count;
    }

    /** Which of an axis's levels a combination has. */
    public int levelIndex(int combination, int axis) {
        if (drawn.length > 0) {
            return drawn[combination * axes.size() + axis];
        }
        int rest = combination;
        for (int later = axes.size() - 1; later > axis; later--) {
            rest /= axes.get(later).levels().size();
        }
        return rest % axes.get(axis).levels().size();
    }

    /** A combination's level on each axis. */
    public List<Axis.Level> levels(int combination) {
        return IntStream.range(0, axes.size())
                .mapToObj(axis -> axes.get(axis).levels().get(levelIndex(combination, axis)))
                .toList();
    }
}
