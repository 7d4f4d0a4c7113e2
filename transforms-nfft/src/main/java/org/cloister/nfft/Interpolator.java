package org.cloister.nfft;

import java.util.Arrays;
import org.cloister.api.plugin.TransformContext;
import org.cloister.api.plugin.VisibilityBuffer;
import org.cloister.api.plugin.Workers;
import org.cloister.numerics.internal.Kernels;
import org.cloister.numerics.internal.Patches;

/**
 * Moves values between the plane and the points. The points are sorted once into strips of cells, each as wide as the
 * kernel, so that a strip's patches reach only into the next.
 */
final class Interpolator {
    /** What holds the cells. Phases count from the frame's centre in the first, and from its middle pixel otherwise. */
    enum Plane {
        /** That of the {@link Layout}. */
        WHOLE,

        /** Only a point's own strip, and the next. */
        WINDOW
    }

    /** This and the next are rough costs, for choosing a transform and whether to share the work. */
    private static final double SECONDS_PER_POINT = 3e-8;

    private static final double SECONDS_PER_CELL = Kernels.BEST.isSimd() ? 5e-10 : 3e-9;

    /** Shorter work stays on one thread, since waking the others would take much of what they save. */
    private static final double LEAST_SHARED_SECONDS = 3e-4;

    /** By the costs above, a task then takes 60 µs or more, which outweighs its hand-over. */
    private static final int POINTS_PER_TASK = 2048;

    private final Kernels kernels;
    private final Workers workers;
    private final Patches patches;
    private final int[] stripStarts;

    /** The rest is in sorted order; this gives each point's place in the caller's. */
    private final int[] places;

    private final byte[] directions;

    /** In a frame of even size, the phase that the spectrum's origin and aliasing leave out. */
    private final double[] shiftCos;

    private final double[] shiftSin;
    private final double[] real;
    private final double[] imaginary;

    Interpolator(TransformContext context, Layout layout, Plane plane, Kernels kernels) {
        int count = context.pointCount();
        this.kernels = kernels;
        workers = workersFor(context, seconds(layout, count));
        int width = layout.kernelWidth();
        patches = new Patches(
                width,
                plane == Plane.WHOLE ? layout.lineLength() : 2 * width,
                new int[count],
                new double[Math.multiplyExact(count, 2 * width)]);
        stripStarts = new int[Kernels.blocks(layout.lineLength(), width) + 1];
        places = new int[count];
        directions = new byte[count];
        shiftCos = new double[count];
        shiftSin = new double[count];
        real = new double[count];
        imaginary = new double[count];
        sort(context, layout);
        context.workers().run(Kernels.blocks(count, POINTS_PER_TASK), (task, thread) -> {
            for (int point = task * POINTS_PER_TASK; point < endOf(task); point++) {
                prepare(point, context, layout, plane);
            }
        });
    }

    static double seconds(Layout layout, int points) {
        return points * (SECONDS_PER_POINT + SECONDS_PER_CELL * layout.kernelWidth() * layout.kernelWidth());
    }

    static double bytes(Layout layout, int points) {
        return (double) points * Double.BYTES * (2 * layout.kernelWidth() + 6);
    }

    static Workers workersFor(TransformContext context, double seconds) {
        return seconds < LEAST_SHARED_SECONDS ? Workers.CALLER : context.workers();
    }

    int stripCount() {
        return stripStarts.length - 1;
    }

    int pointsBefore(int strip) {
        return stripStarts[strip];
    }

    void gather(int strip, double[] plane, VisibilityBuffer visibilities) {
        gather(stripStarts[strip], stripStarts[strip + 1], plane, visibilities);
    }

    void gatherAll(double[] plane, VisibilityBuffer visibilities) {
        workers.run(
                Kernels.blocks(places.length, POINTS_PER_TASK),
                (task, thread) -> gather(task * POINTS_PER_TASK, endOf(task), plane, visibilities));
    }

