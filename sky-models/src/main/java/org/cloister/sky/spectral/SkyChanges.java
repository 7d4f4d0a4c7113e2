package org.cloister.sky.spectral;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * The small changes that a sky of cells and shapes can make. In order, they are: the log flux of each cell and shape,
 * the brightness pattern, each shape's place and the core's in resolutions, the core's growth, and the flux of a point
 * in the field.
 */
final class SkyChanges implements Responses.Changes {
    private final SpectralSky sky;
    private final List<Patch> patches;
    private final double[] pattern;
    private final int shapeCount;
    private final Patch core;
    private final Patch point;
    private final double resolution;
    private final double[] fluxes;
    private double fluxesHz;

    SkyChanges(SpectralSky sky, Cells cells) {
        this.sky = sky;
        patches = Stream.concat(cells.patches().stream(), sky.shapes().stream()).toList();
        pattern = cells.means(sky.pattern());
        shapeCount = patches.size() - pattern.length;
        core = Core.of(sky);
        resolution = sky.resolution();
        // So far from the core, no gains can mimic it.
        point = new Patch(1, core.east() + 3 * resolution, core.north() + 2 * resolution, 0, 0, 0);
        fluxes = new double[patches.size()];
    }

    /** The cells, and then the shapes. */
    List<Patch> patches() {
        return patches;
    }

    Patch core() {
        return core;
    }

    /** The brightness pattern's mean in each cell. */
    double[] pattern() {
        return pattern.clone();
    }

    int cellCount() {
        return pattern.length;
    }

    int patternColumn() {
        return patches.size();
    }

    int coreColumn() {
        return patches.size() + 1 + 2 * shapeCount;
    }

    int pointColumn() {
        return coreColumn() + 3;
    }

    @Override
    public int count() {
        return pointColumn() + 1;
    }

    @Override
    public void at(double u, double v, double frequencyHz, double[] real, double[] imaginary) {
        double x = sky.logRatio(frequencyHz);
        if (frequencyHz != fluxesHz) {
            fluxesHz = frequencyHz;
            Arrays.setAll(fluxes, k -> patches.get(k).fluxAt(x));
        }
        Arrays.fill(real, 0);
        Arrays.fill(imaginary, 0);
        for (int k = 0; k < fluxes.length; k++) {
            put(patches.get(k), fluxes[k], u, v, real, imaginary, k);
            real[count()] += real[k];
            imaginary[count()] += imaginary[k];
            if (k < cellCount()) {
                real[patternColumn()] += pattern[k] * real[k];
                imaginary[patternColumn()] += pattern[k] * imaginary[k];
            } else {
                putMoves(k, u, v, real, imaginary, patternColumn() + 1 + 2 * (k - cellCount()));
            }
        }
        put(core, core.fluxAt(x), u, v, real, imaginary, pointColumn());
        putMoves(pointColumn(), u, v, real, imaginary, coreColumn());
        double fading = MovingCore.fading(Math.sqrt(u * u + v * v), resolution);
        real[coreColumn() + 2] = -fading * real[pointColumn()];
        imaginary[coreColumn() + 2] = -fading * imaginary[pointColumn()];
        put(point, 1, u, v, real, imaginary, pointColumn());
    }

    private static void put(
            Patch patch, double flux, double u, double v, double[] real, double[] imaginary, int column) {
        double amplitude = flux * patch.taper(u, v);
        double phase = patch.phase(u, v);
        real[column] = amplitude * Math.cos(phase);
        imaginary[column] = amplitude * Math.sin(phase);
    }

    /** What moving one column's part by a resolution to the east, and to the north, would do. */
    private void putMoves(int part, double u, double v, double[] real, double[] imaginary, int column) {
        double turn = 2 * Math.PI * resolution;
        real[column] = -turn * u * imaginary[part];
        imaginary[column] = turn * u * real[part];
        real[column + 1] = -turn * v * imaginary[part];
        imaginary[column + 1] = turn * v * real[part];
    }
}
