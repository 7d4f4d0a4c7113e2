package org.cloister.engine.internal.search;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cloister.api.Image;
import org.cloister.engine.internal.sky.SkyEstimate;
import org.cloister.numerics.internal.Alignment;
import org.cloister.numerics.internal.Kernels;

/**
 * Reconstructions that fit equally well, aligned and at one flux.
 *
 * @param members those that agree with the leader, which is the one nearest to all the others
 * @param rivals those that do not
 */
public record Ensemble(Candidate leader, List<SkyEstimate> members, List<SkyEstimate> rivals) {
    /**
     * Images are different solutions beyond this ‖A − B‖ over the mean of their norms. It is a correlation of 0.94,
     * which moving a fifth of the flux breaks and a change of sharpness does not.
     */
    private static final double MOST_DISTANCE = 0.35;

    /** A shape that moves by this many resolutions turns the longest baseline's phase by a right angle. */
    private static final double MOST_SHIFT = 0.25;

    public static Ensemble of(List<Candidate> candidates, boolean positionIsFree) {
        List<Candidate> good = bestOf(candidates);
        double flux = good.stream()
                .mapToDouble(candidate -> candidate.sky().fluxJy())
                .average()
                .orElseThrow();
        return good.stream()
                .map(leader -> around(leader, good, flux, positionIsFree))
                .min(Comparator.comparingInt(
                                (Ensemble choice) -> choice.rivals().size())
                        .thenComparingDouble(choice -> choice.leader().fit().reduced()))
                .orElseThrow();
    }

    public SkyEstimate mean() {
        return SkyEstimate.mean(members);
    }

    /** The root mean square distance of members and rivals from the mean, in each pixel. */
    public Image spread() {
        double[] mean = mean().image().toArray();
        List<double[]> all = Stream.concat(members.stream(), rivals.stream())
                .map(each -> each.image().toArray())
                .toList();
        double[] spread = new double[mean.length];
        Arrays.setAll(
                spread,
                i -> Math.sqrt(all.stream()
                                .mapToDouble(pixels -> Math.pow(pixels[i] - mean[i], 2))
                                .sum()
                        / Math.max(1, all.size() - 1)));
        return leader.image().withPixels(spread);
    }

    /** The runner-up stays in any case, since one image has no spread. */
    private static List<Candidate> bestOf(List<Candidate> candidates) {
        List<Candidate> sorted = candidates.stream()
                .sorted(Comparator.comparingDouble(candidate -> candidate.fit().reduced()))
                .toList();
        long good = sorted.stream()
                .filter(candidate -> candidate.fit().isAsGoodAs(sorted.get(0).fit()))
                .count();
        return sorted.stream().limit(Math.max(2, good)).toList();
    }

    private static Ensemble around(Candidate leader, List<Candidate> all, double fluxJy, boolean positionIsFree) {
        SkyEstimate reference = leader.sky().withFluxJy(fluxJy);
        double mostShift = MOST_SHIFT * leader.context().resolution().radians();
        Map<Boolean, List<SkyEstimate>> near = all.stream()
                .map(other -> positionIsFree && !other.equals(leader)
                        ? other.sky().withImage(Alignment.onto(other.image(), leader.image()))
                        : other.sky())
                .map(sky -> sky.withFluxJy(fluxJy))
                .collect(Collectors.partitioningBy(sky -> distance(sky.image(), reference.image()) < MOST_DISTANCE
                        && sky.furthestFrom(reference).radians() < mostShift));
        return new Ensemble(leader, requireNonNull(near.get(true)), requireNonNull(near.get(false)));
    }

    private static double distance(Image one, Image other) {
        double[] a = one.toArray();
        double[] b = other.toArray();
        double norms = Math.sqrt(Kernels.BEST.dot(a, a)) + Math.sqrt(Kernels.BEST.dot(b, b));
        Kernels.BEST.addScaled(a, -1, b, a);
        return 2 * Math.sqrt(Kernels.BEST.dot(a, a)) / norms;
    }
}
