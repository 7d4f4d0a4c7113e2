package org.cloister.engine.internal.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import org.cloister.engine.internal.sky.ShapePart;
import org.cloister.numerics.internal.Statistics;

/**
 * How bright a further point could be, around the brightest part of a fitted sky. At each place the cost is a parabola
 * in the point's flux once the other unknowns have followed it, which gives that flux's best value and its error.
 */
final class ContrastLimits {
    /** The limit is so many σ above the best flux, or above zero. */
    private static final double SIGMAS = 3;

    /** The curve holds at this share of the position angles. */
    private static final double MOST_ANGLES = 0.9;

    /** In resolutions. A closer companion cannot be told from the star's own size. */
    private static final double CLOSEST = 0.5;

    private static final int SEPARATIONS = 20;
    private static final int ANGLES = 40;
    private static final int FEWEST_ANGLES = 10;

    /** Data of more samples get fewer angles, so that the curve takes a few seconds at most. */
    private static final double SAMPLES_FOR_ALL_ANGLES = 5000;

    /** The first contrast tried. The parabola is drawn again if the limit is over so many times more or less. */
    private static final double FIRST_CONTRAST = 0.01;

    private static final double NEAR_FACTOR = 3;
    private static final int MOST_TRIES = 6;

    /** Where there is no parabola, the other unknowns are tried at these shares of the way that they would follow. */
    private static final List<Double> SHARES_FOLLOWED = List.of(1.0, 0.2, 0.02);

    private static final double GOLDEN_SECTION = 0.6180339887498949;

    /** The best contrast at a place, and its error; that is infinite if no contrast up to one is ruled out. */
    private record Probe(double best, double sigma) {
        double limit(double scale) {
            return Math.min(1, Math.max(0, best) + SIGMAS * scale * sigma);
        }
    }

    private final AugmentedModel more;
    private final TrialSky sky;
    private final ShapePart star;

    /** That of the stated noise. */
    private final double[][] covariance;

    private final double[] separations;
    private final List<List<Probe>> rings;

    private ContrastLimits(CostSurface surface, TrialSky sky, DoublePredicate isWanted) {
        this.sky = sky;
        more = AugmentedModel.point(surface);
        star = surface.model.brightest(sky);
        covariance = new ParameterCovariance(surface, sky, 1).covariance();
        double closest = CLOSEST * surface.model.resolution;
        separations = IntStream.range(0, surface.reach > closest ? SEPARATIONS : 0)
                .mapToDouble(k -> closest * Math.pow(surface.reach / closest, k / (SEPARATIONS - 1.0)))
                .filter(isWanted)
                .toArray();
        double share =
                SAMPLES_FOR_ALL_ANGLES / surface.data.observation().samples().size();
        int angles = (int) Math.max(FEWEST_ANGLES, Math.min(1, share) * ANGLES);
        rings = more.surface.each(
                IntStream.range(0, separations.length).boxed().toList(), (cost, ring) -> around(cost, ring, angles));
    }

    /** At every separation within the reach, around a minimum. */
    static ContrastLimits of(CostSurface surface, TrialSky sky) {
        return new ContrastLimits(surface, sky, separation -> true);
    }

    /** Only where the {@link #clutterAt} one separation is measured. */
    static ContrastLimits near(CostSurface surface, TrialSky sky, double separation) {
        return new ContrastLimits(surface, sky, other -> areNeighbours(separation, other));
    }

    List<CompanionResult.Limit> curve(double errorScale) {
        return IntStream.range(0, separations.length)
                .mapToObj(ring -> {
                    double scale = Math.max(errorScale, clutterAt(separations[ring]));
                    double[] limits = rings.get(ring).stream()
                            .mapToDouble(probe -> probe.limit(scale))
                            .toArray();
                    return new CompanionResult.Limit(
                            separations[ring], Statistics.quantile(limits, MOST_ANGLES), Statistics.median(limits));
                })
                .toList();
    }

    /**
     * The scatter of best flux over error, at separations within a factor of two. It is one for independent noise, and
     * more where errors are shared among channels or the model lacks something.
     */
    double clutterAt(double separation) {
        double[] heights = IntStream.range(0, separations.length)
                .filter(ring -> areNeighbours(separations[ring], separation))
                .mapToObj(rings::get)
                .flatMap(List::stream)
                .filter(probe -> Double.isFinite(probe.sigma()))
                .mapToDouble(probe -> probe.best() / probe.sigma())
                .toArray();
        double mean = Arrays.stream(heights).average().orElse(0);
        return Math.sqrt(Arrays.stream(heights)
                .map(height -> (height - mean) * (height - mean))
                .average()
                .orElse(1));
    }

    private static boolean areNeighbours(double separation, double other) {
        return separation < 2 * other && other < 2 * separation;
    }

    private List<Probe> around(CostFunction cost, int ring, int angles) {
        List<Probe> probes = new ArrayList<>();
        double contrast = FIRST_CONTRAST;
        for (int k = 0; k < angles; k++) {
            double angle = 2 * Math.PI * (k + ring * GOLDEN_SECTION) / angles;
            TrialSky placed = more.beside(
                    sky,
                    sky.value(star.east()) + separations[ring] * Math.sin(angle),
                    sky.value(star.north()) + separations[ring] * Math.cos(angle));
            Probe probe = probe(cost, placed, contrast);
            for (int tries = 1; tries < MOST_TRIES && !isNear(probe.limit(1), contrast); tries++) {
                contrast = Math.min(probe.limit(1), NEAR_FACTOR * NEAR_FACTOR * contrast);
                probe = probe(cost, placed, contrast);
            }
            probes.add(probe);
            // A neighbour's limit is a good first try, unless it is so bright that the parabola may have failed.
            contrast = Math.min(contrast, NEAR_FACTOR * FIRST_CONTRAST);
        }
        return probes;
    }

    /** The parabola that starts at the cost without the point, and has the cost and the slope that it has here. */
    private Probe probe(CostFunction cost, TrialSky placed, double contrast) {
        double flux = contrast * sky.value(star.flux());
        CostFunction.Slope slope = cost.slopeAt(placed.withValue(more.part.flux(), flux));
        double[] pulls = Arrays.stream(more.indices)
                .mapToDouble(i -> slope.gradient()[i])
                .toArray();
        double[] following = new double[pulls.length];
        Arrays.setAll(following, i -> -Hessian.dot(covariance[i], pulls) / 2);
        double refund = -Hessian.dot(following, pulls) / 2;
        double rise = slope.trial().cost() - sky.cost() - refund;
        double steepness = slope.gradient()[more.part.flux()] * flux - 2 * refund;
        double bend = steepness - rise;
        if (bend > 0) {
            return new Probe(contrast * (bend - rise) / (2 * bend), contrast / Math.sqrt(bend));
        }
        // Near a null a closure phase turns over at once, so nothing is a parabola, and the rise must be measured.
        double least = slope.trial().cost();
        for (double share : SHARES_FOLLOWED) {
            double[] values = slope.trial().values().clone();
            for (int i = 0; i < following.length; i++) {
                int index = more.indices[i];
                values[index] = more.surface.model.unknown(index).clip(values[index] + share * following[i]);
            }
            least = Math.min(least, cost.of(slope.trial().withValues(values)).cost());
        }
        return new Probe(0, contrast / Math.sqrt(Math.max(0, least - sky.cost())));
    }

    private static boolean isNear(double limit, double contrast) {
        return limit < NEAR_FACTOR * contrast && contrast < NEAR_FACTOR * limit;
    }
}
