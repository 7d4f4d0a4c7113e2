package org.cloister.sky.spectral;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.cloister.api.Grid;
import org.cloister.api.InputException;
import org.cloister.api.data.Observation;
import org.cloister.api.mode.ModeContext;
import org.cloister.numerics.internal.Kernels;

/**
 * The data of every band, averaged and with their files' own errors, and a grid that is fine enough for them.
 *
 * @param tooFine how many samples even that grid cannot resolve, and were left out
 */
record JointData(Observation stated, Bands bands, Grid grid, int tooFine) {
    /** At so many pixels to a fringe, a pixel's triangle passes 81% of its amplitude. */
    private static final double GOOD_SAMPLING = 4;

    /** Beyond so many pixels across, the time that each costs counts for more, and fewer must do. */
    private static final int MOST_GOOD_PIXELS = 256;

    private static final double FAIR_SAMPLING = 3;

    /** Coarser than this, a pixel cannot make a fringe. */
    private static final double LEAST_SAMPLING = 2;

    /** As in the recipe {@code auto}; every band has a plane of this size. */
    private static final int MOST_PIXELS = 384;

    static JointData of(ModeContext context, Observation all, Bands bands) {
        Grid grid = context.settings().containsKey("mask")
                ? context.image().grid()
                : gridFor(all, context.image().grid());
        double longest = 1 / (LEAST_SAMPLING * grid.pixelSize().radians());
        double applied = ((Number) context.settings().getOrDefault("noise-scale", 1.0)).doubleValue();
        // Band by band, so that no average takes in channels whose images differ.
        Observation averaged = all.hasStationGains()
                ? Observation.concatenate(IntStream.range(0, bands.count())
                        .mapToObj(band ->
                                context.averaged(bands.select(all, each -> each == band), Double.POSITIVE_INFINITY))
                        .toList())
                : all;
        Observation resolved = averaged.select(i -> averaged.samples().length(i) <= longest);
        int[] left = bands.ofSamples(resolved);
        for (int band = 0; band < bands.count(); band++) {
            int wanted = band;
            if (Arrays.stream(left).noneMatch(each -> each == wanted)) {
                throw new InputException(
                        "every baseline at %s is too long for a field of %s; leave that band out, or give a smaller fov"
                                .formatted(
                                        Bands.nameOf(bands.meanHz(band), all),
                                        grid.fieldOfView().rounded(3)));
            }
        }
        return new JointData(
                BandNoise.scaled(resolved, 1 / applied),
                bands,
                grid,
                averaged.samples().size() - left.length);
    }

    String nameOf(int band) {
        return Bands.nameOf(bands.meanHz(band), stated);
    }

    private static Grid gridFor(Observation all, Grid start) {
        double resolutions = start.fieldOfView().radians() / all.resolution().radians();
        double wanted = Math.min(
                MOST_PIXELS,
                Math.max(Math.min(GOOD_SAMPLING * resolutions, MOST_GOOD_PIXELS), FAIR_SAMPLING * resolutions));
        return wanted > start.width()
                ? Grid.square(Kernels.roundUp((int) wanted, Kernels.BLOCK), start.fieldOfView())
                : start;
    }
}
