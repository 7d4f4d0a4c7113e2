package org.cloister.samplers;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;

/**
 * The latest moves within trajectories, each with the change of the gradient over it. Unlike a scatter about the mean,
 * they are not widened by a chain's drift or by its jumps between modes. Single precision halves their memory.
 */
final class Secants {
    /** Enough for variances to a few percent. A fit's time grows as the cube of the count. */
    private static final int USUAL_COUNT = 600;

    /** Moves and changes take 32 MB at this many values each, and twice that more during a fit. */
    private static final int MOST_VALUES = 4_000_000;

    /** Enough for a rough diagonal, however many parameters there are. */
    private static final int FEWEST = 24;

    private final int size;
    private final int capacity;
    private final Deque<float[]> moves = new ArrayDeque<>();
    private final Deque<float[]> changes = new ArrayDeque<>();

    Secants(int size, int rank) {
        this.size = size;
        capacity = Math.max(FEWEST, Math.min(Math.max(USUAL_COUNT, 2 * rank), MOST_VALUES / Math.max(1, size)));
    }

    /** Leaves out a secant of no length. */
    void add(State from, double[] position, double[] gradient) {
        if (!Arrays.equals(from.position, position)) {
            moves.add(difference(position, from.position));
            changes.add(difference(gradient, from.gradient));
            keepLatest(capacity);
        }
    }

    void keepLatest(int count) {
        while (moves.size() > count) {
            moves.remove();
            changes.remove();
        }
    }

    double[][] moves() {
        return widened(moves);
    }

    double[][] changes() {
        return widened(changes);
    }

    void save(DataOutput state) throws IOException {
        state.writeInt(moves.size());
        write(moves, state);
        write(changes, state);
    }

    void restore(DataInput state) throws IOException {
        int count = state.readInt();
        read(moves, count, state);
        read(changes, count, state);
    }

    private void write(Deque<float[]> vectors, DataOutput state) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(size * Float.BYTES);
        for (float[] vector : vectors) {
            bytes.asFloatBuffer().put(vector);
            state.write(bytes.array());
        }
    }

    private void read(Deque<float[]> vectors, int count, DataInput state) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(size * Float.BYTES);
        for (int k = 0; k < count; k++) {
            state.readFully(bytes.array());
            float[] vector = new float[size];
            bytes.asFloatBuffer().get(vector);
            vectors.add(vector);
        }
    }

    private static float[] difference(double[] a, double[] b) {
        float[] difference = new float[a.length];
        for (int i = 0; i < a.length; i++) {
            difference[i] = (float) (a[i] - b[i]);
        }
        return difference;
    }

    private double[][] widened(Deque<float[]> vectors) {
        return vectors.stream()
                .map(vector -> {
                    double[] wide = new double[size];
                    Arrays.setAll(wide, i -> vector[i]);
                    return wide;
                })
                .toArray(double[][]::new);
    }
}
