package org.cloister.api.closure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.cloister.api.data.Samples;
import org.cloister.api.data.Visibilities;

/**
 * One slot's stations, joined by its baselines one at a time from the least noisy. Edges are numbered in that order,
 * and vertices in the order of their stations.
 */
final class BaselineGraph {
    private static final int ABSENT = -1;

    private final int[] stations;
    private final int[] samples;
    private final double[] noise;
    private final int[] from;
    private final int[] to;
    private final int[][] edges;
    private final int[][] neighbours;
    private final int[] degrees;

    BaselineGraph(Samples points, Visibilities data, int[] usable) {
        // Rounded, so that the last bits of a gain cannot reorder baselines that tie.
        IntToDoubleFunction relativeVariance = sample -> (float) Math.pow(data.signalToNoise(sample), -2);
        samples = Arrays.stream(usable)
                .boxed()
                .sorted(Comparator.comparingDouble(relativeVariance::applyAsDouble))
                .mapToInt(Integer::intValue)
                .toArray();
        noise = Arrays.stream(samples).mapToDouble(relativeVariance).toArray();
        BitSet present = new BitSet();
        for (int sample : samples) {
            present.set(points.firstStation(sample));
            present.set(points.secondStation(sample));
        }
        stations = present.stream().toArray();
        from = Arrays.stream(samples)
                .map(sample -> Arrays.binarySearch(stations, points.firstStation(sample)))
                .toArray();
        to = Arrays.stream(samples)
                .map(sample -> Arrays.binarySearch(stations, points.secondStation(sample)))
                .toArray();
        edges = new int[stations.length][stations.length];
        for (int[] row : edges) {
            Arrays.fill(row, ABSENT);
        }
        neighbours = new int[stations.length][stations.length];
        degrees = new int[stations.length];
    }

    int vertexCount() {
        return stations.length;
    }

    int edgeCount() {
        return samples.length;
    }

    int from(int edge) {
        return from[edge];
    }

    int to(int edge) {
        return to[edge];
    }

    int station(int vertex) {
        return stations[vertex];
    }

    int sample(int edge) {
        return samples[edge];
    }

    void connect(int edge) {
        int a = from[edge];
        int b = to[edge];
        edges[a][b] = edge;
        edges[b][a] = edge;
        neighbours[a][degrees[a]++] = b;
        neighbours[b][degrees[b]++] = a;
    }

    /** The edge from a loop's corner to the next. */
    int leg(int[] corners, int leg) {
        return edges[corners[leg]][corners[leg + 1 < corners.length ? leg + 1 : 0]];
    }

    /** Σ (σ/|V|)² around a loop. */
    double noise(int[] corners) {
        double sum = 0;
        for (int leg = 0; leg < corners.length; leg++) {
            sum += noise[leg(corners, leg)];
        }
        return sum;
    }

    /**
     * The corners of the loops in which a connected edge is the noisiest. Each loop has just one such edge.
     *
     * @param reach how many of the best neighbours of each end a quadrangle may pass through
     */
    List<int[]> loopsClosedBy(int edge, Loop loop, int reach) {
        int a = from[edge];
        int b = to[edge];
        List<int[]> loops = new ArrayList<>();
        int limit = loop == Loop.TRIANGLE ? degrees[b] : Math.min(reach, degrees[b]);
        for (int i = 0; i < limit && precedes(b, neighbours[b][i], edge); i++) {
            int c = neighbours[b][i];
            if (loop == Loop.QUADRANGLE) {
                for (int j = 0; j < Math.min(reach, degrees[a]) && precedes(a, neighbours[a][j], edge); j++) {
                    if (precedes(c, neighbours[a][j], edge)) {
                        loops.add(new int[] {a, b, c, neighbours[a][j]});
                    }
                }
            } else if (precedes(c, a, edge)) {
                loops.add(new int[] {a, b, c});
            }
        }
        return loops;
    }

    /** The first of the least noisy among {@link #loopsClosedBy}, without listing them; empty if there is none. */
    int[] bestLoopClosedBy(int edge, Loop loop, int reach) {
        int a = from[edge];
        int b = to[edge];
        int[] best = {};
        double least = Double.NaN;
        int limit = loop == Loop.TRIANGLE ? degrees[b] : Math.min(reach, degrees[b]);
        for (int i = 0; i < limit && precedes(b, neighbours[b][i], edge); i++) {
            int c = neighbours[b][i];
            double twoLegs = noise[edge] + noise[edges[b][c]];
            if (!beats(twoLegs, least)) {
                break; // Neighbours come in order of noise.
            }
            if (loop == Loop.QUADRANGLE) {
                for (int j = 0; j < Math.min(reach, degrees[a]) && precedes(a, neighbours[a][j], edge); j++) {
                    int d = neighbours[a][j];
                    if (precedes(c, d, edge) && beats(twoLegs + noise[edges[c][d]] + noise[edges[a][d]], least)) {
                        best = new int[] {a, b, c, d};
                        least = noise(best);
                    }
                }
            } else if (precedes(a, c, edge) && beats(twoLegs + noise[edges[a][c]], least)) {
                best = new int[] {a, b, c};
                least = noise(best);
            }
        }
        return best;
    }

    /** NaN stands for no loop yet, since a loop's own noise may be infinite. */
    private static boolean beats(double loopNoise, double least) {
        return Double.isNaN(least) || loopNoise < least;
    }

    private boolean precedes(int vertex, int other, int edge) {
        return edges[vertex][other] != ABSENT && edges[vertex][other] < edge;
    }
}
