package org.cloister.sky.spectral;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.cloister.api.Angle;
import org.cloister.api.Grid;
import org.cloister.api.InputException;
import org.cloister.api.closure.Colocation;
import org.cloister.api.data.Observation;
import org.cloister.api.mode.ModeContext;
import org.cloister.api.mode.TrialRound;
import org.cloister.numerics.internal.Kernels;

/**
 * The data of every band, averaged and with their files' own errors, and a grid that is fine enough for them.
 *
 * @param start the bands that the recipe's steps have seen
 * @param widening the grid's field over the recipe's
 * @param tooFine how many samples even that grid cannot resolve, and were left out
 */
record JointData(
        Observation stated,
        Bands bands,
        List<Integer> start,
        Grid grid,
        double widening,
        boolean isMasked,
        int tooFine,
        boolean hasOutsideFlux) {
    /** At so many pixels to a fringe, a pixel's triangle passes 81% of its amplitude. */
    private static final double GOOD_SAMPLING = 4;

    /** Beyond so many pixels across, the time that each costs counts for more, and fewer must do. */
    private static final int MOST_GOOD_PIXELS = 256;

    private static final double FAIR_SAMPLING = 3;

    /** Coarser than this, a pixel cannot make a fringe. */
    private static final double LEAST_SAMPLING = 2;

    /** As in the recipe {@code auto}; every band has a plane of this size. */
    private static final int MOST_PIXELS = 384;

    /** The edge is this share of the field on each side, as for the warning that emission reaches it. */
    private static final double EDGE = 1 / 12.0;

    private static final double MOST_EDGE_SHARE = 0.03;

    static JointData of(ModeContext context, Observation all, double widening) {
        Bands bands = Bands.of(all);
        boolean isMasked = context.settings().containsKey("mask");
        Grid grid =
                isMasked ? context.image().grid() : gridFor(all, context.image().grid(), widening);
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
                bands.start(all),
                grid,
                widening,
                isMasked,
                averaged.samples().size() - left.length,
                hasOutsideFlux(context, resolved));
    }

    String nameOf(int band) {
        return Bands.nameOf(bands.meanHz(band), stated);
    }

    /** Steep emission can be too faint for the first bands to have given it room, and bright in the lowest. */
    boolean reachesEdge(SpectralSky sky) {
        double x = sky.logRatio(bands.meanHz(0));
        int width = grid.width();
        IntPredicate isOuter = place -> Math.abs((place + 0.5) / width - 0.5) > 0.5 - EDGE;
        List<Patch> pixels = sky.pixels();
        double flux = IntStream.range(0, pixels.size())
                .filter(i -> isOuter.test(i % width) || isOuter.test(i / width))
                .mapToDouble(i -> pixels.get(i).fluxAt(x))
                .sum();
        return flux > MOST_EDGE_SHARE * sky.fluxAt(bands.meanHz(0));
    }

    /** Whether a field that is wider by a factor could still resolve the data. A mask fixes the field. */
    boolean hasRoomFor(double factor) {
        return !isMasked
                && FAIR_SAMPLING
                                * factor
                                * grid.fieldOfView().radians()
                                / stated.resolution().radians()
                        <= MOST_PIXELS;
    }

    /** A sky whose data have the noise that its residuals show. */
    SpectralSky withOwnNoise(SpectralSky sky) {
        return withNoise(sky, noiseOf(sky));
    }

    BandNoise noiseOf(SpectralSky sky) {
        return BandNoise.measure(bands, stated, sky.trial(), round(1, 0));
    }

    SpectralSky withNoise(SpectralSky sky, BandNoise noise) {
        return sky.with(trial -> trial.withObservation(noise.applyTo(stated)));
    }

    /** The cost of unseen flux is left out, since it would steepen whatever the higher bands resolve. */
    TrialRound round(int iterations, double addedNoise) {
        TrialRound round = TrialRound.of(iterations)
                .with("added-noise", addedNoise)
                .with("unseen-flux-cost", 0)
                .with("fit-flux", false)
                .with("hold-parts", false)
                .with("tolerance", 1e-7);
        return stated.hasStationGains() ? round.withTerms("gains") : round;
    }

    /** If the first bands have no baselines within a site, nothing has shown that there is none. */
    private static boolean hasOutsideFlux(ModeContext context, Observation all) {
        return Colocation.samplesWithinSites(all).length > 0
                && all.hasStationGains()
                && (Boolean.TRUE.equals(context.settings().get("outside-flux"))
                        || Colocation.samplesWithinSites(context.observation()).length == 0);
    }

    private static Grid gridFor(Observation all, Grid start, double widening) {
        Angle field = start.fieldOfView().times(widening);
        double resolutions = field.radians() / all.resolution().radians();
        double wanted = Math.min(
                MOST_PIXELS,
                Math.max(Math.min(GOOD_SAMPLING * resolutions, MOST_GOOD_PIXELS), FAIR_SAMPLING * resolutions));
        return Grid.square(Math.max(start.width(), Kernels.roundUp((int) wanted, Kernels.BLOCK)), field);
    }
}