    /** Takes in the values that are scattered next. */
    void collect(VisibilityBuffer visibilities) {
        workers.run(
                Kernels.blocks(places.length, POINTS_PER_TASK),
                (task, thread) ->
                        collect(task * POINTS_PER_TASK, endOf(task), visibilities.real(), visibilities.imaginary()));
    }

    /** Adds to the plane. */
    void scatter(int strip, double[] plane) {
        kernels.scatter(patches, stripStarts[strip], stripStarts[strip + 1], real, imaginary, plane);
    }

    /** Strips two apart never touch the same cell, so they are scattered side by side. */
    void scatterAll(double[] plane) {
        for (int parity = 0; parity < 2; parity++) {
            int first = parity;
            workers.run(Kernels.blocks(stripCount() - first, 2), (task, thread) -> scatter(first + 2 * task, plane));
        }
    }

    private void gather(int from, int to, double[] plane, VisibilityBuffer visibilities) {
        kernels.gather(patches, from, to, plane, real, imaginary);
        deliver(from, to, visibilities.real(), visibilities.imaginary());
    }

    private void deliver(int from, int to, double[] realOut, double[] imaginaryOut) {
        for (int point = from; point < to; point++) {
            double unmirrored = directions[point] * imaginary[point];
            realOut[places[point]] = real[point] * shiftCos[point] - unmirrored * shiftSin[point];
            imaginaryOut[places[point]] = real[point] * shiftSin[point] + unmirrored * shiftCos[point];
        }
    }

    private void collect(int from, int to, double[] realIn, double[] imaginaryIn) {
        for (int point = from; point < to; point++) {
            double a = realIn[places[point]];
            double b = imaginaryIn[places[point]];
            real[point] = a * shiftCos[point] + b * shiftSin[point];
            imaginary[point] = directions[point] * (b * shiftCos[point] - a * shiftSin[point]);
        }
    }

    private int endOf(int task) {
        return Math.min(places.length, (task + 1) * POINTS_PER_TASK);
    }

    /** A counting sort by strip, and by first line within a strip. */
    private void sort(TransformContext context, Layout layout) {
        int tilesPerStrip = layout.lines();
        int[] tiles = new int[places.length];
        int[] starts = new int[(stripStarts.length - 1) * tilesPerStrip + 1];
        for (int place = 0; place < places.length; place++) {
            int strip = layout.y().cellOf(Layout.foldedY(context, place)) / patches.width();
            tiles[place] = strip * tilesPerStrip + layout.x().cellOf(Layout.foldedX(context, place));
            starts[tiles[place] + 1]++;
        }

        for (int tile = 1; tile < starts.length; tile++) {
            starts[tile] += starts[tile - 1];
        }
        Arrays.setAll(stripStarts, strip -> starts[strip * tilesPerStrip]);
        for (int place = 0; place < places.length; place++) {
            places[starts[tiles[place]]++] = place;
        }
    }

    private void prepare(int point, TransformContext context, Layout layout, Plane plane) {
        boolean centered = plane == Plane.WHOLE;
        int place = places[point];
        double x = Layout.foldedX(context, place);
        double y = Layout.foldedY(context, place);
        int cell = layout.y().cellOf(y);
        patches.corners()[point] = 2 * layout.x().cellOf(x) * patches.lineLength()
                + (plane == Plane.WHOLE ? cell : cell % patches.width());
        layout.y().weigh(y, patches.weights(), patches.weightsOf(point));
        layout.x().weigh(x, patches.weights(), patches.weightsOf(point) + patches.width());
        directions[point] = (byte) Layout.direction(context, place);
        double turns = layout.x().turnsLeftOut(context.turnsPerColumn(place), centered)
                + layout.y().turnsLeftOut(context.turnsPerRow(place), centered);

        shiftCos[point] = Math.cos(2 * Math.PI * turns);
        shiftSin[point] = Math.sin(2 * Math.PI * turns);
    }
}
