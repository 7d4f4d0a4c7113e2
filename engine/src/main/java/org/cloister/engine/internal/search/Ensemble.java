package org.cloister.engine.internal.search;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.cloister.api.Angle;
import org.cloister.api.Image;
import org.cloister.engine.internal.sky.SkyEstimate;
import org.cloister.numerics.internal.Alignment;
import org.cloister.numerics.internal.Filters;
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

    /** Pictures with shapes, or with fewer pixels to a resolution than this, are compared after a blur. */
    private static final double FINE_SAMPLING = 6;

    /** In resolutions: the finest detail that is claimed for an image. */
    private static final double COARSE_BLUR = 0.5;

    /** They are aligned if nothing but their priors ties them to the sky. */
    public static Ensemble of(List<Candidate> candidates, boolean mayMove) {
        List<Candidate> good = bestOf(candidates);
        double flux = good.stream()
                .mapToDouble(candidate -> candidate.sky().fluxJy())
                .average()
                .orElseThrow();
        // The best fit leads, unless another has fewer rivals.
        Ensemble best = around(good.get(0), good, flux, mayMove);
        for (int k = 1; k < good.size() && !best.rivals().isEmpty(); k++) {
            Ensemble other = around(good.get(k), good, flux, mayMove);
            best = other.rivals().size() < best.rivals().size() ? other : best;
        }
        return best;
    }

    public SkyEstimate mean() {
        return SkyEstimate.mean(members);
    }

    /** Whether two pictures on one grid are the same solution in the same place, down to the finest claimed detail. */
    public static boolean agree(Image one, Image other, Angle resolution) {
        Angle blur = resolution.times(COARSE_BLUR);
        return one.fluxJy() > 0
                && other.fluxJy() > 0
                && distance(Filters.blur(one.withFluxJy(1), blur), Filters.blur(other.withFluxJy(1), blur))
                        < MOST_DISTANCE;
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

    private static Ensemble around(Candidate leader, List<Candidate> all, double fluxJy, boolean mayMove) {
        List<SkyEstimate> members = new ArrayList<>();
        List<SkyEstimate> rivals = new ArrayList<>();
        Angle resolution = leader.context().resolution();
        // Where a compact core falls within a pixel changes its picture, and says nothing.
        Angle blur = leader.sky().hasParts() || leader.context().pixelsPerResolution() < FINE_SAMPLING
                ? resolution.times(COARSE_BLUR)
                : Angle.ZERO;
        Image reference = Filters.blur(leader.picture().withFluxJy(1), blur);
        for (Candidate other : all) {
            double[] shift = mayMove && !other.equals(leader) && !other.sky().isPinnedTo(leader.sky())
                    ? Alignment.shiftOnto(other.picture(), leader.picture())
                    : new double[2];
            SkyEstimate sky = other.sky().movedBy(shift[0], shift[1]).withFluxJy(fluxJy);
            Image picture = Filters.blur(Alignment.shift(other.picture().withFluxJy(1), shift[0], shift[1]), blur);
            boolean agrees = distance(picture, reference) < MOST_DISTANCE
                    && sky.isNear(leader.sky(), resolution.times(MOST_SHIFT));
            (agrees ? members : rivals).add(sky);
        }
        return new Ensemble(leader, members, rivals);
    }

    private static double distance(Image one, Image other) {
        double[] a = one.toArray();
        double[] b = other.toArray();
        double norms = Math.sqrt(Kernels.BEST.dot(a, a)) + Math.sqrt(Kernels.BEST.dot(b, b));
        Kernels.BEST.addScaled(a, -1, b, a);
        return 2 * Math.sqrt(Kernels.BEST.dot(a, a)) / norms;
    }
}
