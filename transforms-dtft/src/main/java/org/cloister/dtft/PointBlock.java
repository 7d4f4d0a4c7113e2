package org.cloister.dtft;

import org.cloister.api.Grid;
import org.cloister.api.plugin.TransformContext;
import org.cloister.numerics.internal.FoldedImage;
import org.cloister.numerics.internal.Matrix;

/** The cosines and sines of a few points along each folded axis. A block's tables fit in the cache together. */
final class PointBlock {
    /** A multiple of every vector's width. For 128 pixels across, a block's tables take about 200 kB. */
    static final int SIZE = 64;

    /** One row for each folded column or row of the image, and one column for each point. */
    final Matrix cosX;

    final Matrix sinX;
    final Matrix cosY;
    final Matrix sinY;

    /** The same as {@link #cosX} and {@link #sinX} with one row for each point, as the adjoint reads them. */
    final Matrix cosXByPoint;

    final Matrix sinXByPoint;

    /** Points past the last are left as zeros. */
    PointBlock(TransformContext context, int firstPoint) {
        Grid grid = context.grid();
        cosX = Matrix.zeros(FoldedImage.half(grid.width()), SIZE);
        sinX = Matrix.zeros(cosX.rows(), SIZE);
        cosY = Matrix.zeros(FoldedImage.half(grid.height()), SIZE);
        sinY = Matrix.zeros(cosY.rows(), SIZE);
        cosXByPoint = Matrix.zeros(SIZE, FoldedImage.paddedHalf(grid.width()));
        sinXByPoint = Matrix.zeros(SIZE, FoldedImage.paddedHalf(grid.width()));
        for (int point = 0; point < Math.min(SIZE, context.pointCount() - firstPoint); point++) {
            tabulate(context.turnsPerColumn(firstPoint + point), grid.width(), point, cosX, sinX);
            tabulate(context.turnsPerRow(firstPoint + point), grid.height(), point, cosY, sinY);
            for (int x = 0; x < cosX.rows(); x++) {
                cosXByPoint.set(point, x, cosX.get(x, point));
                sinXByPoint.set(point, x, sinX.get(x, point));
            }
        }
    }

    private static void tabulate(double turnsPerPixel, int pixels, int point, Matrix cosines, Matrix sines) {
        for (int i = 0; i < cosines.rows(); i++) {
            double turns = turnsPerPixel * FoldedImage.distance(i, pixels);
            double phase = 2 * Math.PI * (turns - Math.rint(turns));
            cosines.set(i, point, FoldedImage.weight(i, pixels) * Math.cos(phase));
            sines.set(i, point, Math.sin(phase));
        }
    }
}
