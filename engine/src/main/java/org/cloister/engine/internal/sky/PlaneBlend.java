package org.cloister.engine.internal.sky;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.cloister.api.sky.Plane;

/** Which of some planes are seen at a frequency and a time, and with what weights. */
record PlaneBlend(List<Plane> planes, boolean blendsFrequencies, boolean blendsTimes) {
    /** By the planes' indices. The weights add up to one, unless no plane has that Stokes parameter. */
    Map<Integer, Double> at(Plane.Stokes stokes, double frequencyHz, double mjd) {
        List<Integer> alike = IntStream.range(0, planes.size())
                .filter(k -> planes.get(k).stokes() == stokes)
                .boxed()
                .toList();
        Function<Integer, Double> offTune = offset(Plane::frequencyHz, frequencyHz);
        Function<Integer, Double> offTime = offset(Plane::mjd, mjd);
        Map<Integer, Double> weights = new LinkedHashMap<>();
        neighbours(alike, offTune, blendsFrequencies).forEach((band, bandWeight) -> {
            List<Integer> inBand = alike.stream()
                    .filter(k -> offTune.apply(k).equals(offTune.apply(band)))
                    .toList();
            neighbours(inBand, offTime, blendsTimes).forEach((k, weight) -> weights.put(k, bandWeight * weight));
        });
        return weights;
    }

    /** A plane that holds everywhere along an axis is never off. */
    private Function<Integer, Double> offset(Function<Plane, OptionalDouble> axis, double wanted) {
        return k -> axis.apply(planes.get(k)).orElse(wanted) - wanted;
    }

    /** The two on either side with their linear weights, or else the nearest alone. */
    private static Map<Integer, Double> neighbours(
            List<Integer> among, Function<Integer, Double> offset, boolean blends) {
        Comparator<Integer> byDistance = Comparator.comparingDouble(k -> Math.abs(offset.apply(k)));
        Optional<Integer> nearest = among.stream().min(byDistance);
        Map<Integer, Double> weights = new LinkedHashMap<>();
        nearest.ifPresent(near -> {
            double off = offset.apply(near);
            weights.put(near, 1.0);
            among.stream()
                    .filter(k -> blends && offset.apply(k) * off < 0)
                    .min(byDistance)
                    .ifPresent(far -> {
                        double share = off / (off - offset.apply(far));
                        weights.put(near, 1 - share);
                        weights.put(far, share);
                    });
        });
        return weights;
    }
}
