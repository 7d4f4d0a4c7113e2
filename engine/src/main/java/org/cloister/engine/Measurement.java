package org.cloister.engine;

import java.util.BitSet;
import java.util.function.BiFunction;
import org.cloister.api.Angle;
import org.cloister.api.Image;
import org.cloister.api.data.Observation;
import org.cloister.api.data.Visibilities;

/**
 * Carries out a {@link Measure} step: the noise, the field, the prior's size, and how far amplitudes can be trusted.
 */
final class Measurement {
    /** A larger share of outliers has bent the images that they were found with. */
    static final double HARMLESS_OUTLIERS = 0.002;

    /** Scouts blur the edge of the widest field a little, for a quarter of the samples. */
    private static final double SCOUT_SMEARING = 4;

    /** A Gaussian's FWHM over the radii that hold 90% and 98% of it. */
    private static final double FWHM_PER_INNER_RADIUS = 1.1;

    private static final double FWHM_PER_OUTER_RADIUS = 0.7;

    private static final double FIELD_PER_FWHM = 3.5;
    private static final double FIELD_PER_OUTER_RADIUS = 2.5;
    private static final double LEAST_RESOLUTIONS = 8;

    /** A fit this many times worse than the scout's has lost part of the source. */
    private static final double LOST = 1.5;

    private static final double CLEARLY = 1.15;
    private static final double FIELD_GROWTH = 1.5;
    private static final double PRIOR_GROWTH = 1.8;

    private final Measure step;
    private final Observation raw;
    private final boolean hasVisibilities;
    private final Choices choices;
    private final ErrorBudget errors;
    private final Fitter fitter;

    Measurement(Measure step, Fitter fitter, Observation raw, Journal journal) {
        this.step = step;
        this.raw = raw;
        this.fitter = fitter;
        hasVisibilities = raw.find(Visibilities.class).isPresent();
        choices = new Choices(fitter.recipe(), journal);
        errors = new ErrorBudget(step, fitter, choices, raw);
    }

    /** The recipe with its open settings filled, and without the step. */
    Recipe choose() {
        boolean fieldIsOpen = choices.isOpen(Settings.FOV);
        Angle widest = fieldIsOpen ? FieldLadder.widest(raw) : choices.recipe().get(Settings.FOV);
        FieldLadder.Rung rung = scout(average(widest.times(fieldIsOpen ? 1 / SCOUT_SMEARING : 1)), widest);
        fitAround(rung);
        ErrorBudget.Fits fits = errors.polish(level(choices.recipe()), choices.recipe());
        if (fieldIsOpen || choices.isOpen(Settings.PRIOR_FWHM)) {
            Angle field = choices.recipe().get(Settings.FOV);
            Angle fwhm = choices.recipe().get(Settings.PRIOR_FWHM);
            if (misfit(fits) > LOST * Math.max(1, rung.candidate().fit().chiSquared())) {
                Angle roomy =
                        Angle.ofRadians(Math.max(field.radians(), rung.field().radians()));
                fits = reframe(
                        fits,
                        roomy,
                        rung.priorFwhm(),
                        "that of the quick image; a tighter one lost part of the source");
            }
            if (misfit(fits) > LOST || Footprint.reachesEdge(fits.closures().image())) {
                fits = reframe(
                        fits,
                        field.times(FIELD_GROWTH),
                        fwhm.times(misfit(fits) > LOST ? PRIOR_GROWTH : 1),
                        "widened, since a quick image fitted poorly or reached the edge of the field");
            }
        }

        errors.settle(fits);
        Recipe recipe = choices.recipe();
        return recipe.withSteps(recipe.steps().subList(1, recipe.steps().size()));
    }

