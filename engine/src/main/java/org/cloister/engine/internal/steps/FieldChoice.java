package org.cloister.engine.internal.steps;

import java.util.BitSet;
import java.util.function.BiFunction;
import org.cloister.api.Angle;
import org.cloister.api.Image;
import org.cloister.api.data.Observation;
import org.cloister.engine.internal.calibration.GainResiduals;
import org.cloister.engine.internal.calibration.Rescaling;
import org.cloister.engine.internal.recipe.Schedule;
import org.cloister.engine.internal.recipe.Settings;
import org.cloister.engine.internal.run.Choices;
import org.cloister.engine.internal.search.FieldLadder;
import org.cloister.engine.internal.search.FieldSizes;
import org.cloister.engine.internal.search.Footprint;
import org.cloister.engine.internal.search.GriddedData;

/** The step {@code find-field}: sizes the prior and the field to the emission of a rough image. */
record FieldChoice(QuickLook look) {
    /** Scouts blur the edge of the widest field a little, for a quarter of the samples. */
    private static final double SCOUT_SMEARING = 4;

    /** A Gaussian's FWHM over the radii that hold 90% and 98% of it. */
    private static final double FWHM_PER_INNER_RADIUS = 1.1;

    private static final double FWHM_PER_OUTER_RADIUS = 0.7;

    /** At the edge of such a field the prior has fallen to 2·10⁻⁴ of its peak. */
    private static final double FIELD_PER_FWHM = 3.5;

    /** A quarter more than the diameter that holds 99.5% of the flux, which keeps that out of the edge. */
    private static final double FIELD_PER_OUTER_RADIUS = 2.5;

    /** Even a point needs room, for the starts of a search to wander and for faint wings to show. */
    private static final double LEAST_RESOLUTIONS = 8;

    void choose(Schedule scout) {
        Choices choices = look.choices();
        boolean fieldIsOpen = choices.isOpen(Settings.FOV);
        Angle widest = fieldIsOpen
                ? FieldSizes.widest(look.run().observation())
                : choices.plan().get(Settings.FOV);
        FieldLadder ladder = new FieldLadder(look.run().fitter().with(look.trialPlan()), scout);
        FieldLadder.Rung rung = scout(
                fieldIsOpen ? ladder::climb : ladder::at,
                look.averaged(widest.times(fieldIsOpen ? 1 / SCOUT_SMEARING : 1)),
                widest);
        look.keep(rung);
        Image found = rung.candidate().image();
        fitAround(ladder.fitter().positionIsFree(scout.last()) ? Footprint.centred(found) : found, rung.field());
    }

    /** Climbs the ladder, and again if its first image shows that outliers or the noise scale misled it. */
    private FieldLadder.Rung scout(
            BiFunction<Observation, Angle, FieldLadder.Rung> climb, Observation averaged, Angle widest) {
        NoiseChoice.guessScale(look, averaged);
        FieldLadder.Rung rung = climb.apply(Rescaling.ofNoise(averaged, look.noiseScale()), widest);
        if (!averaged.hasStationGains()) {
            return rung;
        }
        Observation seen = rung.gridded().observation();
        BitSet outliers = GainResiduals.outliers(seen, rung.candidate().model());
        Observation clean = seen.withFlags(outliers::get);
        double change = NoiseChoice.correctScale(look, clean, rung.candidate().model());
        if (change == 1 && GainResiduals.areHarmless(outliers, seen)) {
            return rung;
        }
        double covered = Math.max(
                rung.field().radians(),
                GriddedData.MOST_COARSE_RESOLUTIONS * seen.resolution().radians());
        return climb.apply(Rescaling.ofNoise(clean, change), Angle.ofRadians(Math.min(widest.radians(), covered)));
    }

    private void fitAround(Image image, Angle roughField) {
        Choices choices = look.choices();
        double resolution = look.run().observation().resolution().radians();
        double fwhm = Math.max(
                FWHM_PER_INNER_RADIUS * Footprint.radius(image, 0.9).radians(),
                FWHM_PER_OUTER_RADIUS * Footprint.radius(image, 0.98).radians());
        choices.suggest(
                Settings.PRIOR_FWHM,
                Angle.ofRadians(Math.max(resolution, fwhm)).rounded(2),
                "the Gaussian that is as wide as the emission of a quick image");
        double field = Math.max(
                FIELD_PER_FWHM * choices.plan().get(Settings.PRIOR_FWHM).radians(),
                FIELD_PER_OUTER_RADIUS * Footprint.radius(image, 0.995).radians());
        choices.suggest(
                Settings.FOV,
                Angle.ofRadians(Math.max(LEAST_RESOLUTIONS * resolution, field)).rounded(2),
                "holds, with a margin, the emission of a quick image %s wide: the smallest field that "
                        + "fitted as well as any and kept its edge dark",
                roughField.rounded(2));
    }
}
