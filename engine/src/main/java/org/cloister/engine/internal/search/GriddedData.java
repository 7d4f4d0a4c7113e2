package org.cloister.engine.internal.search;

import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.cloister.api.Angle;
import org.cloister.api.Grid;
import org.cloister.api.InputException;
import org.cloister.api.data.Observation;
import org.cloister.api.data.Samples;
import org.cloister.api.data.Slot;
import org.cloister.numerics.internal.BatchFft;
import org.cloister.numerics.internal.Kernels;
import org.cloister.numerics.internal.Statistics;

/** A grid, with as much of the data as it can fit. */
public record GriddedData(Grid grid, Observation observation) {
    /** Coarser than this, a pixel cannot make a fringe. */
    public static final double LEAST_PIXELS_PER_FRINGE = 2;

    /** At this, the triangle of a pixel still passes two thirds of the longest baseline's amplitude. */
    public static final double COARSE_SAMPLING = 3;

    /** Below this size a grid saves no more time. */
    private static final int FEWEST_COARSE_PIXELS = 32;

    /** A width with a larger prime factor transforms more slowly than the next one up. */
    private static final int LARGEST_QUICK_FACTOR = 11;

    /** A quick fit must stay a small part of a run, and this is 48 resolutions. */
    private static final int MOST_COARSE_PIXELS = 144;

    /** Quick fits keep about this many samples: three or four for each resolution element of the widest grid. */
    private static final int MOST_COARSE_SAMPLES = 8000;

    /** Thinning keeps at least so many slots, or the tracks would no longer show. */
    private static final double FEWEST_SLOTS = 8;

    /** Up to this work in samples, about that of a night of the EHT, every candidate that is asked for is made. */
    private static final double FULL_WORK = 4000;

    /** A prior with more independent elements across than this is too loose to guide a fit. */
    private static final double MOST_DETAILS = 96;

    /** The widest field, in resolutions, that a quick fit can cover with every baseline. */
    public static final double MOST_COARSE_RESOLUTIONS = MOST_COARSE_PIXELS / COARSE_SAMPLING;

    /** A search makes many images, so it gives up the longest baselines sooner than a plain recipe. */
    public static final int MOST_SEARCH_PIXELS = 384;

    /** A quick image must have this share of the data, or it has too few loops to fit. */
    static final double LEAST_COARSE_SHARE = 0.15;

    /** Keeps rounding from dropping the baseline that a field was sized by. */
    private static final double HAIR_OVER = 1.001;

    /** All the data that the grid can resolve. */
    public static GriddedData fine(Grid grid, Observation observation) {
        return new GriddedData(
                grid,
                upTo(
                        observation,
                        1 / (LEAST_PIXELS_PER_FRINGE * grid.pixelSize().radians())));
    }

    /** A quick version of a field: few pixels, the baselines that they resolve, and an even share of the slots. */
    public static GriddedData coarse(Angle field, Observation observation) {
        return new GriddedData(
                        Grid.square(FEWEST_COARSE_PIXELS, field),
                        thinned(upTo(observation, longestCoarseBaseline(field, observation))))
                .withField(field);
    }

    /** The baselines that a quick grid resolves well. */
    public static Observation resolvedBy(Grid coarse, Observation observation) {
        return upTo(
                observation, HAIR_OVER / (COARSE_SAMPLING * coarse.pixelSize().radians()));
    }

    /** In wavelengths. A field so wide that it would leave too few baselines gets a larger grid for them instead. */
    private static double longestCoarseBaseline(Angle field, Observation observation) {
        Samples samples = observation.samples();
        double needed = Statistics.quantile(
                        IntStream.range(0, samples.size())
                                .mapToDouble(samples::length)
                                .toArray(),
                        LEAST_COARSE_SHARE)
                * field.radians();
        if (needed * COARSE_SAMPLING > MOST_SEARCH_PIXELS * LEAST_PIXELS_PER_FRINGE) {
            throw new InputException(String.format(
                    Locale.ROOT,
                    "a field of %s is %.0f resolutions wide, and too few baselines are short enough for a search "
                            + "of it. Leave the field out, and distant parts are found as shapes",
                    field.rounded(3),
                    field.radians() / observation.resolution().radians()));
        }
        return HAIR_OVER * Math.max(MOST_COARSE_RESOLUTIONS, needed) / field.radians();
    }

    /** The same data on a quick grid for another field. */
    public GriddedData withField(Angle field) {
        double wanted = COARSE_SAMPLING * field.radians() / resolution().radians();
        int pixels = Kernels.roundUp((int) Math.max(FEWEST_COARSE_PIXELS, wanted / HAIR_OVER), Kernels.BLOCK);
        while (BatchFft.oddFactors(pixels).stream().anyMatch(factor -> factor > LARGEST_QUICK_FACTOR)) {
            pixels += Kernels.BLOCK;
        }
        return new GriddedData(Grid.square(pixels, field), observation);
    }

    public GriddedData withObservation(Observation other) {
        return new GriddedData(grid, other);
    }

    public Angle resolution() {
        return observation.resolution();
    }

    /**
     * How many candidates are worth making: all that are asked for, or fewer for large data, which leave little to
     * choose. Above one it is an even number, so that two cores finish together.
     */
    public int affords(long asked, int fewest) {
        // A sample costs about as much as four pixels.
        double work = observation.samples().size() + grid.size() / 4.0;
        return (int) Math.min(asked, Math.max(fewest, 2 * Math.round((double) asked * FULL_WORK / work / 2)));
    }

    /** The finest scale that priors are stated in: the resolution, unless the field holds very many. */
    public Angle detail() {
        return Angle.ofRadians(
                Math.max(resolution().radians(), grid.fieldOfView().radians() / MOST_DETAILS));
    }

    /** Every few slots, by a sequence that never falls in step with the bands or the scans. */
    public static Observation thinned(Observation observation) {
        return thinned(observation, MOST_COARSE_SAMPLES);
    }

    /** The same, to about so many samples. */
    public static Observation thinned(Observation observation, int most) {
        double share = (double) most / observation.samples().size();
        if (share >= 1) {
            return observation;
        }
        List<Slot> slots = observation.samples().slots();
        BitSet kept = new BitSet();
        double goldenRatio = (Math.sqrt(5) - 1) / 2;
        for (int i = 0; i < slots.size(); i++) {
            if (i * goldenRatio % 1 < Math.max(share, FEWEST_SLOTS / slots.size())) {
                kept.set(slots.get(i).start(), slots.get(i).end());
            }
        }
        return observation.select(kept::get);
    }

    private static Observation upTo(Observation observation, double wavelengths) {
        Samples samples = observation.samples();
        if (samples.longestBaseline() <= wavelengths) {
            return observation;
        }
        Observation shorter = observation.select(i -> samples.length(i) <= wavelengths);
        if (shorter.samples().size() == 0) {
            throw new InputException(
                    "the pixels are too coarse for every baseline; use more pixels or a smaller field");
        }
        return shorter;
    }
}
