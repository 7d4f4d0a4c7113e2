package org.cloister.sky.movie;

import java.util.Arrays;
import org.cloister.api.Angle;
import org.cloister.api.Grid;
import org.cloister.api.Image;
import org.cloister.api.mode.TrialModel;
import org.cloister.numerics.internal.CosineTransform;
import org.cloister.numerics.internal.Filters;
import org.cloister.numerics.internal.Kernels;

/** The two grids of a movie, on one field: a coarse one to choose its prior on, and a fine one for the result. */
final class Stage {
    /** Enough to fit a resolved source to a few percent, and to hold every mode of a {@link Fluctuation}. */
    private static final double COARSE_PIXELS_PER_RESOLUTION = 3.3;

    /** The field of one epoch is widened by this, for what lies further out at the others. */
    private static final double WIDENING = 1.4;

    /** A skirt of a third of the field, with a tenth of the flux, lets light appear where the still image has none. */
    private static final double SKIRT_WIDTH = 0.33;

    private static final double SKIRT_SHARE = 0.1;

    /** A blurred image is trusted down to this share of its peak, below which rounding may make it negative. */
    private static final double LEAST_OF_PEAK = 1e-8;

    private final Grid coarse;
    private final Grid fine;
    private final boolean isWidened;

    /** A mask or a user's prior is made for the recipe's own field, which then stays. */
    Stage(TrialModel still, boolean sawOneEpoch) {
        Grid own = still.image().grid();
        boolean isMasked = still.settings().containsKey("mask");
        isWidened = sawOneEpoch && !isMasked && !still.settings().containsKey("prior");
        int pixels = isWidened ? Kernels.roundUp((int) (WIDENING * own.width()), Kernels.BLOCK) : own.width();
        fine = Grid.of(pixels, pixels, own.pixelSize());
        double resolutions =
                fine.fieldOfView().radians() / still.observation().resolution().radians();
        int few = Kernels.roundUp((int) Math.ceil(COARSE_PIXELS_PER_RESOLUTION * resolutions), Kernels.BLOCK);
        coarse = isMasked || few >= pixels ? fine : Grid.square(few, fine.fieldOfView());
    }

    /** The still image's prior, with room for what a picture shows beside that image. */
    static Image holding(TrialModel still, Image picture) {
        Image prior = still.imageContext().prior();
        Image blurred = Filters.blur(picture, still.imageContext().resolution()).withFluxJy(prior.fluxJy());
        double[] pixels = prior.toArray();
        Kernels.BEST.addScaled(pixels, 1, blurred.toArray(), pixels);
        return prior.withPixels(pixels);
    }

    Grid fine() {
        return fine;
    }

    /** The still image on the coarse grid. */
    TrialModel coarsened(TrialModel still) {
        Image prior = Filters.rebin(still.imageContext().prior(), coarse).withFluxJy(1);
        if (!isWidened) {
            return still.withPrior(prior);
        }
        double[] pixels = prior.toArray();
        Kernels.BEST.addScaled(pixels, SKIRT_SHARE, bell(fine.fieldOfView().times(SKIRT_WIDTH)), pixels);
        return still.withPrior(prior.withPixels(pixels));
    }

    /** A coarse trial whose image and prior are a round blob, which knows nothing of the still image. */
    TrialModel blob(TrialModel coarsened, Angle fwhm) {
        Image blob = Image.of(coarse, bell(fwhm)).withFluxJy(coarsened.image().fluxJy());
        // A point-symmetric start would be a saddle for the phases.
        double[] pixels = blob.toArray();
        Kernels.BEST.addScaled(pixels, 0.02, coarsened.image().toArray(), pixels);
        return coarsened.withPrior(blob).withImage(blob.withPixels(pixels));
    }

    /** A coarse trial on the fine grid. */
    TrialModel refined(TrialModel trial) {
        TrialModel narrowed = isWidened ? withoutIdleSkirt(trial) : trial;
        return coarse.equals(fine)
                ? narrowed
                : narrowed.withPrior(enlarged(narrowed.imageContext().prior())).withImage(enlarged(narrowed.image()));
    }

    /**
     * Where the data put no light, the skirt would stay as a halo. So the prior moves halfway to the image, in logs.
     */
    private static TrialModel withoutIdleSkirt(TrialModel trial) {
        Image prior = trial.imageContext().prior();
        double[] seen =
                Filters.blur(trial.image(), trial.imageContext().resolution()).toArray();
        double[] pixels = prior.toArray();
        double floor = LEAST_OF_PEAK * Arrays.stream(seen).max().orElseThrow();
        Arrays.setAll(pixels, i -> Math.sqrt(pixels[i] * Math.max(floor, seen[i])));
        return trial.withPrior(prior.withPixels(pixels));
    }

    /** Interpolating the logarithm keeps the image above zero, and smooth where it is faint. */
    private Image enlarged(Image image) {
        double[] logs = Arrays.stream(image.toArray())
                .map(pixel -> Math.log(Math.max(pixel, Double.MIN_NORMAL)))
                .toArray();
        int few = coarse.width();
        int many = fine.width();
        double[] modes = new double[logs.length];
        new CosineTransform(few, few, few, few).analyze(logs, modes);
        double[] pixels = new double[fine.size()];
        new CosineTransform(many, many, few, few).synthesize(modes, pixels);
        Arrays.setAll(pixels, i -> Math.exp(pixels[i] * many / few));
        return Image.of(fine, pixels).withFluxJy(image.fluxJy());
    }

    /** Of unit flux. Its wings fall as r⁻¹⁰, so that no pixel is beyond the data's reach. */
    private double[] bell(Angle fwhm) {
        double squared = fwhm.radians() * fwhm.radians() / 4;
        return Image.sample(
                        coarse,
                        (east, north) ->
                                Math.pow(1 + (Math.pow(2, 0.2) - 1) * (east * east + north * north) / squared, -5))
                .withFluxJy(1)
                .toArray();
    }
}
