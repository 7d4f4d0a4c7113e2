package org.cloister.nfft;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.cloister.api.plugin.TransformContext;
import org.cloister.numerics.internal.Kernels;

/**
 * The band of the spectrum that the points reach. A real image has M(−u,−v) = conj M(u,v), so points with v below zero
 * are mirrored and half the plane is enough. The plane has a line for each cell of x, which holds the real parts of the
 * cells of y and then their imaginary parts.
 */
record Layout(Axis x, Axis y) {
    /**
     * A kernel's width in whole tiles, and the least oversampling for it. Below that it is so steep that dividing by
     * its transform amplifies rounding errors.
     */
    private record Width(int cells, double leastOversampling) {}

    private static final List<Width> WIDTHS =
            List.of(new Width(Kernels.BLOCK, 1.25), new Width(2 * Kernels.BLOCK, 1.5));

    /** A period is a power of two, or else may also have a factor of five or three. */
    private static final int[] MOST_FACTORS = {4, 6};

    /** The quickest that meets a tolerance. */
    static Layout of(TransformContext context, double tolerance) {
        double leastX = 0;
        double mostX = 0;
        double mostY = 0;
        for (int point = 0; point < context.pointCount(); point++) {
            leastX = Math.min(leastX, foldedX(context, point));
            mostX = Math.max(mostX, foldedX(context, point));
            mostY = Math.max(mostY, foldedY(context, point));
        }
        int columns = context.grid().width();
        int rows = context.grid().height();
        List<Layout> layouts = new ArrayList<>();
        for (Width width : WIDTHS) {
            double needed =
                    Math.max(width.leastOversampling(), GriddingKernel.oversamplingFor(width.cells(), tolerance));
            if (needed <= GriddingKernel.MOST_USEFUL_OVERSAMPLING) {
                for (int factor : MOST_FACTORS) {
                    layouts.add(new Layout(
                            Axis.of(columns, Axis.periodFor(columns, needed, factor), leastX, mostX, width.cells()),
                            Axis.of(rows, Axis.periodFor(rows, needed, factor), 0, mostY, width.cells())));
                }
            }
        }
        return Collections.min(layouts, Comparator.comparingDouble(layout -> layout.seconds(context.pointCount())));
    }

    /** A rough time for a forward and an adjoint transform. */
    double seconds(int points) {
        return Math.min(MatrixSpectrum.seconds(this), FftSpectrum.seconds(this)) + Interpolator.seconds(this, points);
    }

    /** −1 for a point that is mirrored, and otherwise 1. */
    static int direction(TransformContext context, int point) {
        return aliased(context.turnsPerRow(point)) < 0 ? -1 : 1;
    }

    /** A point's turns per column, brought into [−½, ½] and mirrored along with y. */
    static double foldedX(TransformContext context, int point) {
        return direction(context, point) * aliased(context.turnsPerColumn(point));
    }

    /** A point's turns per row, brought into [0, ½]. */
    static double foldedY(TransformContext context, int point) {
        return Math.abs(aliased(context.turnsPerRow(point)));
    }

    int lines() {
        return x.cells();
    }

    int kernelWidth() {
        return x.kernel().width();
    }

    /** The number of complex cells in a line, in whole blocks. */
    int lineLength() {
        return Kernels.roundUp(y.cells(), Kernels.BLOCK);
    }

    private static double aliased(double turns) {
        return turns - Math.rint(turns);
    }
}
