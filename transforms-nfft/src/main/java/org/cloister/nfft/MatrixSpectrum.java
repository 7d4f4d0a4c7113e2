package org.cloister.nfft;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.cloister.numerics.internal.FoldedImage;
import org.cloister.numerics.internal.Kernels;
import org.cloister.numerics.internal.Matrix;

/**
 * The band as thin matrix products, which beats an FFT when the image oversamples the data, as is usual. Each part of
 * the folded image meets only cosines or only sines along each axis, and those of negative cells follow by symmetry.
 */
final class MatrixSpectrum {
    /** This and the next are rough costs, for choosing between this and the FFT. */
    private static final double SECONDS_PER_MULTIPLY_ADD = Kernels.BEST.isSimd() ? 1e-10 : 4e-10;

    private static final double SECONDS_PER_PIXEL = 2e-9;

    private final Kernels kernels;
    private final Layout layout;
    private final FoldedImage image;
    private final Part evenEven;
    private final Part evenOdd;
    private final Part oddEven;
    private final Part oddOdd;
    private final List<Part> parts;

    /** One part transformed along x only. */
    private final Matrix halfway;

    /** Cosines or sines times the kernel's correction, as a row for each mode and as a column for each. */
    private record Waves(Matrix rows, Matrix columns) {
        static Waves of(Axis axis, int modes, int columns, DoubleUnaryOperator wave) {
            int half = FoldedImage.half(axis.pixels());
            double[] corrections = axis.corrections(half, i -> FoldedImage.distance(i, axis.pixels()));
            Matrix rows = Matrix.zeros(modes, columns);
            for (int mode = 0; mode < modes; mode++) {
                for (int i = 0; i < half; i++) {
                    double phase = 2 * Math.PI * mode * FoldedImage.distance(i, axis.pixels()) / axis.period();
                    rows.set(
                            mode, i, FoldedImage.weight(i, axis.pixels()) * corrections[i] * wave.applyAsDouble(phase));
                }
            }
            return new Waves(rows, rows.transposed());
        }
    }

    private record Part(Matrix pixels, Waves x, Waves y, Matrix modes) {
        Part(Matrix pixels, Waves x, Waves y) {
            this(pixels, x, y, Matrix.zeros(y.rows().rows(), x.rows().rows()));
        }
    }

    MatrixSpectrum(Layout layout, Kernels kernels) {
        this.kernels = kernels;
        this.layout = layout;
        image = new FoldedImage(layout.x().pixels(), layout.y().pixels());
        Waves cosX = Waves.of(layout.x(), modesAcross(layout), image.evenEven.columns(), Math::cos);
        Waves sinX = Waves.of(layout.x(), modesAcross(layout), image.evenEven.columns(), Math::sin);
        Waves cosY = Waves.of(layout.y(), layout.y().modes(), image.evenEven.rows(), Math::cos);
        Waves sinY = Waves.of(layout.y(), layout.y().modes(), image.evenEven.rows(), Math::sin);
        evenEven = new Part(image.evenEven, cosX, cosY);
        evenOdd = new Part(image.evenOdd, cosX, sinY);
        oddEven = new Part(image.oddEven, sinX, cosY);
        oddOdd = new Part(image.oddOdd, sinX, sinY);
        parts = List.of(evenEven, evenOdd, oddEven, oddOdd);
        halfway = Matrix.zeros(image.evenEven.rows(), modesAcross(layout));
    }

    static double seconds(Layout layout) {
        double multiplyAdds = 2.0
                * modesAcross(layout)
                * (layout.x().pixels() + 2.0 * layout.y().modes());
        return layout.y().pixels()
                * (SECONDS_PER_MULTIPLY_ADD * multiplyAdds
                        + SECONDS_PER_PIXEL * layout.x().pixels());
    }

    private static int modesAcross(Layout layout) {
        return Kernels.roundUp(layout.x().modes(), Kernels.BLOCK);
    }

    /** Overwrites the plane with Σ pixel · correction · exp(+i · phase) in each cell. */
    void forward(double[] pixels, double[] plane) {
        image.fold(pixels);
        for (Part part : parts) {
            kernels.multiply(part.pixels(), part.x().columns(), halfway);
            kernels.multiply(part.y().rows(), halfway, part.modes());
        }
        Arrays.fill(plane, 0);
        for (int line = 0; line < layout.lines(); line++) {
            unfoldLine(line, plane);
        }
    }

    /** Adds the transpose to the pixels. */
    void adjoint(double[] plane, double[] pixels) {
        parts.forEach(part -> part.modes().clear());
        for (int line = 0; line < layout.lines(); line++) {
            foldLine(line, plane);
        }
        for (Part part : parts) {
            kernels.multiply(part.y().columns(), part.modes(), halfway);
            kernels.multiply(halfway, part.x().rows(), part.pixels());
        }
        image.unfoldInto(pixels);
    }

    private void unfoldLine(int line, double[] plane) {
        int east = layout.x().firstCell() + line;
        for (int cell = 0; cell < layout.y().cells(); cell++) {
            int north = layout.y().firstCell() + cell;
            int mode = evenEven.modes().index(Math.abs(north), Math.abs(east));
            int at = 2 * line * layout.lineLength() + cell;
            plane[at] = evenEven.modes().data()[mode]
                    - sign(east) * sign(north) * oddOdd.modes().data()[mode];
            plane[at + layout.lineLength()] = sign(north) * evenOdd.modes().data()[mode]
                    + sign(east) * oddEven.modes().data()[mode];
        }
    }

    private void foldLine(int line, double[] plane) {
        int east = layout.x().firstCell() + line;
        for (int cell = 0; cell < layout.y().cells(); cell++) {
            int north = layout.y().firstCell() + cell;
            int mode = evenEven.modes().index(Math.abs(north), Math.abs(east));
            int at = 2 * line * layout.lineLength() + cell;
            evenEven.modes().data()[mode] += plane[at];
            oddOdd.modes().data()[mode] -= sign(east) * sign(north) * plane[at];
            evenOdd.modes().data()[mode] += sign(north) * plane[at + layout.lineLength()];
            oddEven.modes().data()[mode] += sign(east) * plane[at + layout.lineLength()];
        }
    }

    private static double sign(int cell) {
        return cell < 0 ? -1 : 1;
    }
}
