package org.cloister.sky.spectral;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The image cut into a few hundred cells, small where it is bright, so that matrices over them are cheap. */
final class Cells {
    /** The matrices' cost goes as the cube of this, and is then a few tenths of a second. */
    private static final int MOST = 240;

    /** A cell of this σ, in resolutions, is half a resolution wide, and no data tell its halves apart. */
    private static final double SMALLEST = 0.17;

    @SuppressWarnings("ArrayRecordComponent") // Nothing changes it, and nothing compares these.
    private record Cell(int[] pixels, Patch patch) {}

    private final List<Patch> pixels;
    private final List<Cell> cells = new ArrayList<>();

    /** Halves the cell with the most flux times size, again and again. */
    Cells(List<Patch> pixels, double resolution) {
        this.pixels = pixels;
        PriorityQueue<Cell> open = new PriorityQueue<>(
                Comparator.comparingDouble(cell -> -Math.sqrt(cell.patch.flux()) * cell.patch.sigma()));
        open.add(cellOf(IntStream.range(0, pixels.size()).toArray()));
        while (!open.isEmpty() && cells.size() + open.size() < MOST) {
            Cell cell = open.remove();
            List<Cell> halves = cell.patch.sigma() > SMALLEST * resolution ? halves(cell) : List.of();
            if (halves.size() == 2) {
                open.addAll(halves);
            } else {
                cells.add(cell);
            }
        }
        cells.addAll(open);
    }

    List<Patch> patches() {
        return cells.stream().map(Cell::patch).toList();
    }

    /** A map's mean in each cell, weighted by flux. */
    double[] means(double[] map) {
        return cells.stream()
                .mapToDouble(cell -> Arrays.stream(cell.pixels)
                                .mapToDouble(i -> map[i] * pixels.get(i).flux())
                                .sum()
                        / cell.patch.flux())
                .toArray();
    }

    /** The map in which each pixel has its cell's value. */
    double[] spread(double[] values) {
        double[] map = new double[pixels.size()];
        for (int k = 0; k < cells.size(); k++) {
            for (int pixel : cells.get(k).pixels) {
                map[pixel] = values[k];
            }
        }
        return map;
    }

    /** Across its longer side, through its centre of flux. */
    private List<Cell> halves(Cell cell) {
        double elongation = 0;
        for (int i : cell.pixels) {
            Patch pixel = pixels.get(i);
            double east = pixel.east() - cell.patch.east();
            double north = pixel.north() - cell.patch.north();
            elongation += pixel.flux() * (east * east - north * north);
        }
        ToDoubleFunction<Patch> place = elongation > 0 ? Patch::east : Patch::north;
        IntPredicate isBelow = i -> place.applyAsDouble(pixels.get(i)) < place.applyAsDouble(cell.patch);
        return Stream.of(isBelow, isBelow.negate())
                .map(side -> Arrays.stream(cell.pixels).filter(side).toArray())
                .filter(half -> half.length > 0)
                .map(this::cellOf)
                .toList();
    }

    private Cell cellOf(int[] members) {
        return new Cell(
                members,
                Patch.sumOf(Arrays.stream(members).mapToObj(pixels::get).toList()));
    }
}
