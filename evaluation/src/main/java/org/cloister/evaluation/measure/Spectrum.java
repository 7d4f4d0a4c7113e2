package org.cloister.evaluation.measure;

import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.cloister.api.Angle;
import org.cloister.api.Beam;
import org.cloister.api.Grid;
import org.cloister.api.Image;
import org.jtransforms.fft.DoubleFFT_1D;

/** The discrete Fourier transform of an image that was put in the corner of a larger square of zeros. */
final class Spectrum {
    private final Grid frame;
    private final int size;

    /** Real and imaginary parts in turn, by eastward frequency and then by northward frequency. */
    private final double[] values;

    private Spectrum(Grid frame, double[] values) {
        this.frame = frame;
        this.size = frame.width();
        this.values = values;
    }

    /** A square frame of at least so many pixels across, in a size that transforms quickly. */
    static Grid frame(int leastSize, Angle pixelSize) {
        int size = IntStream.iterate(Math.max(2, leastSize), n -> n + 1)
                .filter(Spectrum::isSmooth)
                .findFirst()
                .orElseThrow();
        return Grid.of(size, size, pixelSize);
    }

    static Spectrum of(Image image, Grid frame) {
        Grid grid = image.grid();
        double[] values = new double[2 * frame.size()];
        for (int row = 0; row < grid.height(); row++) {
            for (int column = 0; column < grid.width(); column++) {
                values[2 * (row * frame.width() + column)] = image.pixelJy(column, row);
            }
        }
        DoubleFFT_1D fft = new DoubleFFT_1D(frame.width());
        transform(values, frame.width(), grid.height(), start -> fft.complexForward(values, start));
        return new Spectrum(frame, values);
    }

    Spectrum blurredBy(Beam beam) {
        if (beam.major().radians() == 0 && beam.minor().radians() == 0) {
            return this;
        }
        // The taper is exp(a·u² + b·u·v + c·v²), so three of its moments give all of it without trigonometry.
        Covariance spread = Covariance.of(beam);
        double scale = -2 * Math.pow(Math.PI / frame.fieldOfView().radians(), 2);
        double[] blurred = new double[values.length];
        for (int x = 0; x < size; x++) {
            for (int y = 0; y < size; y++) {
                double exponent = scale * spread.along(frequency(x), frequency(y));
                if (exponent > Beams.NEGLIGIBLE_EXPONENT) {
                    int i = 2 * (x * size + y);
                    double taper = Math.exp(exponent);
                    blurred[i] = taper * values[i];
                    blurred[i + 1] = taper * values[i + 1];
                }
            }
        }
        return new Spectrum(frame, blurred);
    }

    /** The spectrum of the image moved by so many pixels; what leaves on one side comes in on the other. */
    Spectrum movedBy(double columns, double rows) {
        double[] east = phasors(-columns);
        double[] north = phasors(-rows);
        double[] moved = new double[values.length];
        for (int x = 0; x < 2 * size; x += 2) {
            for (int y = 0; y < 2 * size; y += 2) {
                double cos = east[x] * north[y] - east[x + 1] * north[y + 1];
                double sin = east[x] * north[y + 1] + east[x + 1] * north[y];
                int i = x * size + y;
                moved[i] = values[i] * cos - values[i + 1] * sin;
                moved[i + 1] = values[i] * sin + values[i + 1] * cos;
            }
        }
        return new Spectrum(frame, moved);
    }

    /** The spectrum of the cross-correlation, which peaks at the move that puts the other image on this one. */
    Spectrum timesConjugateOf(Spectrum other) {
        double[] product = new double[values.length];
        for (int i = 0; i < values.length; i += 2) {
            product[i] = values[i] * other.values[i] + values[i + 1] * other.values[i + 1];
            product[i + 1] = values[i + 1] * other.values[i] - values[i] * other.values[i + 1];
        }
        return new Spectrum(frame, product);
    }

