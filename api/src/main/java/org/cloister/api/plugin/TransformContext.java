package org.cloister.api.plugin;

import java.util.stream.IntStream;
import org.cloister.api.Grid;
import org.cloister.api.data.Samples;

/** The frame and the (u,v) points that a transform is bound to, and the threads that it may use. */
public final class TransformContext {
    private final Grid grid;
    private final double[] u;
    private final double[] v;
    private final Workers workers;
    private final double allowedError;

    private TransformContext(Grid grid, double[] u, double[] v, Workers workers, double allowedError) {
        this.allowedError = allowedError;
        this.grid = grid;
        this.u = u;
        this.v = v;
        this.workers = workers;
    }

    /** A context on one thread, for points in wavelengths. */
    public static TransformContext of(Grid grid, double[] u, double[] v) {
        if (u.length != v.length) {
            throw new IllegalArgumentException("u and v differ in length");
        }
        return new TransformContext(grid, u.clone(), v.clone(), Workers.CALLER, 0);
    }

    /** A context on one thread, for an observation's points. */
    public static TransformContext of(Grid grid, Samples samples) {
        double[] u = IntStream.range(0, samples.size()).mapToDouble(samples::u).toArray();
        double[] v = IntStream.range(0, samples.size()).mapToDouble(samples::v).toArray();
        return new TransformContext(grid, u, v, Workers.CALLER, 0);
    }

    public TransformContext withWorkers(Workers threads) {
        return new TransformContext(grid, u, v, threads, allowedError);
    }

    public TransformContext withAllowedError(double share) {
        return new TransformContext(grid, u, v, workers, share);
    }

    /**
     * An error, as a share of the image's flux, that the noise or the purpose would hide. An approximate transform may
     * use it to save time. It is zero for the final model, whose fit is reported.
     */
    public double allowedError() {
        return allowedError;
    }

    public Grid grid() {
        return grid;
    }

    public int pointCount() {
        return u.length;
    }

    /** A point's u times the pixel size: the phase from one column to the next, in turns. Nyquist is ±½. */
    public double turnsPerColumn(int point) {
        return u[point] * grid.pixelSize().radians();
    }

    /** A point's v times the pixel size: the phase from one row to the next, in turns. */
    public double turnsPerRow(int point) {
        return v[point] * grid.pixelSize().radians();
    }

    public Workers workers() {
        return workers;
    }
}