    /** Tries another field and prior, and keeps them if they fit clearly better, or as well with a darker edge. */
    private ErrorBudget.Fits reframe(ErrorBudget.Fits old, Angle field, Angle fwhm, String reason) {
        Recipe trial = choices.tryOut(
                choices.tryOut(choices.recipe(), Settings.FOV, field.rounded(3)), Settings.PRIOR_FWHM, fwhm.rounded(3));
        ErrorBudget.Fits fits = errors.polish(level(trial), trial);
        boolean darker = Footprint.reachesEdge(old.closures().image())
                && !Footprint.reachesEdge(fits.closures().image());
        if (misfit(fits) > misfit(old) * (darker ? CLEARLY : 1 / CLEARLY)) {
            return old;
        }
        choices.set(Settings.FOV, trial.get(Settings.FOV), reason);
        choices.set(Settings.PRIOR_FWHM, trial.get(Settings.PRIOR_FWHM), reason);
        return fits;
    }

    /** The reduced χ² at the scout's last noise, which every quick image shares. */
    private double misfit(ErrorBudget.Fits fits) {
        return TermFit.together(fits.closures()
                        .rounds()
                        .get(step.scout().rounds().size() - 1)
                        .fits())
                .chiSquared();
    }

    /** Climbs the ladder, and again if its first image shows that outliers or the noise scale misled it. */
    private FieldLadder.Rung scout(Observation averaged, Angle widest) {
        errors.guessNoiseScale(averaged);
        FieldLadder ladder = new FieldLadder(fitter.with(choices.recipe()), step.scout());
        BiFunction<Observation, Angle, FieldLadder.Rung> search =
                choices.isOpen(Settings.FOV) ? ladder::climb : ladder::at;
        FieldLadder.Rung rung = search.apply(errors.rescaled(averaged), widest);
        if (!hasVisibilities) {
            return rung;
        }
        Observation seen = rung.level().observation();
        BitSet outliers = Residuals.outliers(seen, rung.candidate().model());
        double change = errors.correctNoiseScale(
                seen.withFlags(outliers::get), rung.candidate().model());
        if (change == 1
                && outliers.cardinality() <= HARMLESS_OUTLIERS * seen.samples().size()) {
            return rung;
        }
        double covered = Math.max(
                rung.field().radians(),
                Level.MOST_COARSE_RESOLUTIONS * seen.resolution().radians());
        return search.apply(
                Preparation.withNoiseScale(seen.withFlags(outliers::get), change),
                Angle.ofRadians(Math.min(widest.radians(), covered)));
    }

    /** Sizes the prior and the field to the emission of a quick image. */
    private void fitAround(FieldLadder.Rung rung) {
        Image found = rung.candidate().image();
        Image image = fitter.positionIsFree(step.scout().last()) ? Footprint.centred(found) : found;
        double resolution = raw.resolution().radians();
        double outer = Footprint.radius(image, 0.98).radians();
        double fwhm =
                Math.max(FWHM_PER_INNER_RADIUS * Footprint.radius(image, 0.9).radians(), FWHM_PER_OUTER_RADIUS * outer);
        choices.set(
                Settings.PRIOR_FWHM,
                Angle.ofRadians(Math.max(resolution, fwhm)).rounded(2),
                "the Gaussian that is as wide as the emission of a quick image");
        double field = Math.max(
                FIELD_PER_FWHM * choices.recipe().get(Settings.PRIOR_FWHM).radians(),
                FIELD_PER_OUTER_RADIUS * Footprint.radius(image, 0.995).radians());
        choices.set(
                Settings.FOV,
                Angle.ofRadians(Math.max(LEAST_RESOLUTIONS * resolution, field)).rounded(2),
                "holds, with a margin, the emission of a quick image %s wide: the smallest field that "
                        + "fitted as well as any and kept its edge dark",
                rung.field().rounded(2));
    }

    private Level level(Recipe recipe) {
        Angle field = recipe.get(Settings.FOV);
        return Level.coarse(field, errors.rescaled(average(field)));
    }

    private Observation average(Angle field) {
        return choices.recipe().steps().stream()
                .filter(Average.class::isInstance)
                .findFirst()
                .map(average -> ((Average) average).apply(raw, new Averager(field)))
                .orElse(raw);
    }
}
