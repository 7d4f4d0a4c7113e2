package org.cloister.engine.internal.sky;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.cloister.api.Grid;
import org.cloister.api.sky.Plane;
import org.cloister.api.sky.SkyEffect;

/** An image's way through sky effects, one after another, to planes. */
final class EffectChain {
    /** An effect, with the arrays that it writes and their gradient. */
    private static final class Stage {
        final SkyEffect effect;
        final OwnedValues owned;
        final double[][] output;
        final double[][] outputGradient;

        Stage(SkyEffect effect, OwnedValues owned, Grid grid) {
            this.effect = effect;
            this.owned = owned;
            int planes = effect.planes().size();
            Memory.require(planes + " planes of " + owned.title, 2.0 * Double.BYTES * planes * grid.size());
            output = new double[planes][grid.size()];
            outputGradient = new double[planes][grid.size()];
        }
    }

    private final Grid grid;
    private final List<Stage> stages = new ArrayList<>();
    private final double[][] base = new double[1][];
    private final double[][] baseGradient = new double[1][];

    EffectChain(Grid grid) {
        this.grid = grid;
    }

    void add(SkyEffect effect, OwnedValues owned) {
        stages.add(new Stage(effect, owned, grid));
    }

    boolean isEmpty() {
        return stages.isEmpty();
    }

    /** What comes out so far. */
    List<Plane> planes() {
        return isEmpty() ? List.of(Plane.BASE) : last().effect.planes();
    }

    PlaneBlend blendOf(List<Plane> planes) {
        return new PlaneBlend(planes, any(SkyEffect::interpolatesInFrequency), any(SkyEffect::interpolatesInTime));
    }

    List<OwnedValues> owners() {
        return stages.stream().map(stage -> stage.owned).toList();
    }

    /** The last planes, in arrays that the next call overwrites. */
    double[][] apply(double[] pixels) {
        return applyFirst(stages.size(), pixels);
    }

    /** The planes of the last effect that shows the source's own light; none if no effect does. */
    Map<Plane, double[]> intrinsicPlanes(double[] pixels) {
        int count = stages.size();
        while (count > 0 && !stages.get(count - 1).effect.isIntrinsic()) {
            count--;
        }
        Map<Plane, double[]> planes = new LinkedHashMap<>();
        if (count > 0) {
            double[][] output = applyFirst(count, pixels);
            stages.get(count - 1).effect.planes().forEach(plane -> planes.put(plane, output[planes.size()]));
        }
        return planes;
    }

    /** Clears every gradient, and gives the arrays to which that of the last planes is to be added. */
    double[][] clearGradients() {
        for (Stage stage : stages) {
            for (double[] plane : stage.outputGradient) {
                Arrays.fill(plane, 0);
            }
        }
        return last().outputGradient;
    }

    /** The chain rule from the last planes' gradient, at the pixels last applied. */
    void pullBack(double[] pixelGradient) {
        baseGradient[0] = pixelGradient;
        for (int k = stages.size() - 1; k >= 0; k--) {
            Stage stage = stages.get(k);
            stage.effect.pullBack(
                    stage.owned.values,
                    k == 0 ? base : stages.get(k - 1).output,
                    stage.outputGradient,
                    k == 0 ? baseGradient : stages.get(k - 1).outputGradient,
                    stage.owned.gradient);
        }
    }

    private double[][] applyFirst(int count, double[] pixels) {
        base[0] = pixels;
        double[][] input = base;
        for (Stage stage : stages.subList(0, count)) {
            stage.effect.apply(stage.owned.values, input, stage.output);
            input = stage.output;
        }
        return input;
    }

    private boolean any(Predicate<SkyEffect> holds) {
        return stages.stream().map(stage -> stage.effect).anyMatch(holds);
    }

    private Stage last() {
        return stages.get(stages.size() - 1);
    }
}
