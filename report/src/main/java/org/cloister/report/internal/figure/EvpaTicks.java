package org.cloister.report.internal.figure;

import java.util.ArrayList;
import java.util.List;
import org.cloister.api.Grid;
import org.cloister.api.Image;
import org.cloister.numerics.internal.Filters;
import org.cloister.numerics.internal.Statistics;
import org.cloister.report.internal.Palette;
import org.cloister.report.internal.Stretch;
import org.cloister.report.internal.Words;

/**
 * Lines along the electric vector, one for each cell of a coarse grid. Their length is the root of the polarised
 * brightness on the image's own scale, and their colour shows the polarised fraction.
 */
final class EvpaTicks {
    /** In one column of a page, so many ticks are 2.5 mm apart. */
    private static final int CELLS_ACROSS = 24;

    /** A cell has a tick if both I and P reach this share of their scales. Fainter fractions are mostly noise. */
    private static final double FAINTEST = 0.1;

    /** However deep the scale, a cell needs this share of the brightest. Leakage rules what is fainter. */
    private static final double FAINTEST_SHARE = 3e-3;

    /** The colours end at the fraction that this share of the ticks stay under. */
    private static final double COLOURED_SHARE = 0.95;

    private static final double LINE = 1;

    private final List<Cell> cells = new ArrayList<>();
    private final double cellRadians;
    private final Shading shading;

    /** Angles are in radians, and the length is a share of the cell. */
    private record Cell(double east, double north, double angle, double length, double fraction) {}

    /** The three images share one frame. */
    EvpaTicks(Image total, Image q, Image u, Stretch stretch) {
        Grid fine = total.grid();
        double factor = Math.max(1, (double) Math.max(fine.width(), fine.height()) / CELLS_ACROSS);
        Grid grid = Grid.of(
                Math.max(1, (int) (fine.width() / factor + 1e-9)),
                Math.max(1, (int) (fine.height() / factor + 1e-9)),
                fine.pixelSize().times(factor));
        cellRadians = grid.pixelSize().radians();
        double[] is = Filters.rebin(total, grid).toArray();
        double[] qs = Filters.rebin(q, grid).toArray();
        double[] us = Filters.rebin(u, grid).toArray();
        double peak = 0;
        double polarisedPeak = 0;
        for (int i = 0; i < is.length; i++) {
            peak = Math.max(peak, is[i]);
            polarisedPeak = Math.max(polarisedPeak, Math.hypot(qs[i], us[i]));
        }
        for (int i = 0; i < is.length; i++) {
            double polarised = Math.hypot(qs[i], us[i]);
            double length = stretch.level(polarised / polarisedPeak);
            if (stretch.level(is[i] / peak) > FAINTEST && length > FAINTEST && is[i] > FAINTEST_SHARE * peak) {
                cells.add(new Cell(
                        total.header().eastOffset().radians() + grid.eastRadians(i % grid.width()),
                        total.header().northOffset().radians() + grid.northRadians(i / grid.width()),
                        Math.atan2(us[i], qs[i]) / 2,
                        Math.sqrt(length),
                        polarised / is[i]));
            }
        }
        double most =
                Statistics.quantile(cells.stream().mapToDouble(Cell::fraction).toArray(), COLOURED_SHARE);
        double step = cells.isEmpty() ? 1 : RoundNumbers.atLeast(most / 8);
        shading = new Shading(
                "Polarised fraction (%)",
                0, cells.isEmpty() ? 1 : step * Math.ceil(most / step), 100, Stretch.LINEAR, Palette.RAINBOW);
    }

    Shading shading() {
        return shading;
    }

    String inWords() {
        return cells.isEmpty()
                ? "Nothing is polarised."
                : "Ticks show the electric vector where I and P both reach " + Words.percent(FAINTEST)
                        + " of their scales, and I " + Words.percent(FAINTEST_SHARE)
                        + " of its peak; their length grows with P, and their colour P/I.";
    }

    void draw(Drawing drawing, SkyPanel panel) {
        int[] colours = shading.colours();
        for (Cell cell : cells) {
            double east = cellRadians * cell.length / 2 * Math.sin(cell.angle);
            double north = cellRadians * cell.length / 2 * Math.cos(cell.angle);
            double[] ends = {
                panel.x(cell.east - east), panel.y(cell.north - north),
                panel.x(cell.east + east), panel.y(cell.north + north)
            };
            drawing.stroke(List.of(ends), LINE, colours[Shading.index(shading.level(cell.fraction))]);
        }
    }
}
