package org.cloister.sky.spectral;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.cloister.api.mode.TrialModel;
import org.cloister.api.plugin.ImageContext;
import org.cloister.api.sky.Parameter;
import org.cloister.numerics.internal.GaussianField;
import org.cloister.numerics.internal.Kernels;
import org.jspecify.annotations.Nullable;

/**
 * A map of index or curvature under a Gaussian prior: a constant, a multiple of a fixed pattern, and a smooth field. A
 * part whose σ is zero has no parameters. One instance serves one thread.
 */
final class SmoothMap {
    /** The slope of the spectrum whose correlation is exp(−r/ℓ): rough enough for the edge of a knot. */
    private static final double SLOPE = 3;

    /** The pattern moves every pixel at once, so it takes this share of a mode's step. */
    private static final double PATTERN_STEP = 0.1;

    /** What is expected of a map. The length ℓ is in radians. */
    record Prior(double constant, double patternSigma, double rms, double length) {
        static final Prior NONE = new Prior(0, 0, 0, 1);

        /** Of the field at two places. */
        double correlation(double distance) {
            return Math.exp(-distance / length);
        }

        Prior plus(double shift) {
            return new Prior(constant + shift, patternSigma, rms, length);
        }
    }

    private final String name;
    private final Prior prior;
    private final double[] pattern;
    private final @Nullable GaussianField field;
    private final int patternCount;

    /** The map's change for a unit parameter. It is not the prior's σ, so values keep their meaning as that changes. */
    private final double step;

    SmoothMap(String name, Prior prior, ImageContext image, double[] pattern, double step) {
        this.name = name;
        this.prior = prior;
        this.pattern = pattern;
        this.step = step;
        patternCount = prior.patternSigma() > 0 ? 1 : 0;
        field = prior.rms() > 0
                ? GaussianField.withAllModes(
                        image.grid(),
                        prior.length() / image.grid().pixelSize().radians(),
                        SLOPE,
                        image.pixelsPerResolution())
                : null;
    }

    List<Parameter> parameters() {
        return List.of(
                Parameter.number(patternName(), 0).times(patternCount),
                Parameter.number(fieldName(), 0).times(count() - patternCount));
    }

    int count() {
        return patternCount + (field == null ? 0 : field.coefficientCount());
    }

    /** Overwrites the map with that of the values which begin at an offset. */
    void render(double[] values, int offset, double[] map) {
        if (field == null) {
            Arrays.fill(map, 0);
        } else {
            field.synthesize(values, offset + patternCount, step, map);
        }
        double multiple = patternCount == 0 ? 0 : patternStep() * values[offset];
        for (int i = 0; i < map.length; i++) {
            map[i] += prior.constant() + multiple * pattern[i];
        }
    }

    /** The map of a trial's parameters, which have an owner's label in front. */
    double[] of(Map<String, double[]> fitted, String owner) {
        double[] map = new double[pattern.length];
        render(valuesIn(fitted, owner), 0, map);
        return map;
    }

    /** Gives a trial, which was fitted with another map's prior, the values that make the same map with this one. */
    TrialModel takeOver(SmoothMap other, TrialModel trial, String owner) {
        if (field == null || other.field == null || prior.length() == other.prior.length()) {
            return trial;
        }
        double[] smooth = new double[pattern.length];
        other.field.synthesize(other.valuesIn(trial.parameters(), owner), other.patternCount, step, smooth);
        return trial.withParameter(owner + "." + fieldName(), field.coefficientsOf(smooth, step));
    }

    void pullBack(double[] mapGradient, double[] gradient, int offset) {
        if (patternCount > 0) {
            gradient[offset] += patternStep() * Kernels.BEST.dot(mapGradient, pattern);
        }
        if (field != null) {
            field.pullBack(mapGradient, step, gradient, offset + patternCount);
        }
    }

    double priorCost(double[] values, int offset, double weight, double[] gradient) {
        double cost = 0;
        if (patternCount > 0) {
            double precision = weight * Math.pow(patternStep() / prior.patternSigma(), 2);
            gradient[offset] += 2 * precision * values[offset];
            cost = precision * values[offset] * values[offset];
        }
        return field == null
                ? cost
                : cost
                        + field.priorCost(
                                values, offset + patternCount, weight * Math.pow(step / prior.rms(), 2), gradient);
    }

    private double patternStep() {
        return step * PATTERN_STEP;
    }

    private double[] valuesIn(Map<String, double[]> fitted, String owner) {
        return parameters().stream()
                .map(each -> Arrays.copyOf(fitted.getOrDefault(owner + "." + each.name(), new double[0]), each.count()))
                .flatMapToDouble(Arrays::stream)
                .toArray();
    }

    private String patternName() {
        return "white-" + name + "-pattern";
    }

    private String fieldName() {
        return "white-" + name;
    }
}
