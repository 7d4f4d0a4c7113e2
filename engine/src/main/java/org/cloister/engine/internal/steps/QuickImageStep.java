package org.cloister.engine.internal.steps;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.cloister.api.Angle;
import org.cloister.api.internal.FitQuality;
import org.cloister.engine.internal.objective.ChiSquared;
import org.cloister.engine.internal.recipe.BuiltInStep;
import org.cloister.engine.internal.recipe.NamedStep;
import org.cloister.engine.internal.recipe.Plan;
import org.cloister.engine.internal.recipe.Round;
import org.cloister.engine.internal.recipe.Schedule;
import org.cloister.engine.internal.recipe.Settings;
import org.cloister.engine.internal.recipe.StepKeys;
import org.cloister.engine.internal.run.Choices;
import org.cloister.engine.internal.run.Defaults;
import org.cloister.engine.internal.search.Footprint;

/** The step {@code quick-image}: fits a coarse image to the noise, and widens a field that proves too tight for it. */
final class QuickImageStep {
    /** Fits that differ only in their start scatter by about a tenth in χ², so a real change is more than that. */
    private static final double CLEARLY = 1.15;

    /** Halfway to the ladder's next rung, which was no better than the one that was chosen. */
    private static final double FIELD_GROWTH = 1.5;

    /** The prior grows faster than the field, since it is what keeps flux from the places where it was missing. */
    private static final double PRIOR_GROWTH = 1.8;

    private final QuickLook look;
    private final Choices choices;
    private final QuickImaging imaging;

    /** The last scouting round, whose noise every rough and quick image shares. */
    private final int sharedRound;

    QuickImageStep(QuickLook look, NamedStep step) {
        this.look = look;
        choices = look.choices();
        List<Round> scout = Optional.ofNullable(step.schedules().get(StepKeys.SCOUT))
                .or(() -> choices.plan().first(BuiltInStep.FIND_FIELD).map(finder -> finder.schedule(StepKeys.SCOUT)))
                .map(Schedule::rounds)
                .orElse(List.of());
        sharedRound = Math.max(0, scout.size() - 1);
        imaging = new QuickImaging(
                look,
                new Schedule(Stream.concat(scout.stream(), step.schedule(StepKeys.POLISH).rounds().stream())
                        .toList()));
    }

    void carryOut() {
        if (look.rung().isEmpty()) {
            Defaults.suggestFieldAndPrior(choices, look.run().observation());
            NoiseChoice.guessScale(look, look.averaged(choices.plan().get(Settings.FOV)));
        }
        look.keep(imaging);
        QuickLook.Fits fits = imaging.polish(look.trialPlan());
        if (choices.isOpen(Settings.FOV) || choices.isOpen(Settings.PRIOR_FWHM)) {
            fits = withRoom(fits);
        }
        look.keep(imaging.withoutOutliers(fits));
    }

    private QuickLook.Fits withRoom(QuickLook.Fits first) {
        Angle field = choices.plan().get(Settings.FOV);
        Angle fwhm = choices.plan().get(Settings.PRIOR_FWHM);
        QuickLook.Fits fits = look.rung()
                .filter(rung -> misfit(first)
                        > FitQuality.WORTH_ANOTHER_TRY
                                * Math.max(1, rung.candidate().fit().reduced()))
                .map(rung -> reframe(
                        first,
                        Angle.ofRadians(Math.max(field.radians(), rung.field().radians())),
                        rung.priorFwhm(),
                        "that of the quick image; a tighter one lost part of the source"))
                .orElse(first);
        boolean fitsPoorly = misfit(fits) > FitQuality.WORTH_ANOTHER_TRY;
        return fitsPoorly || Footprint.reachesEdge(fits.closures().sky())
                ? reframe(
                        fits,
                        field.times(FIELD_GROWTH),
                        fwhm.times(fitsPoorly ? PRIOR_GROWTH : 1),
                        "widened, since a quick image fitted poorly or reached the edge of the field")
                : fits;
    }

    /** Tries another field and prior, and keeps them if they fit clearly better, or as well with a darker edge. */
    private QuickLook.Fits reframe(QuickLook.Fits old, Angle field, Angle fwhm, String reason) {
        Plan trial = choices.tryOut(
                choices.tryOut(look.trialPlan(), Settings.FOV, field.rounded(3)), Settings.PRIOR_FWHM, fwhm.rounded(3));
        QuickLook.Fits fits = imaging.polish(trial);
        boolean darker = Footprint.reachesEdge(old.closures().sky())
                && !Footprint.reachesEdge(fits.closures().sky());
        if (misfit(fits) > misfit(old) * (darker ? CLEARLY : 1 / CLEARLY)) {
            return old;
        }
        choices.suggest(Settings.FOV, trial.get(Settings.FOV), reason);
        choices.suggest(Settings.PRIOR_FWHM, trial.get(Settings.PRIOR_FWHM), reason);
        return fits;
    }

    private double misfit(QuickLook.Fits fits) {
        return ChiSquared.together(fits.closures().rounds().get(sharedRound).fits())
                .reduced();
    }
}
