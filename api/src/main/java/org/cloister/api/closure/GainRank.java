package org.cloister.api.closure;

import java.util.stream.IntStream;

/**
 * Tells whether station gains can absorb a new baseline, so that it holds no closure information. Phases absorb the
 * baselines of a spanning forest. Amplitudes also absorb one per connected part that closes a loop of odd length.
 */
final class GainRank {
    private final Loop loop;
    private final int[] parts;
    private final boolean[] sides;
    private final boolean[] hasOddLoop;

    GainRank(Loop loop, int vertexCount) {
        this.loop = loop;
        parts = IntStream.range(0, vertexCount).toArray();
        sides = new boolean[vertexCount];
        hasOddLoop = new boolean[vertexCount];
    }

    /** Adds a baseline, and says whether the gains absorb it. */
    boolean absorbs(int a, int b) {
        int part = parts[a];
        int other = parts[b];
        boolean sameSide = sides[a] == sides[b];
        if (part == other) {
            boolean firstOddLoop = loop == Loop.QUADRANGLE && sameSide && !hasOddLoop[part];
            hasOddLoop[part] |= firstOddLoop;
            return firstOddLoop;
        }
        boolean absorbed = !(hasOddLoop[part] && hasOddLoop[other]);
        hasOddLoop[part] |= hasOddLoop[other];
        for (int vertex = 0; vertex < parts.length; vertex++) {
            if (parts[vertex] == other) {
                parts[vertex] = part;
                sides[vertex] ^= sameSide;
            }
        }
        return absorbed;
    }
}
