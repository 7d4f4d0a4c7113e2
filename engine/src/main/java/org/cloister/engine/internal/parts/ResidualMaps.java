package org.cloister.engine.internal.parts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.cloister.api.Angle;
import org.cloister.api.Grid;
import org.cloister.api.Image;
import org.cloister.api.data.Samples;
import org.cloister.api.plugin.FourierOperator;
import org.cloister.api.plugin.VisibilityBuffer;
import org.cloister.engine.internal.recipe.Spot;
import org.cloister.engine.internal.search.Fitter;
import org.cloister.engine.internal.sky.Buffers;
import org.cloister.engine.internal.sky.Transforms;
import org.cloister.numerics.internal.Filters;
import org.cloister.numerics.internal.Kernels;
import org.cloister.numerics.internal.Statistics;

/**
 * Where the data ask for more flux. A data term's gradient, sent back through a transform, is the matched filter of its
 * residuals for a point; with a taper it is that for a spot. Wider spots get coarser pixels, and so wider maps.
 */
public final class ResidualMaps implements AutoCloseable {
    /** A spot with no flux yet, and the height of the map there in σ. */
    public record Peak(Spot spot, double sigmas) {}

    /** These reach 200 resolutions on all baselines, and further on the shorter ones. */
    static final int WIDE_PIXELS = 1024;

    /** A peak between such pixels loses at most a tenth of its height. */
    private static final double PIXELS_PER_WIDTH = 2.5;

    /** The first spot after a point, in resolutions. Each later one is twice as wide. */
    private static final double FIRST_WIDTH = 1.5;

    /** A baseline of more fringes across a spot than this sees under 2% of it. */
    private static final double MOST_FRINGES = 1.05;

    /** With fewer samples than this a map is little but sidelobes. */
    private static final int FEWEST_SAMPLES = 12;

    private static final int FEWEST_PIXELS = 64;

    /** Maps reach this far past where smearing should hide a spot, since files overstate their widths. */
    private static final double BEYOND_NULL = 2;

    /** Lower peaks are everywhere. */
    private static final double LEAST_SIGMAS = 1.5;

    /** A map's highest peak is wanted to a percent, and a transform that may be this far off is twice as quick. */
    private static final double ALLOWED_ERROR = 1e-3;

    private final Sight sight;
    private final Transforms transforms;
    private final List<Scale> scales = new ArrayList<>();

    /** Made on first use, since a search often ends before it needs the wide maps. */
    private final Map<Double, FourierOperator> operators = new HashMap<>();

    /** Maps of one size share their pixels. */
    private final Map<Integer, double[]> pixelsBySize = new HashMap<>();

    /** The map for spots of one width, from the samples that see them. */
    @SuppressWarnings("ArrayRecordComponent") // It is private, and never compared.
    private record Scale(double fwhm, Grid grid, int[] samples) {}

    /** Each map reaches to where smearing hides a spot from half of its samples, or to so many pixels across. */
    public ResidualMaps(Fitter fitter, Sight sight, int mostPixels) {
        this.sight = sight;
        transforms = fitter.transforms().allowing(ALLOWED_ERROR);
        Samples all = sight.samples();
        BitSet withinSites = new BitSet();
        Arrays.stream(sight.data().withinSites()).forEach(withinSites::set);
        for (double fwhm = 0; fwhm <= sight.widest(); fwhm = Math.max(2 * fwhm, FIRST_WIDTH * sight.resolution())) {
            double width = fwhm;
            int[] samples = IntStream.range(0, all.size())
                    .filter(i -> !withinSites.get(i) && width * all.length(i) <= MOST_FRINGES)
                    .toArray();
            if (width > 0 && samples.length < FEWEST_SAMPLES) {
                break;
            }
            double pixel = Math.max(width, sight.resolution()) / PIXELS_PER_WIDTH;
            double wanted = 2
                    * BEYOND_NULL
                    * Statistics.median(
                            Arrays.stream(samples).mapToDouble(sight::firstNull).toArray())
                    / pixel;
            // A spot that cannot stand alone lies beside the main source.
            int most = width == 0
                    ? mostPixels
                    : sight.standsAlone(new Spot(0, 0, 0, width)) ? mostPixels / 2 : FEWEST_PIXELS;
            int pixels = Kernels.roundUp((int) Math.max(FEWEST_PIXELS, Math.min(most, wanted)), Kernels.BLOCK);
            Grid grid = Grid.of(pixels, pixels, Angle.ofRadians(pixel));
            scales.add(new Scale(width, grid, samples));
        }
    }

