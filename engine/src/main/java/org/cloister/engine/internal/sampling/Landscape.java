package org.cloister.engine.internal.sampling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.cloister.api.plugin.Objective;
import org.cloister.api.plugin.SamplerContext;

/** The modes that matter of a density in few dimensions, and its symmetries. It is immutable, and chains share it. */
public final class Landscape {
    /** The curvature costs two gradients for each dimension, at each of Newton's steps. */
    public static final int MOST_DIMENSIONS = 100;

    /** A mode is left out below this share of the heaviest's mass. A Gaussian may be wrong about that by tenfold. */
    private static final double LEAST_SHARE = 1e-4;

    /** Each is proposed as often as the heaviest, so very many would slow its chain. */
    private static final int MOST_MODES = 32;

    /** Tops within so many sigmas of each other have no valley between them that a path cannot cross. */
    private static final double SAME_MODE = 3;

    /** Chains start this much wider than a mode, so that they agree only once they have mixed. */
    private static final double DISPERSION = 2;

    /** Far from Gaussian, a start can be far up a wall. It is drawn nearer until it costs this much a dimension. */
    private static final double DEAREST_START = 4 * DISPERSION * DISPERSION;

    private static final int MOST_TRIES = 40;

    /**
     * A mode that matters.
     *
     * @param origin which of the given points it was reached from
     */
    private record Mode(int origin, Summit summit) {}

    /**
     * A point as it is to be reported.
     *
     * @param origin the given point that its mode was reached from
     */
    @SuppressWarnings("ArrayRecordComponent") // It is read once.
    public record Place(double[] point, int origin) {}

    private final Symmetries symmetries;
    private final List<Mode> modes = new ArrayList<>();
    private final double shareLeftOut;

    /**
     * Climbs from each of some points, the best first.
     *
     * @param names the coordinate of each named parameter
     * @param fullTurns the change in each angle's coordinate that turns it once round
     */
    public Landscape(
            Objective density, List<double[]> points, Map<String, Integer> names, Map<Integer, Double> fullTurns) {
        Summit first = Summit.above(density, points.get(0));
        double[] probe = start(density, first, new SplittableRandom(0));
        symmetries = new Symmetries(density, probe, points, names, fullTurns);
        Objective confined = symmetries.confined(density);
        for (int origin = 0; origin < points.size(); origin++) {
            Summit summit =
                    Summit.above(confined, symmetries.wrapped(origin == 0 ? first.centre() : points.get(origin)));
            if (origin == 0 || (Double.isFinite(summit.logMass()) && isNew(summit))) {
                modes.add(new Mode(origin, summit));
            }
        }
        modes.sort(Comparator.comparingDouble(mode -> -mode.summit().logMass()));
        double[] shares = modes.stream()
                .mapToDouble(mode ->
                        Math.exp(mode.summit().logMass() - modes.get(0).summit().logMass()))
                .toArray();
        int kept = (int) Math.max(
                1,
                Arrays.stream(shares)
                        .filter(share -> share >= LEAST_SHARE)
                        .limit(MOST_MODES)
                        .count());
        shareLeftOut =
                Arrays.stream(shares).skip(kept).sum() / Arrays.stream(shares).sum();
        modes.subList(kept, modes.size()).clear();
    }

    public int modeCount() {
        return modes.size();
    }

    /** About how much of the mass lies in modes that were given and are not sampled. */
    public double shareLeftOut() {
        return shareLeftOut;
    }

    public boolean hasLikeParts() {
        return symmetries.hasSwaps();
    }

    /** For a chain's own copy of the density. */
    public SamplerContext contextOf(Objective density) {
        double[] sigmas = modes.get(0).summit().sigmas();
        return SamplerContext.of(symmetries.confined(density), sigmas.length)
                .withScales(sigmas)
                .withPeaks(modes.stream().map(mode -> mode.summit().toPeak()).toList());
    }

    /** The chains take the modes in turn. */
    public double[] start(Objective density, int chain, RandomGenerator random) {
        return start(
                symmetries.confined(density), modes.get(chain % modes.size()).summit(), random);
    }

    /** The same sky with its angles wrapped and its like parts named as in the nearest mode. */
    public Place place(double[] point) {
        List<double[]> named = modes.stream()
                .map(mode -> symmetries.nearest(point, mode.summit()))
                .toList();
        int nearest = IntStream.range(0, modes.size())
                .boxed()
                .min(Comparator.comparingDouble(k -> modes.get(k).summit().distanceSquared(named.get(k))))
                .orElseThrow();
        return new Place(named.get(nearest), modes.get(nearest).origin());
    }

    private boolean isNew(Summit summit) {
        return modes.stream().map(Mode::summit).noneMatch(known -> isNear(summit, known) && isNear(known, summit));
    }

    private boolean isNear(Summit one, Summit other) {
        return other.distanceSquared(symmetries.nearest(one.centre(), other)) < SAME_MODE * SAME_MODE;
    }

    private static double[] start(Objective density, Summit summit, RandomGenerator random) {
        double[] gradient = summit.centre();
        double most = density.evaluate(summit.centre(), gradient) + DEAREST_START * gradient.length;
        return IntStream.range(0, MOST_TRIES)
                .mapToObj(tries -> summit.draw(DISPERSION * Math.pow(2, -tries / 4.0), random))
                .filter(point -> density.evaluate(point, gradient) < most)
                .findFirst()
                .orElseGet(summit::centre);
    }
}
