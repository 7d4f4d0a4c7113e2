package org.cloister.engine.internal.sky;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import org.cloister.api.InputException;
import org.cloister.api.plugin.VisibilityBuffer;
import org.cloister.api.plugin.Workers;
import org.cloister.api.sky.Plane;
import org.cloister.api.sky.SkyContext;

/** An image's way through sky effects to planes, and through a transform for each plane to the points that see it. */
final class PlaneStack implements PixelMap {
    /** With so many planes, each has too few points to share out, and the threads take whole planes instead. */
    private static final int MANY_PLANES = 4;

    /** One of the last planes, and the points that see it, each with a weight. */
    private static final class View {
        final int plane;
        final int stokes;
        final int[] points;
        final double[] weights;
        final PixelMap transform;
        final VisibilityBuffer values;

        View(int plane, Plane.Stokes stokes, Map<Integer, Double> seeing, PixelMap transform) {
            this.plane = plane;
            this.stokes = stokes.ordinal();
            this.transform = transform;
            points = indicesOf(seeing);
            weights = seeing.values().stream().mapToDouble(Double::doubleValue).toArray();
            values = new VisibilityBuffer(points.length);
        }

        void addTo(VisibilityBuffer all) {
            VisibilityBuffer own = Buffers.stokes(all, stokes);
            for (int i = 0; i < points.length; i++) {
                own.add(points[i], weights[i] * values.real()[i], weights[i] * values.imaginary()[i]);
            }
        }

        void takeFrom(VisibilityBuffer all) {
            VisibilityBuffer own = Buffers.stokes(all, stokes);
            for (int i = 0; i < points.length; i++) {
                values.real()[i] = weights[i] * own.real()[points[i]];
                values.imaginary()[i] = weights[i] * own.imaginary()[points[i]];
            }
        }
    }

    private final EffectChain effects;
    private final List<View> views = new ArrayList<>();
    private final Workers acrossPlanes;

    /** The function binds a transform, with some threads, to the points at some indices. */
    PlaneStack(
            EffectChain effects, SkyContext points, Workers workers, BiFunction<int[], Workers, PixelMap> transformAt) {
        this.effects = effects;
        List<Plane> planes = effects.planes();
        if (planes.stream().noneMatch(plane -> plane.stokes() == Plane.Stokes.I)) {
            throw new InputException(owners().get(owners().size() - 1).title
                    + " makes no plane of Stokes I, which is what the data measure");
        }
        Map<Integer, Map<Integer, Double>> seeing = pointsByPlane(effects.blendOf(planes), points);
        boolean areMany = seeing.size() >= MANY_PLANES;
        acrossPlanes = areMany ? workers : Workers.CALLER;
        seeing.forEach((plane, weights) -> views.add(new View(
                plane,
                planes.get(plane).stokes(),
                weights,
                transformAt.apply(indicesOf(weights), areMany ? Workers.CALLER : workers))));
    }

    @Override
    public void observe(double[] pixels, VisibilityBuffer visibilities) {
        double[][] planes = effects.apply(pixels);
        acrossPlanes.run(views.size(), (k, thread) -> {
            View view = views.get(k);
            view.transform.observe(planes[view.plane], view.values);
        });
        visibilities.clear();
        views.forEach(view -> view.addTo(visibilities));
    }

    @Override
    public void pullBack(VisibilityBuffer gradient, double[] pixelGradient) {
        double[][] planes = effects.clearGradients();
        acrossPlanes.run(views.size(), (k, thread) -> {
            View view = views.get(k);
            view.takeFrom(gradient);
            view.transform.pullBack(view.values, planes[view.plane]);
        });
        effects.pullBack(pixelGradient);
    }

    @Override
    public String transformName() {
        return views.get(0).transform.transformName();
    }

    @Override
    public List<OwnedValues> owners() {
        return effects.owners();
    }

    @Override
    public boolean isPolarised() {
        return views.stream().anyMatch(view -> view.stokes > 0);
    }

    @Override
    public IntrinsicLight light(double[] pixels) {
        Map<Plane, double[]> planes = effects.intrinsicPlanes(pixels);
        return new IntrinsicLight(pixels, planes, effects.blendOf(List.copyOf(planes.keySet())));
    }

    @Override
    public void close() {
        views.forEach(view -> view.transform.close());
    }

    private static Map<Integer, Map<Integer, Double>> pointsByPlane(PlaneBlend blend, SkyContext points) {
        Map<List<Double>, Map<Integer, Double>> known = new HashMap<>();
        Map<Integer, Map<Integer, Double>> seeing = new TreeMap<>();
        for (int i = 0; i < points.pointCount(); i++) {
            int point = i;
            known.computeIfAbsent(List.of(points.frequencyHz(i), points.mjd(i)), key -> {
                        Map<Integer, Double> all = new LinkedHashMap<>();
                        for (Plane.Stokes stokes : Plane.Stokes.values()) {
                            all.putAll(blend.at(stokes, key.get(0), key.get(1)));
                        }
                        return all;
                    })
                    .forEach((plane, weight) -> seeing.computeIfAbsent(plane, key -> new LinkedHashMap<>())
                            .put(point, weight));
        }
        return seeing;
    }

    private static int[] indicesOf(Map<Integer, Double> seeing) {
        return seeing.keySet().stream().mapToInt(Integer::intValue).toArray();
    }
}
