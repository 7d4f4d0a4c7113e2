package org.cloister.sky.scattering;

import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.cloister.api.Grid;
import org.cloister.api.Image;

/** A source's visibilities about its own centre, tabulated so that they can be read anywhere. */
final class Template {
    /** A screen that repeats over so many times the source's rms radius has no seam where there is light. */
    private static final double WIDTH_PER_RADIUS = 5;

    /** Cells to a fringe of the whole width, which keeps a line between them good to a percent. */
    private static final int OVERSAMPLING = 4;

    /** The table reaches so many times the longest baseline. Beyond that a fitted image says nothing. */
    private static final double REACH = 1.5;

    /** A wider source is cut off in (u,v), where its refraction is weak anyway. */
    private static final int MOST_CELLS = 96;

    private final double east;
    private final double north;
    private final double widthRadians;
    private final int cells;

    /** By v and then by u, each from −cells to cells. */
    private final double[][] real;

    private final double[][] imaginary;

    private Template(double east, double north, double widthRadians, int cells) {
        this.east = east;
        this.north = north;
        this.widthRadians = widthRadians;
        this.cells = cells;
        real = new double[2 * cells + 1][2 * cells + 1];
        imaginary = new double[2 * cells + 1][2 * cells + 1];
    }

    /** The blur is the rms radius that scattering adds, in radians. */
    static Template of(Image image, double blur, double longestBaseline) {
        Grid grid = image.grid();
        double[] easts = IntStream.range(0, grid.width())
                .mapToDouble(column ->
                        grid.eastRadians(column) + image.header().eastOffset().radians())
                .toArray();
        double[] norths = IntStream.range(0, grid.height())
                .mapToDouble(row ->
                        grid.northRadians(row) + image.header().northOffset().radians())
                .toArray();
        double[] moments = new double[3];
        double flux = image.fluxJy();
        for (int row = 0; row < norths.length; row++) {
            for (int column = 0; column < easts.length; column++) {
                double share = image.pixelJy(column, row) / flux;
                moments[0] += share * easts[column];
                moments[1] += share * norths[row];
                moments[2] += share * (easts[column] * easts[column] + norths[row] * norths[row]);
            }
        }
        double spread = Math.max(0, moments[2] - moments[0] * moments[0] - moments[1] * moments[1]);
        double width = WIDTH_PER_RADIUS * Math.max(Math.sqrt(spread + blur * blur), 1 / longestBaseline);
        Template template = new Template(moments[0], moments[1], width, (int)
                Math.min(MOST_CELLS, Math.ceil(REACH * longestBaseline * width * OVERSAMPLING)));
        template.transform(image, easts, norths);
        return template;
    }

    /** What holds nearly all of the blurred source. */
    double widthRadians() {
        return widthRadians;
    }

    /** What the centre's place adds to the phase, in radians. */
    double phaseOfCentre(double u, double v) {
        return 2 * Math.PI * (u * east + v * north);
    }

    /** A copy that is multiplied by a function of (u,v). */
    Template times(DoubleBinaryOperator kernel) {
        Template product = new Template(east, north, widthRadians, cells);
        for (int j = 0; j < real.length; j++) {
            for (int i = 0; i < real.length; i++) {
                double factor = kernel.applyAsDouble(wavelengths(i), wavelengths(j));
                product.real[j][i] = factor * real[j][i];
                product.imaginary[j][i] = factor * imaginary[j][i];
            }
        }
        return product;
    }

    /** The real and the imaginary part, about the centre; zero beyond the table. */
    double[] about(double u, double v) {
        double x = u * widthRadians * OVERSAMPLING + cells;
        double y = v * widthRadians * OVERSAMPLING + cells;
        return x < 0 || y < 0 || x >= 2 * cells || y >= 2 * cells
                ? new double[2]
                : new double[] {between(real, x, y), between(imaginary, x, y)};
    }

    private static double between(double[][] table, double x, double y) {
        int i = (int) x;
        int j = (int) y;
        double below = table[j][i] + (x - i) * (table[j][i + 1] - table[j][i]);
        double above = table[j + 1][i] + (x - i) * (table[j + 1][i + 1] - table[j + 1][i]);
        return below + (y - j) * (above - below);
    }

    private double wavelengths(int cell) {
        return (cell - cells) / (widthRadians * OVERSAMPLING);
    }

    /** Along the rows, and then across them. */
    private void transform(Image image, double[] easts, double[] norths) {
        double[][] rowReal = new double[norths.length][real.length];
        double[][] rowImaginary = new double[norths.length][real.length];
        for (int i = 0; i < real.length; i++) {
            for (int column = 0; column < easts.length; column++) {
                double phase = 2 * Math.PI * wavelengths(i) * (easts[column] - east);
                double cos = Math.cos(phase);
                double sin = Math.sin(phase);
                for (int row = 0; row < norths.length; row++) {
                    rowReal[row][i] += cos * image.pixelJy(column, row);
                    rowImaginary[row][i] += sin * image.pixelJy(column, row);
                }
            }
        }
        for (int j = 0; j < real.length; j++) {
            for (int row = 0; row < norths.length; row++) {
                double phase = 2 * Math.PI * wavelengths(j) * (norths[row] - north);
                double cos = Math.cos(phase);
                double sin = Math.sin(phase);
                for (int i = 0; i < real.length; i++) {
                    real[j][i] += cos * rowReal[row][i] - sin * rowImaginary[row][i];
                    imaginary[j][i] += sin * rowReal[row][i] + cos * rowImaginary[row][i];
                }
            }
        }
    }
}
