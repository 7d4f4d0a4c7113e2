package org.cloister.bench.random;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.cloister.api.Beam;
import org.cloister.numerics.internal.Filters;

/** Dots blurred by a beam, on an endless grid along the beam's axes. Only the tiles that hold flux are stored. */
final class Blurred {
    /** Cells are one σ of the beam wide, on which sums of products of such Gaussians are good to 10⁻⁴. */
    private static final int REACH_CELLS = 4;

    private static final int TILE = 16;

    /** A cell's column runs along the beam's major axis, and its row along the minor. */
    record Cell(int column, int row) {
        Cell plus(int columns, int rows) {
            return new Cell(column + columns, row + rows);
        }
    }

    private final Map<Cell, double[]> tiles = new HashMap<>();
    private final double sin;
    private final double cos;
    private final double along;
    private final double across;

    Blurred(List<Dot> dots, Beam beam) {
        sin = Math.sin(beam.positionAngle().radians());
        cos = Math.cos(beam.positionAngle().radians());
        along = beam.major().radians() / Filters.FWHM_PER_SIGMA;
        across = beam.minor().radians() / Filters.FWHM_PER_SIGMA;
        dots.forEach(this::add);
    }

    /** The flux in a cell. A lone dot's peak is 1/2π of its flux. */
    double at(Cell cell) {
        double[] tile = tiles.get(new Cell(Math.floorDiv(cell.column(), TILE), Math.floorDiv(cell.row(), TILE)));
        return tile == null ? 0 : tile[Math.floorMod(cell.row(), TILE) * TILE + Math.floorMod(cell.column(), TILE)];
    }

    /** The place of a column and a row, which need not be whole. */
    Dot place(double column, double row) {
        return new Dot(column * along * sin + row * across * cos, column * along * cos - row * across * sin, 0);
    }

    /** The cells that hold more than a flux, the brightest first. */
    List<Cell> cellsOver(double flux) {
        List<Map.Entry<Cell, Double>> cells = new ArrayList<>();
        tiles.forEach((corner, tile) -> {
            for (int i = 0; i < tile.length; i++) {
                if (Math.abs(tile[i]) > flux) {
                    Cell cell = new Cell(corner.column() * TILE + i % TILE, corner.row() * TILE + i / TILE);
                    cells.add(Map.entry(cell, tile[i]));
                }
            }
        });
        cells.sort(Map.Entry.comparingByValue(Comparator.reverseOrder()));
        return cells.stream().map(Map.Entry::getKey).toList();
    }

    /** The brightest of a cell and its eight neighbours. */
    Cell uphill(Cell cell) {
        return Registration.highestAround(cell, this::at);
    }

    /** ‖this − truth‖ / ‖truth‖. */
    double nrmse(Blurred truth) {
        double power = truth.dot(truth);
        return Math.sqrt(Math.max(0, dot(this) - 2 * dot(truth) + power) / power);
    }

    private double dot(Blurred other) {
        double sum = 0;
        for (Map.Entry<Cell, double[]> tile : tiles.entrySet()) {
            double[] twin = other.tiles.get(tile.getKey());
            for (int i = 0; twin != null && i < twin.length; i++) {
                sum += tile.getValue()[i] * twin[i];
            }
        }
        return sum;
    }

    private void add(Dot dot) {
        double x = (dot.east() * sin + dot.north() * cos) / along;
        double y = (dot.east() * cos - dot.north() * sin) / across;
        int left = (int) Math.round(x) - REACH_CELLS;
        int bottom = (int) Math.round(y) - REACH_CELLS;
        double[] columns = profile(left - x);
        double[] rows = profile(bottom - y);
        int right = left + columns.length;
        int top = bottom + rows.length;
        for (int y0 = Math.floorDiv(bottom, TILE) * TILE; y0 < top; y0 += TILE) {
            for (int x0 = Math.floorDiv(left, TILE) * TILE; x0 < right; x0 += TILE) {
                double[] tile = tiles.computeIfAbsent(new Cell(x0 / TILE, y0 / TILE), key -> new double[TILE * TILE]);
                for (int row = Math.max(bottom, y0); row < Math.min(top, y0 + TILE); row++) {
                    for (int column = Math.max(left, x0); column < Math.min(right, x0 + TILE); column++) {
                        tile[(row - y0) * TILE + column - x0] +=
                                dot.flux() * rows[row - bottom] * columns[column - left];
                    }
                }
            }
        }
    }

    private static double[] profile(double first) {
        double[] weights = new double[2 * REACH_CELLS + 1];
        for (int i = 0; i < weights.length; i++) {
            weights[i] = Math.exp(-(first + i) * (first + i) / 2) / Math.sqrt(2 * Math.PI);
        }
        return weights;
    }
}
