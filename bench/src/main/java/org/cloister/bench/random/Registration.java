package org.cloister.bench.random;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.cloister.api.Beam;
import org.cloister.bench.random.Blurred.Cell;

/** Finds the shift that puts an image on the truth, since closures fix no position. It never turns an image. */
final class Registration {
    /** Each of so many of the image's peaks is tried on each of as many of the truth's. */
    private static final int PEAKS = 5;

    /** Fainter cells than this share of the peak have no say in the shift. */
    private static final double FAINT = 1e-3;

    private static final int REFINEMENTS = 3;

    private final Blurred truth;
    private final List<Cell> cells;

    Registration(Blurred truth) {
        this.truth = truth;
        cells = bright(truth);
    }

    /** The shift of the greatest cross-correlation at the truth's beam. */
    Dot shiftOf(List<Dot> image, Beam beam) {
        Blurred unmoved = new Blurred(image, beam);
        Map<Cell, Double> known = new HashMap<>();
        ToDoubleFunction<Cell> match = shift -> known.computeIfAbsent(shift, key -> correlation(unmoved, key));
        List<Cell> targets = peaks(truth);
        Cell best = peaks(unmoved).stream()
                .flatMap(from -> targets.stream().map(to -> to.plus(-from.column(), -from.row())))
                .map(start -> climb(start, match))
                .max(Comparator.comparingDouble(match))
                .orElseThrow();
        double column = best.column();
        double row = best.row();
        for (int i = 0; i < REFINEMENTS; i++) {
            double[] step = newtonStep(new Blurred(Dot.moved(image, truth.place(column, row)), beam));
            column += step[0];
            row += step[1];
        }
        return truth.place(column, row);
    }

    static Cell highestAround(Cell cell, ToDoubleFunction<Cell> height) {
        Cell best = cell;
        double highest = height.applyAsDouble(cell);
        for (int i = 0; i < 9; i++) {
            Cell next = cell.plus(i % 3 - 1, i / 3 - 1);
            double value = height.applyAsDouble(next);
            if (value > highest) {
                highest = value;
                best = next;
            }
        }
        return best;
    }

    /** Towards the top of a paraboloid through the nine nearest whole shifts, by at most a cell. */
    private double[] newtonStep(Blurred image) {
        double[] c = new double[9];
        for (int i = 0; i < c.length; i++) {
            c[i] = correlation(image, new Cell(i % 3 - 1, i / 3 - 1));
        }
        double x = (c[5] - c[3]) / 2;
        double y = (c[7] - c[1]) / 2;
        double xx = 2 * c[4] - c[5] - c[3];
        double yy = 2 * c[4] - c[7] - c[1];
        double xy = (c[2] + c[6] - c[0] - c[8]) / 4;
        double determinant = xx * yy - xy * xy;
        if (!(determinant > 0 && xx > 0)) {
            return new double[2];
        }
        double scale = Math.max(determinant, Math.hypot(yy * x - xy * y, xx * y - xy * x));
        return new double[] {(yy * x - xy * y) / scale, (xx * y - xy * x) / scale};
    }

    private double correlation(Blurred image, Cell shift) {
        return cells.stream()
                .mapToDouble(cell -> truth.at(cell) * image.at(cell.plus(-shift.column(), -shift.row())))
                .sum();
    }

    private static Cell climb(Cell start, ToDoubleFunction<Cell> height) {
        Cell next = highestAround(start, height);
        return next.equals(start) ? start : climb(next, height);
    }

    private static List<Cell> peaks(Blurred sky) {
        return bright(sky).stream()
                .filter(cell -> sky.uphill(cell).equals(cell))
                .limit(PEAKS)
                .toList();
    }

    private static List<Cell> bright(Blurred sky) {
        List<Cell> all = sky.cellsOver(0);
        double least = FAINT * sky.at(all.get(0));
        return all.stream().takeWhile(cell -> sky.at(cell) > least).toList();
    }
}
