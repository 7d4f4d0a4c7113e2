package org.cloister.report.internal;

import java.util.Arrays;
import org.cloister.api.Grid;
import org.cloister.api.Image;

/** An image on a finer grid. Catmull–Rom curves join the pixels and keep their values. */
public final class Enlargement {
    /** A cubic passes through four pixels. */
    private static final int TAPS = 4;

    private final double[][] widenedRows;
    private final int height;

    public Enlargement(Image image, int width, int height) {
        this.height = height;
        Grid grid = image.grid();
        double[] pixels = image.toArray();
        widenedRows = new double[grid.height()][width];
        for (int column = 0; column < width; column++) {
            Stencil stencil = new Stencil(column, width, grid.width());
            for (int row = 0; row < grid.height(); row++) {
                widenedRows[row][column] = stencil.apply(pixels, row * grid.width());
            }
        }
    }

    /** The same in shares of the image's peak. */
    static Enlargement asShares(Image image, int width, int height) {
        double[] pixels = image.toArray();
        double peak = Math.max(Double.MIN_NORMAL, Stretch.peakOf(pixels));
        Arrays.setAll(pixels, i -> pixels[i] / peak);
        return new Enlargement(image.withPixels(pixels), width, height);
    }

    /** Every row in turn. */
    public double[] toArray() {
        double[] row = new double[widenedRows[0].length];
        double[] all = new double[row.length * height];
        for (int up = 0; up < height; up++) {
            fillRow(up, row);
            System.arraycopy(row, 0, all, up * row.length, row.length);
        }
        return all;
    }

    /** One row, from west to east; rows count from the south. */
    public void fillRow(int row, double[] values) {
        Stencil stencil = new Stencil(row, height, widenedRows.length);
        Arrays.fill(values, 0);
        for (int tap = 0; tap < TAPS; tap++) {
            addScaled(stencil.weights[tap], widenedRows[stencil.indices[tap]], values);
        }
    }

    private static void addScaled(double weight, double[] from, double[] to) {
        for (int i = 0; i < to.length; i++) {
            to[i] += weight * from[i];
        }
    }

    /** The old pixels, and their weights, that make one new pixel along an axis. */
    private static final class Stencil {
        final int[] indices = new int[TAPS];
        final double[] weights = new double[TAPS];

        Stencil(int index, int newCount, int oldCount) {
            double position = (index + 0.5) * oldCount / newCount - 0.5;
            for (int tap = 0; tap < TAPS; tap++) {
                int old = (int) Math.floor(position) - 1 + tap;
                double d = Math.abs(position - old);
                indices[tap] = Math.max(0, Math.min(oldCount - 1, old));
                weights[tap] = d < 1 ? (1.5 * d - 2.5) * d * d + 1 : ((2.5 - 0.5 * d) * d - 4) * d + 2;
            }
        }

        double apply(double[] pixels, int rowStart) {
            double sum = 0;
            for (int tap = 0; tap < TAPS; tap++) {
                sum += weights[tap] * pixels[rowStart + indices[tap]];
            }
            return sum;
        }
    }
}
