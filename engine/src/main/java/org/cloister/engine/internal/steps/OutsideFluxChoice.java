package org.cloister.engine.internal.steps;

import org.cloister.engine.internal.recipe.Settings;
import org.cloister.engine.internal.recipe.Shorthands;
import org.cloister.engine.internal.sky.SkyEstimate;

/** The step {@code weigh-outside-flux}: sets {@code outside-flux} by how much of it a quick image needs. */
final class OutsideFluxChoice {
    /** A quick image loses up to about this much in faint wings, which a full one recovers unless it may drop them. */
    static final double LEAST_SHARE = 0.35;

    private OutsideFluxChoice() {}

    /** A start with so many times the sky's flux outside it. */
    static SkyEstimate withShare(SkyEstimate sky, double share) {
        return sky.withValues(Shorthands.OUTSIDE_FLUX_PARAMETER, share * sky.fluxJy());
    }

    /** The flux outside a sky, over that in it. */
    static double shareIn(SkyEstimate sky) {
        return sky.value(Shorthands.OUTSIDE_FLUX_PARAMETER) / sky.fluxJy();
    }

    static void choose(QuickLook look) {
        double share = shareIn(look.best().sky());
        look.choices()
                .set(
                        Settings.OUTSIDE_FLUX,
                        share > LEAST_SHARE,
                        share == 0
                                ? "no two stations share a site, so nothing could measure it"
                                : "baselines within a site see %.0f%% more than a quick image needs; up to %.0f%% "
                                        + "is taken for the source's own faint wings",
                        100 * share,
                        100 * LEAST_SHARE);
    }
}
