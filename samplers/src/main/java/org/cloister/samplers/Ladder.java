package org.cloister.samplers;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import org.cloister.numerics.internal.StoredArrays;

/** The rungs' powers β, from zero to one, moved until every pair of neighbours refuses as many swaps. */
final class Ladder {
    /** β is a rung's height to this power, since refusals crowd near zero if the reference is wide. */
    private static final int POWER = 4;

    /** The rungs first move after so many sweeps, and again each time that those have doubled. */
    private static final int FIRST_ROUND = 8;

    /** Added to each chance of refusal, so that no two rungs meet. */
    private static final double LEAST_REFUSAL = 1e-3;

    private double[] heights;
    private double[] refusals;
    private int sweeps;

    Ladder(int top) {
        heights = new double[top + 1];
        Arrays.setAll(heights, rung -> (double) rung / top);
        refusals = new double[top];
    }

    double beta(int rung) {
        return Math.pow(heights[rung], POWER);
    }

    /** Takes the chance of a swap between a rung and the next. */
    void note(int rung, double chance) {
        refusals[rung] += 1 - chance + LEAST_REFUSAL;
    }

    /** Ends a sweep of the warm-up. */
    void learn() {
        sweeps++;
        if (sweeps < FIRST_ROUND || Integer.bitCount(sweeps) > 1) {
            return;
        }
        double each = Arrays.stream(refusals).average().orElseThrow();
        double[] moved = heights.clone();
        int gap = 0;
        double passed = 0;
        for (int rung = 1; rung < refusals.length; rung++) {
            while (passed + refusals[gap] < rung * each) {
                passed += refusals[gap++];
            }
            moved[rung] = heights[gap] + (heights[gap + 1] - heights[gap]) * (rung * each - passed) / refusals[gap];
        }
        heights = moved;
        Arrays.fill(refusals, 0);
    }

    void save(DataOutput state) throws IOException {
        StoredArrays.write(state, heights);
        StoredArrays.write(state, refusals);
        state.writeInt(sweeps);
    }

    void restore(DataInput state) throws IOException {
        heights = StoredArrays.read(state);
        refusals = StoredArrays.read(state);
        sweeps = state.readInt();
    }
}
