package org.cloister.sky.spectral;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.cloister.numerics.internal.Filters;
import org.cloister.numerics.internal.Statistics;

/** Finds the part of a sky that may be a jet's core. */
final class Core {
    /** Emission counts as the core's under a Gaussian of this σ, in resolutions. */
    private static final double WINDOW = 0.6;

    /** Of the window's σ. A point has none, a thin ridge 0.71, and a plateau all of it. */
    private static final double MOST_SIZE = 0.65;

    /** Of the flux. A fainter core would not draw the alignment to itself. */
    private static final double LEAST_SHARE = 0.05;

    /** A core absorbs its own light, so its index is at least this much above that of the rest. */
    private static final double LEAST_FLATTER = 0.3;

    /** So many of the brightest pixels and shapes are tried as its place. */
    private static final int PLACES = 12;

    /** No peak moves this many resolutions, and a Gaussian is nothing at this many σ. */
    private static final double REACH = 5;

    /** Each step goes a third of the way or more to the top of a compact peak. */
    private static final int CLIMBING_STEPS = 30;

    private Core() {}

    /** What lies around the brightest place at the highest frequency. */
    static Patch of(SpectralSky sky) {
        List<Double> hertz = sky.planes().hertz();
        double x = sky.logRatio(hertz.get(hertz.size() - 1));
        double sigma = WINDOW * sky.startResolution();
        List<Patch> all = sky.everything();
        ToDoubleFunction<Patch> brightness = patch -> patch.fluxAt(x) / (sigma * sigma + patch.sigma() * patch.sigma());
        double[] values = all.stream().mapToDouble(brightness).toArray();
        double least = Statistics.quantile(values, Math.max(0, 1 - (double) PLACES / values.length));
        return IntStream.range(0, values.length)
                .filter(i -> values[i] >= least)
                .limit(PLACES + 1)
                .mapToObj(i -> around(all.get(i), sigma, all))
                .max(Comparator.comparingDouble(brightness))
                .orElseThrow();
    }

    /** The top of the peak that lies uphill of a place, when some parts are blurred by a resolution. */
    static Patch climb(List<Patch> all, Patch from, double resolution) {
        double sigma = resolution / Filters.FWHM_PER_SIGMA;
        List<Patch> near = all.stream()
                .filter(part -> part.squaredDistance(from) < Math.pow(REACH * (resolution + part.sigma()), 2))
                .toList();
        Patch top = from;
        for (int step = 0; step < CLIMBING_STEPS; step++) {
            top = around(top, sigma, near);
        }
        return top;
    }

    /** Whether the brightest place of a radio source stands out as a point, and holds much of the flux. */
    static boolean standsOut(SpectralSky sky) {
        Patch core = of(sky);
        return sky.trial().observation().hasStationGains()
                && core.sigma() < MOST_SIZE * WINDOW * sky.startResolution()
                && core.flux() > LEAST_SHARE * sky.fluxAt(sky.referenceHz());
    }

    /** Whether it is flatter than the rest of the sky, as only what is optically thick is. */
    static boolean isThick(Patch core, Patch whole) {
        return (core.index() - whole.index()) * whole.flux() > LEAST_FLATTER * (whole.flux() - core.flux());
    }

    /** A part that is wider than the window adds only the share of it that lies inside, and is cut to that size. */
    private static Patch around(Patch place, double sigma, List<Patch> all) {
        List<Patch> near = new ArrayList<>();
        for (Patch part : all) {
            double variance = sigma * sigma + part.sigma() * part.sigma();
            double inside = sigma * sigma / variance;
            double exponent = part.squaredDistance(place) / (2 * variance);
            if (2 * exponent < REACH * REACH) {
                near.add(new Patch(
                        part.flux() * inside * Math.exp(-exponent),
                        place.east() + inside * (part.east() - place.east()),
                        place.north() + inside * (part.north() - place.north()),
                        part.sigma() * Math.sqrt(inside),
                        part.index(),
                        part.curvature()));
            }
        }
        return Patch.sumOf(near);
    }
}
