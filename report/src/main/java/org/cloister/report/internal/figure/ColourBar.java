package org.cloister.report.internal.figure;

import java.util.ArrayList;
import java.util.List;

/** A shading's colours with their numbers and their label. Lengths are in points. */
record ColourBar(Drawing drawing, Shading shading) {
    /** From the panel to the far side of a level bar's label. */
    static final double DEPTH_ABOVE = 33;

    private static final double GAP = 4;
    private static final double THICKNESS = 6;
    private static final double TICK = 2;

    /** Between the numbers of an upright bar, and of a level one. */
    private static final double LEAST_GAP_BESIDE = 15;

    private static final double LEAST_GAP_ABOVE = 22;

    /** From the panel to the far side of the label, for an upright bar of a length. */
    double depthBeside(double length) {
        return GAP + THICKNESS + TICK + numbersWidth(length) + 2 * Drawing.TEXT_SIZE;
    }

    /** The label may be longer than the bar. */
    double labelLength() {
        return drawing.width(shading.label());
    }

    void drawBeside(Drawing.Box panel) {
        Drawing.Box bar = new Drawing.Box(panel.right() + GAP, panel.top(), THICKNESS, panel.height());
        drawing.raster(shading.ramp(true), bar);
        List<double[]> lines = new ArrayList<>(List.of(bar.outline()));
        for (double value : ticksBeside(bar.height())) {
            double y = bar.bottom() - bar.height() * shading.level(value / shading.factor());
            lines.add(new double[] {bar.right(), y, bar.right() + TICK, y});
            drawing.text(shading.text(value), bar.right() + 2 * TICK, y, 0, Drawing.BLACK);
        }
        drawing.stroke(lines, SkyPanel.LINE, Drawing.BLACK);
        drawing.textUpwards(
                shading.label(),
                panel.right() + depthBeside(bar.height()) - 0.8 * Drawing.TEXT_SIZE,
                bar.top() + bar.height() / 2);
    }

    void drawAbove(Drawing.Box panel) {
        Drawing.Box bar = new Drawing.Box(panel.left(), panel.top() - GAP - THICKNESS, panel.width(), THICKNESS);
        drawing.raster(shading.ramp(false), bar);
        List<double[]> lines = new ArrayList<>(List.of(bar.outline()));
        for (double value : shading.ticks(LEAST_GAP_ABOVE / bar.width())) {
            double x = bar.left() + bar.width() * shading.level(value / shading.factor());
            lines.add(new double[] {x, bar.top(), x, bar.top() - TICK});
            drawing.text(shading.text(value), x, bar.top() - Drawing.TEXT_SIZE + 1, 0.5, Drawing.BLACK);
        }
        drawing.stroke(lines, SkyPanel.LINE, Drawing.BLACK);
        drawing.text(
                shading.label(),
                bar.left() + bar.width() / 2,
                panel.top() - DEPTH_ABOVE + Drawing.TEXT_SIZE / 2 + 1,
                0.5,
                Drawing.BLACK);
    }

    private List<Double> ticksBeside(double length) {
        return shading.ticks(Math.max(LEAST_GAP_BESIDE / length, 0.1));
    }

    private double numbersWidth(double length) {
        return ticksBeside(length).stream()
                .mapToDouble(value -> drawing.width(shading.text(value)))
                .max()
                .orElse(0);
    }
}
