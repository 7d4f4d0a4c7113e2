package org.cloister.formats.oifits;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import org.cloister.api.data.ObservationBuilder;

/** Forms an independent set of closure phases from the absolute phases of single baselines. */
final class PhaseTriangles {
    /** The legs of one exposure close to this share of their length: the Earth turns as far in two minutes. */
    private static final double MOST_MISS = 0.01;

    /** A phase in our sign convention, with (u,v) in wavelengths. */
    record Leg(double mjd, double seconds, int first, int second, Measured measured) {
        private Leg upwards() {
            Measured turned = new Measured(-measured.u, -measured.v, -measured.radians, measured.sigma);
            return new Leg(
                    mjd, seconds, Math.min(first, second), Math.max(first, second), first < second ? measured : turned);
        }
    }

    record Measured(double u, double v, double radians, double sigma) {}

    private final Map<Integer, List<Leg>> byBand = new LinkedHashMap<>();
    private long triangles;
    private long unused;

    void add(int band, Leg leg) {
        byBand.computeIfAbsent(band, key -> new ArrayList<>()).add(leg.upwards());
    }

    /** An exposure ends when a baseline comes again. */
    void addTo(ObservationBuilder builder) {
        byBand.forEach((band, legs) -> {
            Map<Integer, NavigableMap<Integer, Leg>> bySecond = new TreeMap<>();
            legs.sort(Comparator.comparingDouble(Leg::mjd));
            for (Leg leg : legs) {
                if (bySecond.getOrDefault(leg.second, new TreeMap<>()).containsKey(leg.first)) {
                    close(bySecond, band, builder);
                    bySecond.clear();
                }
                bySecond.computeIfAbsent(leg.second, key -> new TreeMap<>()).put(leg.first, leg);
            }
            close(bySecond, band, builder);
        });
    }

    long triangles() {
        return triangles;
    }

    /** The phases that are in no triangle. */
    long unused() {
        return unused;
    }

    /** Each baseline j–k closes at most one triangle i–j–k with i < j < k, which makes the triangles independent. */
    private void close(Map<Integer, NavigableMap<Integer, Leg>> bySecond, int band, ObservationBuilder builder) {
        Set<Leg> used = new HashSet<>();
        for (NavigableMap<Integer, Leg> toLast : bySecond.values()) {
            for (Leg onward : toLast.values()) {
                NavigableMap<Integer, Leg> toMiddle = bySecond.getOrDefault(onward.first, new TreeMap<>());
                for (Leg out : toMiddle.values()) {
                    Leg back = toLast.get(out.first);
                    if (back != null && closes(out.measured, onward.measured, back.measured)) {
                        add(out, onward, back, band, builder);
                        used.addAll(List.of(out, onward, back));
                        break;
                    }
                }
            }
        }
        unused += bySecond.values().stream().mapToInt(Map::size).sum() - used.size();
    }

    private void add(Leg out, Leg onward, Leg back, int band, ObservationBuilder builder) {
        builder.time(out.mjd, out.seconds)
                .baseline(out.first, out.second)
                .point(band, out.measured.u, out.measured.v)
                .thirdStation(onward.second, onward.measured.u, onward.measured.v)
                .addTripleProduct(
                        Math.IEEEremainder(
                                out.measured.radians + onward.measured.radians - back.measured.radians, 2 * Math.PI),
                        Math.hypot(Math.hypot(out.measured.sigma, onward.measured.sigma), back.measured.sigma),
                        Double.NaN,
                        Double.NaN);
        triangles++;
    }

    private static boolean closes(Measured out, Measured onward, Measured back) {
        return Math.hypot(out.u + onward.u - back.u, out.v + onward.v - back.v)
                <= MOST_MISS * Math.max(Math.hypot(out.u, out.v), Math.hypot(onward.u, onward.v));
    }
}
