package org.cloister.sky.movie;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.cloister.api.Image;
import org.cloister.api.mode.TrialModel;
import org.cloister.numerics.internal.Filters;
import org.cloister.numerics.internal.Kernels;

/**
 * Starts for the still part of an orbit. Whatever turns steadily is round on average, and a round image has so few
 * forms that all can be tried: blobs, and rings of any radius. A fit is then free to make it anything.
 */
final class RoundImages {
    /** In resolutions: an image that is half a step from the best is still in its basin. */
    private static final double RADIUS_STEP = 0.125;

    /** In resolutions: one that the data barely resolve, and one that they do. */
    private static final double[] WIDTHS = {0.6, 1.2};

    /** Only a sparse array needs these starts, and it can image no source that is wider than so many steps. */
    private static final int MOST_RADII = 20;

    /** Images whose radii are closer than so many steps end in one minimum. */
    private static final int SAME_BASIN = 2;

    /** This share of the prior is added, so that no pixel is beyond a fit's reach. */
    private static final double FLOOR = 0.05;

    private record Tried(int radius, Image image, double misfit) {}

    private RoundImages() {}

    /** Some unlike images that fit the trial's data best, the best first, at the flux of its own image. */
    static List<Image> best(Contest contest, EvenData even, TrialModel trial, int count) {
        TrialModel seen = even.seenBy(trial);
        double resolutions = trial.image().grid().width() / trial.imageContext().pixelsPerResolution();
        int radii = (int) Math.max(1, Math.min(MOST_RADII, resolutions / 4 / RADIUS_STEP));
        List<Tried> all = contest.context().inParallel(radii * WIDTHS.length, index -> {
            int radius = index / WIDTHS.length;
            Image image = ring(trial, RADIUS_STEP * radius, WIDTHS[index % WIDTHS.length]);
            return new Tried(
                    radius,
                    image,
                    seen.misfit(
                                    even.round(1),
                                    seen.observation(),
                                    seen.withImage(image).model())
                            .reduced());
        });
        List<Tried> kept = new ArrayList<>();
        all.stream().sorted(Comparator.comparingDouble(Tried::misfit)).forEach(next -> {
            if (kept.stream().allMatch(other -> Math.abs(other.radius() - next.radius()) >= SAME_BASIN)) {
                kept.add(next);
            }
        });
        return kept.stream().limit(count).map(Tried::image).toList();
    }

    private static Image ring(TrialModel trial, double radius, double fwhm) {
        double resolution = trial.imageContext().resolution().radians();
        Image prior = trial.imageContext().prior().withFluxJy(1);
        double[] pixels = Image.sample(prior.grid(), (east, north) -> {
                    double sigmas = (Math.hypot(east, north) / resolution - radius) * Filters.FWHM_PER_SIGMA / fwhm;
                    return Math.exp(-sigmas * sigmas / 2);
                })
                .withFluxJy(1)
                .toArray();
        Kernels.BEST.addScaled(pixels, FLOOR, prior.toArray(), pixels);
        return prior.withPixels(pixels).withFluxJy(trial.image().fluxJy());
    }
}
