package org.cloister.engine.internal.search;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.cloister.api.plugin.ImageContext;
import org.cloister.engine.internal.objective.Dataset;
import org.cloister.engine.internal.recipe.NoiseBudget;
import org.cloister.engine.internal.recipe.Schedule;
import org.cloister.engine.internal.sky.SkyEstimate;
import org.cloister.numerics.internal.GaussianField;

/**
 * Makes a coarse image under one prior. With a budget for variability, very different images fit about equally well,
 * and a smooth start leads to the same one every time. Lumpy starts are then tried too, and the most probable is kept.
 */
public final class Restarts {
    /** The most probable image is reached from about half of the lumpy starts, and each prior has two such sets. */
    private static final int LUMPY_STARTS = 3;

    /** The lumps' rms in log brightness. They are about a resolution across. */
    private static final double LUMPINESS = 1;

    private Restarts() {}

    public static Candidate best(
            Fitter fitter,
            Dataset data,
            ImageContext prior,
            long seed,
            Schedule schedule,
            UnaryOperator<SkyEstimate> change) {
        Candidate smooth = fitter.fit(data, prior, seed, schedule, change);
        if (NoiseBudget.of(fitter.plan()).isEmpty()) {
            return smooth;
        }
        // The first rounds' closures alone would undo the lumps, so these fit what the last round does.
        List<String> terms = List.copyOf(schedule.last().terms().keySet());
        Schedule direct = new Schedule(
                schedule.rounds().stream().map(round -> round.withTerms(terms)).toList());
        Random random = new Random(seed);
        return Stream.concat(
                        Stream.of(smooth),
                        Stream.generate(() -> fitter.fit(
                                        data, prior, seed, direct, sky -> lumpy(change.apply(sky), prior, random)))
                                .limit(LUMPY_STARTS))
                .min(Comparator.comparingDouble(Candidate::cost))
                .orElseThrow();
    }

    private static SkyEstimate lumpy(SkyEstimate sky, ImageContext prior, Random random) {
        double resolution = prior.pixelsPerResolution();
        GaussianField field = new GaussianField(prior.grid(), resolution / 2, GaussianField.USUAL_SLOPE, resolution);
        double[] white = new double[field.coefficientCount()];
        Arrays.setAll(white, i -> random.nextGaussian());
        double[] lumps = new double[prior.grid().size()];
        field.synthesize(white, 0, LUMPINESS, lumps);
        double[] pixels = sky.image().toArray();
        Arrays.setAll(pixels, i -> pixels[i] * Math.exp(lumps[i]));
        return sky.withImage(
                sky.image().withPixels(pixels).withFluxJy(sky.image().fluxJy()));
    }
}
