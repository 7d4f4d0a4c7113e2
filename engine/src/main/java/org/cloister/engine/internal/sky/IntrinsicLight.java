package org.cloister.engine.internal.sky;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import org.cloister.api.sky.Plane;
import org.cloister.numerics.internal.Kernels;

/**
 * A part's own light: its pixels before any effect, and the planes that its intrinsic effects make of them. It serves
 * until those effects are next applied.
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
record IntrinsicLight(double[] base, Map<Plane, double[]> planes, PlaneBlend blend) {
    /** The light of a part that is the same in every plane of Stokes I, and unpolarised. */
    static IntrinsicLight steady(double... pixels) {
        return new IntrinsicLight(pixels, Map.of(), new PlaneBlend(List.of(), false, false));
    }

    /** The mean of the Stokes I that holds at the reference frequency. */
    double[] typical(double referenceHz) {
        List<double[]> shown = planes.entrySet().stream()
                .filter(each -> each.getKey().stokes() == Plane.Stokes.I
                        && each.getKey().frequencyHz().orElse(referenceHz) == referenceHz)
                .map(Map.Entry::getValue)
                .toList();
        if (shown.isEmpty()) {
            return base;
        }
        double[] mean = new double[base.length];
        shown.forEach(pixels -> Kernels.BEST.addScaled(mean, 1.0 / shown.size(), pixels, mean));
        return mean;
    }

    /** What is seen at any frequency and time. */
    double[] in(Plane.Stokes stokes, double frequencyHz, double mjd) {
        if (planes.isEmpty()) {
            return stokes == Plane.Stokes.I ? base : new double[base.length];
        }
        double[] seen = new double[base.length];
        blend.at(stokes, frequencyHz, mjd)
                .forEach((k, weight) -> Kernels.BEST.addScaled(
                        seen, weight, requireNonNull(planes.get(blend.planes().get(k))), seen));
        return seen;
    }
}
