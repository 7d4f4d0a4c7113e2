package org.cloister.numerics.internal;

import static org.cloister.numerics.internal.BatchFft.ENTRY;

import java.util.Arrays;

/**
 * The cosine transform along one axis by an FFT of the same length (Makhoul 1980). The even pixels and then the odd
 * ones backwards have the transform Z, and mode k is w·Z(k) + conj(w)·Z(−k) with w ∝ exp(iπk/2n). That is linear over
 * complex numbers, so a batch takes one real sequence in each real lane and one in each imaginary lane.
 */
final class FftCosines implements CosineAxis {
    /** The tables of {@link SimdEntries#combine}. */
    @SuppressWarnings("ArrayRecordComponent") // It is private, and never compared.
    private record Combination(int[] sources, double[] factors) {
        Combination(int count) {
            this(new int[2 * count], new double[4 * count]);
        }
    }

    private final int length;
    private final int modeCount;
    private final BatchFft fft;

    /** By pixel: its place in a batch before the FFT, and after it. */
    private final int[] placesBefore;

    private final int[] placesAfter;

    private final int[] inOrder;
    private final Combination analysis;
    private final Combination synthesis;

    private final double[] batch;

    /** An entry for each mode, and one of zeros. */
    private final double[] modeEntries;

    private final int[] modePlaces;

    FftCosines(int length, int modeCount) {
        this.length = length;
        this.modeCount = modeCount;
        fft = new MixedRadixFft(length);
        placesBefore = new int[length];
        placesAfter = new int[length];
        for (int pixel = 0; pixel < length; pixel++) {
            int place = pixel % 2 == 0 ? pixel / 2 : length - 1 - pixel / 2;
            placesBefore[pixel] = ENTRY * place;
            placesAfter[pixel] = ENTRY * fft.entryOf(place);
        }
        inOrder = new int[length];
        analysis = new Combination(modeCount);
        synthesis = new Combination(length);
        for (int k = 0; k < length; k++) {
            int mirror = k == 0 ? 0 : length - k;
            inOrder[k] = ENTRY * k;
            synthesis.sources[2 * k] = ENTRY * Math.min(k, modeCount);
            synthesis.sources[2 * k + 1] = ENTRY * Math.min(mirror, modeCount);
            putTurn(k, synthesis.factors, 4 * k);
            putTurn(mirror, synthesis.factors, 4 * k + 2);
            if (k < modeCount) {
                analysis.sources[2 * k] = ENTRY * fft.entryOf(k);
                analysis.sources[2 * k + 1] = ENTRY * fft.entryOf(mirror);
                putTurn(k, analysis.factors, 4 * k);
                putTurn(k, analysis.factors, 4 * k + 2);
            }
        }
        batch = new double[ENTRY * length];
        modeEntries = new double[ENTRY * (modeCount + 1)];
        modePlaces = Arrays.copyOf(inOrder, modeCount);
    }

    @Override
    public void analyzeColumns(Matrix pixels, Matrix modes) {
        int[] rows = new int[modeCount];
        Arrays.setAll(rows, k -> k * modes.columns());
        for (int first = 0; first < pixels.columns(); first += ENTRY) {
            int column = Math.min(first, pixels.columns() - ENTRY);
            for (int row = 0; row < length; row++) {
                System.arraycopy(pixels.data(), pixels.index(row, column), batch, placesBefore[row], ENTRY);
            }
            analyzeBatch(Entries.of(modes.data(), modes.index(0, column), rows));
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
            analyzeBatch(Entries.of(modeEntries, 0, modePlaces));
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

    private void analyzeBatch(Entries modes) {
        fft.transform(batch);
        SimdEntries.combine(batch, analysis.sources(), analysis.factors(), modes);
    }

    private void synthesizeBatch() {
        SimdEntries.combine(modeEntries, synthesis.sources(), synthesis.factors(), Entries.of(batch, 0, inOrder));
        fft.transform(batch);
    }

    /** The real and imaginary parts of w, with the norm; zero beyond the last mode. */
    private void putTurn(int mode, double[] factors, int at) {
        double half = mode < modeCount ? CosineTransform.norm(mode, length) / 2 : 0;
        factors[at] = half * Math.cos(Math.PI * mode / (2 * length));
        factors[at + 1] = half * Math.sin(Math.PI * mode / (2 * length));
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
