package org.cloister.api.closure;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Chooses independent loops of one slot that span all of its loops, those with the best weakest baseline first.
 *
 * <p>Baselines are added from the least noisy. The best loop that a new baseline closes is always independent, since
 * no earlier loop has that baseline. A baseline that holds closure information but closes no loop leaves a
 * <em>blind spot</em>: a pattern of baseline errors that is no gain, and that no chosen loop sees. Only while there
 * are blind spots do further loops need a test, so the work stays near one step per baseline.
 */
final class MinimalLoops {
    /** Finds every quadrangle of up to ten stations, and a good one in a larger array. */
    private static final int REACH = 8;

    /** Patterns are kept modulo a prime, which makes the rank exact. */
    private static final long PRIME = Integer.MAX_VALUE;

    private final BaselineGraph graph;
    private final Loop loop;
    private final List<int[]> chosen = new ArrayList<>();
    private final List<int[]> blindSpots = new ArrayList<>();

    private MinimalLoops(BaselineGraph graph, Loop loop) {
        this.graph = graph;
        this.loop = loop;
    }

    /** Connects the graph's edges and returns the corners of each chosen loop. */
    static List<int[]> of(BaselineGraph graph, Loop loop) {
        return new MinimalLoops(graph, loop).choose();
    }

    private List<int[]> choose() {
        GainRank gains = new GainRank(loop, graph.vertexCount());
        for (int edge = 0; edge < graph.edgeCount(); edge++) {
            graph.connect(edge);
            if (!gains.absorbs(graph.from(edge), graph.to(edge))) {
                close(edge);
            }
        }
        // A blind spot that outlasts the short reach gets a full search.
        for (int edge = 0; edge < graph.edgeCount() && !blindSpots.isEmpty(); edge++) {
            removeBlindSpots(graph.loopsClosedBy(edge, loop, Integer.MAX_VALUE), graph.edgeCount());
        }
        return chosen;
    }

    private void close(int edge) {
        int[] best = graph.bestLoopClosedBy(edge, loop, REACH);
        if (best.length == 0) {
            int[] pattern = new int[graph.edgeCount()];
            pattern[edge] = 1;
            blindSpots.add(pattern);
            return;
        }
        chosen.add(best);
        for (int[] pattern : blindSpots) {
            // The new edge is leg 0, whose sign is +1; this value hides the pattern from the new loop.
            pattern[edge] = (int) Math.floorMod(-response(best, pattern), PRIME);
        }
        if (!blindSpots.isEmpty()) {
            removeBlindSpots(graph.loopsClosedBy(edge, loop, REACH), edge + 1);
        }
    }

    private void removeBlindSpots(List<int[]> candidates, int edgeCount) {
        // A loop that sees no pattern sees no mixture of them either.
        candidates.removeIf(corners -> !seesAny(corners));
        candidates.sort(Comparator.comparingDouble(graph::noise));
        for (int[] corners : candidates) {
            for (int i = blindSpots.size() - 1; i >= 0; i--) {
                if (response(corners, blindSpots.get(i)) != 0) {
                    chosen.add(corners);
                    eliminate(corners, blindSpots.remove(i), edgeCount);
                    break;
                }
            }
        }
    }

    private boolean seesAny(int[] corners) {
        for (int[] pattern : blindSpots) {
            if (response(corners, pattern) != 0) {
                return true;
            }
        }
        return false;
    }

    /** Mixes the pattern that a new loop sees into the others, so that it sees none of them. */
    private void eliminate(int[] corners, int[] seen, int edgeCount) {
        long pivot = response(corners, seen);
        for (int[] pattern : blindSpots) {
            long response = response(corners, pattern);
            for (int edge = 0; response != 0 && edge < edgeCount; edge++) {
                pattern[edge] = (int) Math.floorMod(pivot * pattern[edge] - response * seen[edge], PRIME);
            }
        }
    }

    private long response(int[] corners, int[] pattern) {
        long sum = 0;
        for (int leg = 0; leg < corners.length; leg++) {
            sum += (long) loop.sign(leg, corners[leg], corners[leg + 1 < corners.length ? leg + 1 : 0])
                    * pattern[graph.leg(corners, leg)];
        }
        return Math.floorMod(sum, PRIME);
    }
}
