package org.cloister.nfft;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.cloister.api.Grid;
import org.cloister.api.plugin.TransformContext;
import org.cloister.numerics.internal.Kernels;

/**
 * The band of the spectrum that the points reach. A real image has M(−u,−v) = conj M(u,v), so points with u below zero
 * are mirrored and half the plane is enough. The plane has a line for each cell of y, which holds the real parts of the
 * cells of x and then their imaginary parts.
 */
record Layout(Axis x, Axis y) {
    /** The quickest that meets a tolerance. */
    static Layout of(TransformContext context, double tolerance) {
        double mostX = 0;
        double leastY = 0;
        double mostY = 0;
        for (int point = 0; point < context.pointCount(); point++) {
            mostX = Math.max(mostX, foldedX(context, point));
            leastY = Math.min(leastY, foldedY(context, point));
            mostY = Math.max(mostY, foldedY(context, point));
        }
        Grid grid = context.grid();
        List<Layout> layouts = new ArrayList<>();
        for (Axis.Sampling sampling : Axis.Sampling.values()) {
            layouts.add(new Layout(
                    Axis.of(grid.width(), 0, mostX, tolerance, sampling),
                    Axis.of(grid.height(), leastY, mostY, tolerance, sampling)));
        }
        return Collections.min(layouts, Comparator.comparingDouble(layout -> layout.seconds(context.pointCount())));
    }

    /** A rough time for a forward and an adjoint transform. */
    double seconds(int points) {
        return Math.min(MatrixSpectrum.seconds(this), FftSpectrum.seconds(this)) + Interpolator.seconds(this, points);
    }

    /** −1 for a point that is mirrored, and otherwise 1. */
    static int direction(TransformContext context, int point) {
        return aliased(context.turnsPerColumn(point)) < 0 ? -1 : 1;
    }

    /** A point's turns per column, brought into [0, ½]. */
    static double foldedX(TransformContext context, int point) {
        return Math.abs(aliased(context.turnsPerColumn(point)));
    }

    /** A point's turns per row, brought into [−½, ½] and mirrored along with x. */
    static double foldedY(TransformContext context, int point) {
        return direction(context, point) * aliased(context.turnsPerRow(point));
    }

    int lines() {
        return y.cells();
    }

    /** The kernel's width along a line, in whole vectors. */
    int patchCells() {
        return Kernels.roundUp(x.kernel().width(), Kernels.BLOCK);
    }

    /** The number of complex cells in a line, with room for the last patch's padding. */
    int lineLength() {
        return Kernels.roundUp(x.cells() - x.kernel().width() + patchCells(), Kernels.BLOCK);
    }

    private static double aliased(double turns) {
        return turns - Math.rint(turns);
    }
}
