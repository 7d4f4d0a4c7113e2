package org.cloister.polarization;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.cloister.api.mode.TrialModel;
import org.cloister.api.mode.TrialObjective;
import org.cloister.api.plugin.ImageContext;
import org.cloister.api.plugin.Objective;
import org.cloister.numerics.internal.GaussianField;

/** Everything that polarisation adds to a model, as one vector whose prior is N(0, 1) in each element. */
final class Unknowns {
    /** A field's modes are grouped in shells, so many to each halving of their height. */
    private static final double SHELLS_PER_OCTAVE = 1.5;

    /** One named parameter. That of a field has the image's modes once or twice over. */
    record Block(String name, Spread spread, int count, boolean isField) {}

    private final List<Block> blocks;
    private final FieldFrame frame;
    private final int count;

    Unknowns(List<Block> blocks, ImageContext image) {
        this.blocks = blocks;
        frame = new FieldFrame(image);
        count = blocks.stream().mapToInt(Block::count).sum();
    }

    int count() {
        return count;
    }

    boolean has(Spread spread) {
        return blocks.stream().anyMatch(block -> block.spread() == spread);
    }

    /** Where a parameter begins in the vector. */
    int offsetOf(String name) {
        return blocks.stream()
                .takeWhile(block -> !block.name().equals(name))
                .mapToInt(Block::count)
                .sum();
    }

    /** Each element's standard deviation under some priors, over that under others. */
    double[] widening(Priors from, Priors to) {
        GaussianField before = frame.field(from.length());
        GaussianField after = frame.field(to.length());
        int modes = before.coefficientCount();
        return blocks.stream()
                .flatMapToDouble(block -> {
                    double factor = to.rms(block.spread()) / from.rms(block.spread());
                    return IntStream.range(0, block.count())
                            .mapToDouble(i -> block.isField()
                                    ? factor * after.height(i % modes) / before.height(i % modes)
                                    : factor);
                })
                .toArray();
    }

    /** Groups of elements that any change of priors widens by about one factor. */
    List<int[]> groups() {
        GaussianField field = frame.field(Priors.FIRST.length());
        Map<String, IntStream.Builder> groups = new TreeMap<>();
        int next = 0;
        for (Block block : blocks) {
            for (int i = 0; i < block.count(); i++) {
                double octaves = Math.log(field.height(0) / field.height(i % field.coefficientCount())) / Math.log(2);
                long shell = block.isField() ? Math.round(SHELLS_PER_OCTAVE * octaves) : -1;
                groups.computeIfAbsent(block.spread() + " " + shell, key -> IntStream.builder())
                        .add(next++);
            }
        }
        return groups.values().stream().map(group -> group.build().toArray()).toList();
    }

    double[] valuesOf(TrialModel trial) {
        Map<String, double[]> parameters = trial.parameters();
        return blocks.stream()
                .flatMapToDouble(block -> Arrays.stream(requireNonNull(parameters.get(block.name()))))
                .toArray();
    }

    TrialModel withValues(TrialModel trial, double[] values) {
        TrialModel changed = trial;
        int offset = 0;
        for (Block block : blocks) {
            changed = changed.withParameter(block.name(), Arrays.copyOfRange(values, offset, offset + block.count()));
            offset += block.count();
        }
        return changed;
    }

    /** An objective as a function of this vector alone, with the image and all else as they are. */
    Objective restrict(TrialObjective objective) {
        int[] places = blocks.stream()
                .flatMapToInt(block -> {
                    int first = objective.coordinateOf(block.name());
                    return IntStream.range(first, first + block.count());
                })
                .toArray();
        double step = objective.numberStep();
        double[] all = objective.start();
        double[] slopes = new double[all.length];
        return (values, gradient) -> {
            for (int i = 0; i < places.length; i++) {
                all[places[i]] = values[i] / step;
            }
            double cost = objective.evaluate(all, slopes);
            for (int i = 0; i < places.length; i++) {
                gradient[i] = slopes[places[i]] / step;
            }
            return cost;
        };
    }
}
