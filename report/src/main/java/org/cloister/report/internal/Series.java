package org.cloister.report.internal;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;

/** One named set of points in a {@link Plot}. Points that are not finite are not drawn. */
public final class Series {
    private final String style;
    private final String name;
    private final double[] x;
    private final double[] y;
    private double[] errors = {};
    private List<String> labels = List.of();
    private double[] labelIndices = {};

    private Series(String style, String name, double[] x, double[] y) {
        if (x.length != y.length) {
            throw new IllegalArgumentException(x.length + " x values for " + y.length + " y values");
        }
        this.style = style;
        this.name = name;
        this.x = x;
        this.y = y;
    }

    public static Series points(String name, double[] x, double[] y) {
        return new Series("points", name, x, y);
    }

    public static Series line(String name, double[] x, double[] y) {
        return new Series("line", name, x, y);
    }

    /** The outline of a histogram whose bins are centred on x. */
    public static Series steps(String name, double[] x, double[] y) {
        return new Series("steps", name, x, y);
    }

    /** Gives each point a bar from y − error to y + error. */
    public Series errors(double[] halfLengths) {
        errors = halfLengths;
        return this;
    }

    /** Names each point, for the reader who hovers over it. */
    public Series labels(IntFunction<String> labelOfPoint) {
        Map<String, Integer> distinct = new LinkedHashMap<>();
        labelIndices = new double[x.length];
        for (int i = 0; i < x.length; i++) {
            String label = labelOfPoint.apply(i);
            distinct.putIfAbsent(label, distinct.size());
            labelIndices[i] = requireNonNull(distinct.get(label));
        }
        labels = List.copyOf(distinct.keySet());
        return this;
    }

    Map<String, Object> values() {
        return Map.of(
                "style", style,
                "name", name,
                "x", Column.encode(x),
                "y", Column.encode(y),
                "errors", Column.encode(errors),
                "labels", labels,
                "labelIndices", Column.encode(labelIndices));
    }
}
