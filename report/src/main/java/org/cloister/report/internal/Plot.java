package org.cloister.report.internal;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A chart that the reader can hover over, zoom into and export. Series take their colours in order. */
public final class Plot {
    private final String title;
    private final String xLabel;
    private final String yLabel;
    private final List<Series> series = new ArrayList<>();
    private final Set<String> traits = new LinkedHashSet<>();
    private List<String> categories = List.of();
    private double guide = Double.NaN;
    private String note = "";

    /** The labels should carry their units, as in {@code Amplitude (Jy)}. */
    public Plot(String title, String xLabel, String yLabel) {
        this.title = title;
        this.xLabel = xLabel;
        this.yLabel = yLabel;
    }

    public Plot add(Series added) {
        series.add(added);
        return this;
    }

    /** A sentence or two under the chart. */
    public Plot note(String text) {
        note = text;
        return this;
    }

    /** Names the positions x = 0, 1, 2… */
    public Plot categories(List<String> names) {
        categories = List.copyOf(names);
        return this;
    }

    /** Draws a dashed line at the y that is expected. */
    public Plot guide(double y) {
        guide = y;
        return this;
    }

    /** Starts y at zero, and lets the reader switch to a log scale. */
    public Plot fromZero() {
        traits.add("from-zero");
        return this;
    }

    /** Starts with y on a log scale, which the reader can switch off. */
    public Plot logY() {
        traits.add("log");
        return fromZero();
    }

    /** Gives both axes one scale, with x rising to the left as east does on the sky. */
    public Plot skyAxes() {
        traits.add("sky");
        return this;
    }

    /** Gives both axes one scale, as the complex plane has. */
    public Plot equalAxes() {
        traits.add("equal");
        return this;
    }

    /** Declares that x is in hours, so that the reader can pick one night of several. */
    public Plot overHours() {
        traits.add("time");
        return this;
    }

    /** Also draws every point at (−x, −y). */
    public Plot mirrored() {
        traits.add("mirrored");
        return this;
    }

    String title() {
        return title;
    }

    Map<String, Object> values() {
        return Map.of(
                "title", title,
                "xLabel", xLabel,
                "yLabel", yLabel,
                "series", series,
                "traits", String.join(" ", traits),
                "categories", categories,
                "guide", guide,
                "note", note);
    }
}