    /** The sum over pixels of the two images' product, by Parseval's theorem. */
    double dot(Spectrum other) {
        double sum = 0;
        for (int i = 0; i < values.length; i++) {
            sum += values[i] * other.values[i];
        }
        return sum / frame.size();
    }

    /** The whole frame's pixels, row by row. */
    double[] toPixels() {
        double[] work = values.clone();
        DoubleFFT_1D fft = new DoubleFFT_1D(size);
        transform(work, size, size, start -> fft.complexInverse(work, start, false));
        double[] pixels = new double[frame.size()];
        Arrays.setAll(pixels, i -> work[2 * i] / frame.size());
        return pixels;
    }

    /** The column and the row, to a fraction of a pixel and within half a frame of zero, where the image peaks. */
    double[] peak() {
        double[] pixels = toPixels();
        int best = 0;
        for (int i = 1; i < pixels.length; i++) {
            best = pixels[i] > pixels[best] ? i : best;
        }
        double[] peak = {frequency(best % size), frequency(best / size)};
        for (double step = 0.5; step > 0.003; step /= 2) {
            peak = highestAround(peak, step);
        }
        return peak;
    }

    /** The highest of the nine points around a place. The sum over frequencies splits into one for each axis. */
    private double[] highestAround(double[] place, double step) {
        double[] best = place;
        double highest = Double.NEGATIVE_INFINITY;
        for (double row : new double[] {place[1], place[1] - step, place[1] + step}) {
            double[] line = sumNorthward(phasors(row));
            for (double column : new double[] {place[0], place[0] - step, place[0] + step}) {
                double[] east = phasors(column);
                double value = 0;
                for (int x = 0; x < line.length; x += 2) {
                    value += line[x] * east[x] - line[x + 1] * east[x + 1];
                }
                if (value > highest) {
                    highest = value;
                    best = new double[] {column, row};
                }
            }
        }
        return best;
    }

    /** A real image's negative eastward frequencies mirror the positive ones, which therefore count twice. */
    private double[] sumNorthward(double[] north) {
        double[] line = new double[2 * (size / 2 + 1)];
        for (int x = 0; x < line.length; x += 2) {
            double real = 0;
            double imaginary = 0;
            for (int y = 0; y < 2 * size; y += 2) {
                int i = x * size + y;
                real += values[i] * north[y] - values[i + 1] * north[y + 1];
                imaginary += values[i] * north[y + 1] + values[i + 1] * north[y];
            }
            int copies = x == 0 || x == size ? 1 : 2;
            line[x] = copies * real;
            line[x + 1] = copies * imaginary;
        }
        return line;
    }

    /** exp(2πi · frequency · position / size) for each frequency. */
    private double[] phasors(double position) {
        double[] phasors = new double[2 * size];
        for (int i = 0; i < size; i++) {
            double phase = 2 * Math.PI * frequency(i) * position / size;
            phasors[2 * i] = Math.cos(phase);
            phasors[2 * i + 1] = Math.sin(phase);
        }
        return phasors;
    }

    private int frequency(int index) {
        return 2 * index < size ? index : index - size;
    }

    /** Rows, a transpose, rows again. The library's own 2-D transform would start threads that outlive the call. */
    private static void transform(double[] values, int size, int filledRows, IntConsumer rowAt) {
        IntStream.range(0, filledRows).forEach(row -> rowAt.accept(2 * row * size));
        for (int row = 0; row < size; row++) {
            for (int column = 0; column < row; column++) {
                swap(values, 2 * (row * size + column), 2 * (column * size + row));
                swap(values, 2 * (row * size + column) + 1, 2 * (column * size + row) + 1);
            }
        }
        IntStream.range(0, size).forEach(row -> rowAt.accept(2 * row * size));
    }

    private static void swap(double[] values, int i, int j) {
        double kept = values[i];
        values[i] = values[j];
        values[j] = kept;
    }

    private static boolean isSmooth(int number) {
        int rest = number;
        for (int factor : new int[] {2, 3, 5}) {
            while (rest % factor == 0) {
                rest /= factor;
            }
        }
        return rest == 1;
    }
}
