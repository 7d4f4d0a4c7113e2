package org.cloister.numerics.internal;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.cloister.numerics.internal.BatchFft.ENTRY;
import static org.cloister.numerics.internal.Simd.LANES;
import static org.cloister.numerics.internal.Simd.SPECIES;

import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;

/**
 * The cosine transform along one axis by an FFT of the same length (Makhoul 1980). The even pixels and then the odd
 * ones backwards have the transform Z, and mode k is w·Z(k) + conj(w)·Z(−k) with w ∝ exp(iπk/2n). That is linear over
 * complex numbers, so a batch takes one real sequence in each real lane and one in each imaginary lane.
 */
final class SimdCosines implements CosineAxis {
    private static final int IMAGINARY = Kernels.BLOCK;

    private final int length;
    private final int modeCount;
    private final BatchFft fft;

    /** By pixel: its place in a batch before the FFT, and after it. */
    private final int[] placesBefore;

    private final int[] placesAfter;

    /** By mode: the real and imaginary parts of w, with the norm. One more is zero. */
    private final double[] turns;

    private final double[] batch;

    /** An entry for each mode, and one of zeros. */
    private final double[] modeEntries;

    private final int[] modePlaces;

    SimdCosines(int length, int modeCount) {
        this.length = length;
        this.modeCount = modeCount;
        fft = new SimdFft(length);
        placesBefore = new int[length];
        placesAfter = new int[length];
        for (int pixel = 0; pixel < length; pixel++) {
            int place = pixel % 2 == 0 ? pixel / 2 : length - 1 - pixel / 2;
            placesBefore[pixel] = ENTRY * place;
            placesAfter[pixel] = ENTRY * fft.entryOf(place);
        }
        turns = new double[2 * modeCount + 2];
        for (int k = 0; k < modeCount; k++) {
            double half = CosineTransform.norm(k, length) / 2;
            turns[2 * k] = half * Math.cos(Math.PI * k / (2 * length));
            turns[2 * k + 1] = half * Math.sin(Math.PI * k / (2 * length));
        }
        batch = new double[ENTRY * length];
        modeEntries = new double[ENTRY * (modeCount + 1)];
        modePlaces = new int[modeCount];
        Arrays.setAll(modePlaces, k -> ENTRY * k);
    }

    @Override
    public void analyzeColumns(Matrix pixels, Matrix modes) {
        for (int first = 0; first < pixels.columns(); first += ENTRY) {
            int column = Math.min(first, pixels.columns() - ENTRY);
            for (int row = 0; row < length; row++) {
                System.arraycopy(pixels.data(), pixels.index(row, column), batch, placesBefore[row], ENTRY);
            }
            analyzeBatch(modes.data(), column, modes.columns());
        }
    }

    @Override
    public void synthesizeColumns(Matrix modes, Matrix pixels) {
        for (int first = 0; first < pixels.columns(); first += ENTRY) {
            int column = Math.min(first, pixels.columns() - ENTRY);
            for (int k = 0; k < modeCount; k++) {
                System.arraycopy(modes.data(), modes.index(k, column), modeEntries, modePlaces[k], ENTRY);
            }
            synthesizeBatch();
            for (int row = 0; row < length; row++) {
                System.arraycopy(batch, placesAfter[row], pixels.data(), pixels.index(row, column), ENTRY);
            }
        }
    }

    @Override
    public void analyzeRows(Matrix pixels, Matrix modes) {
        for (int first = 0; first < pixels.rows(); first += ENTRY) {
            int row = Math.min(first, pixels.rows() - ENTRY);
            gatherRows(pixels, row, placesBefore, batch);
            analyzeBatch(modeEntries, 0, ENTRY);
            scatterRows(modeEntries, modePlaces, modes, row);
        }
    }

    @Override
    public void synthesizeRows(Matrix modes, Matrix pixels) {
        for (int first = 0; first < pixels.rows(); first += ENTRY) {
            int row = Math.min(first, pixels.rows() - ENTRY);
            gatherRows(modes, row, modePlaces, modeEntries);
            synthesizeBatch();
            scatterRows(batch, placesAfter, pixels, row);
        }
    }

    private void analyzeBatch(double[] modes, int first, int stride) {
        fft.transform(batch);
        for (int k = 0; k < modeCount; k++) {
            int mirror = ENTRY * fft.entryOf(k == 0 ? 0 : length - k);
            combine(batch, ENTRY * fft.entryOf(k), mirror, k, k, modes, first + k * stride);
        }
    }

    private void synthesizeBatch() {
        for (int j = 0; j < length; j++) {
            int k = Math.min(j, modeCount);
            int mirror = Math.min(j == 0 ? 0 : length - j, modeCount);
            combine(modeEntries, ENTRY * k, ENTRY * mirror, k, mirror, batch, ENTRY * j);
        }
        fft.transform(batch);
    }

    /** result = w(mode) · one + conj(w(otherMode)) · other, for whole entries. */
    private void combine(double[] entries, int one, int other, int mode, int otherMode, double[] result, int at) {
        DoubleVector cos = broadcast(SPECIES, turns[2 * mode]);
        DoubleVector sin = broadcast(SPECIES, turns[2 * mode + 1]);
        DoubleVector otherCos = broadcast(SPECIES, turns[2 * otherMode]);
        DoubleVector otherSin = broadcast(SPECIES, turns[2 * otherMode + 1]);
        for (int lane = 0; lane < Kernels.BLOCK; lane += LANES) {
            DoubleVector real = fromArray(SPECIES, entries, one + lane);
            DoubleVector imaginary = fromArray(SPECIES, entries, one + IMAGINARY + lane);
            DoubleVector otherReal = fromArray(SPECIES, entries, other + lane);
            DoubleVector otherImaginary = fromArray(SPECIES, entries, other + IMAGINARY + lane);
            real.fma(cos, otherReal.fma(otherCos, otherImaginary.mul(otherSin)))
                    .sub(imaginary.mul(sin))
                    .intoArray(result, at + lane);
            real.fma(sin, imaginary.fma(cos, otherImaginary.mul(otherCos)))
                    .sub(otherReal.mul(otherSin))
                    .intoArray(result, at + IMAGINARY + lane);
        }
    }

    /** Four rows at a time, so that each line of the cache is written in few visits. */
    private static void gatherRows(Matrix from, int firstRow, int[] places, double[] entries) {
        double[] data = from.data();
        int width = from.columns();
        for (int lane = 0; lane < ENTRY; lane += 4) {
            int start = from.index(firstRow + lane, 0);
            for (int i = 0; i < places.length; i++) {
                int at = places[i] + lane;
                entries[at] = data[start + i];
                entries[at + 1] = data[start + width + i];
                entries[at + 2] = data[start + 2 * width + i];
                entries[at + 3] = data[start + 3 * width + i];
            }
        }
    }

    private static void scatterRows(double[] entries, int[] places, Matrix to, int firstRow) {
        double[] data = to.data();
        int width = to.columns();
        for (int lane = 0; lane < ENTRY; lane += 4) {
            int start = to.index(firstRow + lane, 0);
            for (int i = 0; i < places.length; i++) {
                int at = places[i] + lane;
                data[start + i] = entries[at];
                data[start + width + i] = entries[at + 1];
                data[start + 2 * width + i] = entries[at + 2];
                data[start + 3 * width + i] = entries[at + 3];
            }
        }
    }
}