    /** How many pixels across reach so many resolutions from the phase centre. */
    static int pixelsFor(double resolutions) {
        return (int) Math.min(WIDE_PIXELS, Math.ceil(2 * resolutions * PIXELS_PER_WIDTH));
    }

    /** The map for a point, in units of the scatter that the same residuals would give with random phases. */
    public Image ofPoints(VisibilityBuffer model, VisibilityBuffer gradient) {
        return Image.of(scales.get(0).grid(), map(scales.get(0), model, gradient));
    }

    /** The highest peaks of every map, allowing for the number of places that are as near. */
    public List<Peak> peaks(VisibilityBuffer model, VisibilityBuffer gradient, Predicate<Spot> isWanted, int count) {
        Comparator<Peak> byMerit = Comparator.comparingDouble(this::merit);
        PriorityQueue<Peak> best = new PriorityQueue<>(byMerit);
        double least = LEAST_SIGMAS;
        for (Scale scale : scales) {
            double[] map = map(scale, model, gradient);
            int width = scale.grid().width();
            for (int i = nextSummit(map, width, width + 1, least); i >= 0; i = nextSummit(map, width, i + 1, least)) {
                Peak peak = peakAt(scale, map, i);
                if (isWanted.test(peak.spot()) && best.add(peak) && best.size() > count) {
                    best.remove();
                    // No place costs less than nothing, so a lower peak cannot get in.
                    least = Math.max(least, Math.sqrt(Math.max(0, merit(best.element()))));
                }
            }
        }
        return best.stream().sorted(byMerit.reversed()).toList();
    }

    @Override
    public void close() {
        operators.values().forEach(FourierOperator::close);
    }

    private double[] map(Scale scale, VisibilityBuffer model, VisibilityBuffer gradient) {
        VisibilityBuffer pull = new VisibilityBuffer(scale.samples().length);
        for (int k = 0; k < pull.size(); k++) {
            int i = scale.samples()[k];
            double taper = Math.exp(-sight.rate(i) * scale.fwhm() * scale.fwhm());
            pull.add(k, -taper * gradient.real()[i], -taper * gradient.imaginary()[i]);
        }
        double scatter = Math.sqrt(Buffers.dot(pull, pull) / 2) + Double.MIN_NORMAL;
        for (int k = 0; k < pull.size(); k++) {
            pull.real()[k] /= scatter;
            pull.imaginary()[k] /= scatter;
        }
        double[] map = pixelsBySize.computeIfAbsent(scale.grid().size(), double[]::new);
        // In normalized data a new spot also dims all the rest.
        Arrays.fill(map, sight.isNormalized() ? Buffers.dot(model, gradient) / scatter : 0);
        operators
                .computeIfAbsent(
                        scale.fwhm(), fwhm -> transforms.operator(scale.grid(), sight.points(), scale.samples()))
                .adjoint(pull, map);
        return map;
    }

    private double merit(Peak peak) {
        return peak.sigmas() * peak.sigmas() - Detection.costOfPlace(peak.spot(), sight.resolution());
    }

    /** The first pixel from one on that is above a height and its neighbours; −1 if there is none. */
    private static int nextSummit(double[] map, int width, int from, double least) {
        for (int i = from; i < map.length - width - 1; i++) {
            if (map[i] > least && Filters.isSummit(map, i, width)) {
                return i;
            }
        }
        return -1;
    }

    private Peak peakAt(Scale scale, double[] map, int i) {
        Grid grid = scale.grid();
        double pixel = grid.pixelSize().radians();
        int width = grid.width();
        return new Peak(
                new Spot(
                        0,
                        grid.eastRadians(i % width) + pixel * vertex(map[i - 1], map[i], map[i + 1]),
                        grid.northRadians(i / width) + pixel * vertex(map[i - width], map[i], map[i + width]),
                        scale.fwhm()),
                map[i]);
    }

    /** Where the parabola through three neighbours peaks, from the middle one. */
    private static double vertex(double before, double middle, double after) {
        return (after - before) / (2 * (2 * middle - before - after) + Double.MIN_NORMAL);
    }
}
