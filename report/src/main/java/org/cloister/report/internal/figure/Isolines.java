package org.cloister.report.internal.figure;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.DoubleStream;

/**
 * The lines along which values on a grid have one level, by marching squares. An edge between two values is numbered
 * 2i if it leads from value i along its row, and 2i + 1 if it leads to the next row.
 */
final class Isolines {
    private final double[] values;
    private final int width;
    private final double level;

    /** From the edge by which a line enters a square to that by which it leaves, with higher values on one side. */
    private final Map<Integer, Integer> next = new LinkedHashMap<>();

    private Isolines(double[] values, int width, double level) {
        this.values = values;
        this.width = width;
        this.level = level;
    }

    /** Each line as its columns and rows in turn. One that closes ends where it began. */
    static List<double[]> of(double[] values, int width, double level) {
        Isolines lines = new Isolines(values, width, level);
        for (int i = 0; i + width + 1 < values.length; i++) {
            if (i % width < width - 1) {
                lines.march(i);
            }
        }
        return lines.joined();
    }

    /** The same line as dashes and gaps of about a length. */
    static List<double[]> dashed(double[] line, double length) {
        List<double[]> dashes = new ArrayList<>();
        double travelled = 0;
        for (int i = 2; i < line.length; i += 2) {
            if (travelled % (2 * length) < length) {
                dashes.add(new double[] {line[i - 2], line[i - 1], line[i], line[i + 1]});
            }
            travelled += Math.hypot(line[i] - line[i - 2], line[i + 1] - line[i - 1]);
        }
        return dashes;
    }

    private void march(int i) {
        boolean first = values[i] > level;
        if (first == (values[i + 1] > level)
                && first == (values[i + width] > level)
                && first == (values[i + width + 1] > level)) {
            return;
        }
        double[] corners = {values[i], values[i + 1], values[i + width + 1], values[i + width]};
        int[] edges = {2 * i, 2 * (i + 1) + 1, 2 * (i + width), 2 * i + 1};
        // At a saddle the middle decides which corners are joined.
        int turn = corners[0] + corners[1] + corners[2] + corners[3] > 4 * level ? 3 : 1;
        for (int k = 0; k < 4; k++) {
            if (!(corners[k] > level) && corners[(k + 1) % 4] > level) {
                int leaving = (k + turn) % 4;
                while (!(corners[leaving] > level) || corners[(leaving + 1) % 4] > level) {
                    leaving = (leaving + turn) % 4;
                }
                next.put(edges[k], edges[leaving]);
            }
        }
    }

    /** Lines that start at the grid's border come first, so that none is begun in its middle. */
    private List<double[]> joined() {
        Set<Integer> reached = new HashSet<>(next.values());
        List<Integer> starts = new ArrayList<>(next.keySet());
        starts.removeAll(reached);
        starts.addAll(next.keySet());
        List<double[]> lines = new ArrayList<>();
        for (int start : starts) {
            if (next.containsKey(start)) {
                DoubleStream.Builder line = DoubleStream.builder();
                for (Integer edge = start; edge != null; edge = next.remove(edge)) {
                    int i = edge / 2;
                    int row = i / width;
                    boolean alongRow = edge % 2 == 0;
                    double share = (level - values[i]) / (values[alongRow ? i + 1 : i + width] - values[i]);
                    line.add(i % width + (alongRow ? share : 0)).add(row + (alongRow ? 0 : share));
                }
                lines.add(line.build().toArray());
            }
        }
        return lines;
    }
}
