package org.cloister.engine.internal.sky;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cloister.api.Grid;
import org.cloister.api.InputException;
import org.cloister.api.plugin.VisibilityBuffer;
import org.cloister.api.sky.Plane;
import org.cloister.api.sky.SkyContext;
import org.cloister.api.sky.SkyEffect;

/** An image's way through sky effects to planes, and through a transform for each plane to the points that see it. */
final class PlaneStack implements PixelMap {
    /** An effect, with the arrays that it writes and their gradient. */
    static final class Stage {
        private final SkyEffect effect;
        private final OwnedValues owned;
        private final double[][] output;
        private final double[][] outputGradient;

        Stage(SkyEffect effect, OwnedValues owned, Grid grid) {
            this.effect = effect;
            this.owned = owned;
            int planes = effect.planes().size();
            Memory.require(planes + " planes of " + owned.title, 2.0 * Double.BYTES * planes * grid.size());
            output = new double[planes][grid.size()];
            outputGradient = new double[planes][grid.size()];
        }
    }

    /** One of the last planes, and the points that see it. */
    private static final class View {
        final int plane;
        final int[] points;
        final PixelMap transform;
        final VisibilityBuffer values;

        View(int plane, int[] points, PixelMap transform) {
            this.plane = plane;
            this.points = points;
            this.transform = transform;
            values = new VisibilityBuffer(points.length);
        }
    }

    private final List<Stage> stages;
    private final Stage last;
    private final List<View> views = new ArrayList<>();
    private final double[][] base = new double[1][];
    private final double[][] baseGradient = new double[1][];

    /** The function binds a transform to the points at some indices. */
    PlaneStack(List<Stage> stages, SkyContext points, Function<int[], PixelMap> transformAt) {
        this.stages = stages;
        last = stages.get(stages.size() - 1);
        List<Plane> planes = last.effect.planes();
        if (planes.stream().noneMatch(plane -> plane.stokes() == Plane.Stokes.I)) {
            throw new InputException(last.owned.title + " makes no plane of Stokes I, which is what the data measure");
        }
        Map<List<Double>, Integer> known = new HashMap<>();
        IntStream.range(0, points.pointCount())
                .boxed()
                .collect(Collectors.groupingBy(
                        point -> known.computeIfAbsent(
                                List.of(points.frequencyHz(point), points.mjd(point)),
                                key -> nearest(planes, key.get(0), key.get(1))),
                        TreeMap::new,
                        Collectors.toList()))
                .forEach((plane, seeing) -> {
                    int[] indices = seeing.stream().mapToInt(Integer::intValue).toArray();
                    views.add(new View(plane, indices, transformAt.apply(indices)));
                });
    }

    @Override
    public void observe(double[] pixels, VisibilityBuffer visibilities) {
        base[0] = pixels;
        double[][] input = base;
        for (Stage stage : stages) {
            stage.effect.apply(stage.owned.values, input, stage.output);
            input = stage.output;
        }
        for (View view : views) {
            view.transform.observe(last.output[view.plane], view.values);
            for (int i = 0; i < view.points.length; i++) {
                visibilities.real()[view.points[i]] = view.values.real()[i];
                visibilities.imaginary()[view.points[i]] = view.values.imaginary()[i];
            }
        }
    }

    @Override
    public void pullBack(VisibilityBuffer gradient, double[] pixelGradient) {
        for (Stage stage : stages) {
            for (double[] plane : stage.outputGradient) {
                Arrays.fill(plane, 0);
            }
        }
        for (View view : views) {
            for (int i = 0; i < view.points.length; i++) {
                view.values.real()[i] = gradient.real()[view.points[i]];
                view.values.imaginary()[i] = gradient.imaginary()[view.points[i]];
            }
            view.transform.pullBack(view.values, last.outputGradient[view.plane]);
        }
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

    @Override
    public String transformName() {
        return views.get(0).transform.transformName();
    }

    @Override
    public List<OwnedValues> owners() {
        return stages.stream().map(stage -> stage.owned).toList();
    }

    @Override
    public void close() {
        views.forEach(view -> view.transform.close());
    }

    private static int nearest(List<Plane> planes, double frequencyHz, double mjd) {
        return IntStream.range(0, planes.size())
                .filter(k -> planes.get(k).stokes() == Plane.Stokes.I)
                .boxed()
                .min(Comparator.<Integer>comparingDouble(
                                k -> Math.abs(planes.get(k).frequencyHz().orElse(frequencyHz) - frequencyHz))
                        .thenComparingDouble(k -> Math.abs(planes.get(k).mjd().orElse(mjd) - mjd)))
                .orElseThrow();
    }
}
