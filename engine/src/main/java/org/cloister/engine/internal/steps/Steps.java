package org.cloister.engine.internal.steps;

import java.util.ArrayList;
import java.util.List;
import org.cloister.api.InputException;
import org.cloister.engine.internal.objective.Minimizer;
import org.cloister.engine.internal.objective.Progress;
import org.cloister.engine.internal.recipe.BuiltInStep;
import org.cloister.engine.internal.recipe.NamedStep;
import org.cloister.engine.internal.recipe.Plan;
import org.cloister.engine.internal.recipe.Round;
import org.cloister.engine.internal.recipe.Settings;
import org.cloister.engine.internal.recipe.StepKeys;
import org.cloister.engine.internal.recipe.StepPlan;
import org.cloister.engine.internal.run.Run;
import org.jspecify.annotations.Nullable;

/** Carries out a recipe's steps in order. */
public final class Steps {
    /** About how many rough images a source needs before its field is found. */
    private static final int USUAL_SCOUTS = 4;

    /** A quick image is made with and without the amplitudes. */
    private static final int USUAL_QUICK_IMAGES = 2;

    /** Four chains of a thousand draws, at ten gradients each. */
    private static final int USUAL_SAMPLING = 40_000;

    private final Run run;
    private final VariabilityChoice variability;
    private @Nullable QuickLook look;

    /** The steps since the source was last looked at for changes. */
    private final List<StepPlan> sinceNotice = new ArrayList<>();

    private Steps(Run run) {
        this.run = run;
        variability = new VariabilityChoice(run);
    }

    public static void carryOut(Run run) {
        carryOut(run, run.plan());
    }

    /** Only chooses the settings and averages the data, as far as the recipe does that before it fits anything. */
    public static void stopBeforeFitting(Run run) {
        Plan plan = run.plan();
        List<StepPlan> readying = plan.steps().stream()
                .filter(step -> step.onlyChooses() || step.is(BuiltInStep.AVERAGE))
                .toList();
        for (StepPlan step : plan.steps()) {
            boolean onlyFits = step instanceof Round || step.is(BuiltInStep.SEARCH) || step.is(BuiltInStep.FIT);
            if (!onlyFits && !readying.contains(step)) {
                throw new InputException(
                        "the step " + step.kind() + " needs a fitted sky, so the objective must start from the result");
            }
        }
        carryOut(run, plan.withSteps(readying));
    }

    private static void carryOut(Run run, Plan plan) {
        Progress progress = run.fitter().progress();
        List<PluginMode> modes = plan.components(Settings.MODES).stream()
                .map(named -> new PluginMode(run, named))
                .toList();
        progress.expect(plan.steps().stream().mapToLong(Steps::effortOf).sum()
                + modes.stream().mapToLong(PluginMode::iterations).sum());
        modes.forEach(PluginMode::prepare);
        VariabilityChoice.divideIfAsked(run);
        Steps steps = new Steps(run);
        int count = plan.workingSteps().size();
        int done = 0;
        for (StepPlan step : plan.steps()) {
            done += step.onlyChooses() ? 0 : 1;
            progress.begin(
                    step.onlyChooses() ? "sizing up the data" : step.kind() + ", step " + done + " of " + count,
                    effortOf(step));
            steps.sinceNotice.add(step);
            steps.carryOut(step);
        }
        modes.forEach(PluginMode::finish);
    }

    private void carryOut(StepPlan step) {
        if (step instanceof Round round) {
            Minimizer.Outcome outcome =
                    run.minimizer().minimize(round, run.sky(), run.fitter().progress());
            run.journal().record(List.of(outcome.record()));
            run.replaceSky(outcome.sky());
        } else if (step instanceof NamedStep named) {
            BuiltInStep.named(named.kind())
                    .ifPresentOrElse(kind -> carryOut(kind, named), () -> PluginView.carryOut(run, named));
        }
    }

    private void carryOut(BuiltInStep kind, NamedStep step) {
        if (step.onlyChooses() && !run.isChoosing()) {
            throw new InputException("line " + step.line() + ": a " + step.kind()
                    + " step chooses settings, so it must come before any step that uses the image");
        }
        if (!step.onlyChooses()) {
            run.frame();
        }
        switch (kind) {
            case NOTICE_VARIABILITY -> noticeVariability();
            case WEIGH_VARIABILITY -> weighVariability();
            case FIND_FIELD -> new FieldChoice(look()).choose(step.schedule(StepKeys.SCOUT));
            case QUICK_IMAGE -> new QuickImageStep(look(), step).carryOut();
            case FIND_PARTS -> new PartsChoice(look(), step).choose();
            case MEASURE_NOISE -> NoiseChoice.choose(look());
            case TRUST_GAINS -> GainChoice.choose(look());
            case WEIGH_OUTSIDE_FLUX -> OutsideFluxChoice.choose(look());
            case MEASURE -> kind.parts().forEach(part -> carryOut(part, step));
            case AVERAGE -> DataSteps.average(run, step);
            case SELFCAL -> DataSteps.selfCalibrate(run, step);
            case DROP_OUTLIERS -> DataSteps.dropOutliers(run);
            case SEARCH -> new SearchStep(run, step).carryOut();
            case FIT -> new FitStep(run, step).carryOut();
            case SAMPLE_IMAGE -> new SampleImageStep(run, step).carryOut();
            case SAMPLE -> new SampleStep(run, step).carryOut();
            default -> throw new IllegalArgumentException(kind + " is no named step");
        }
    }

    private void noticeVariability() {
        sinceNotice.clear();
        variability.notice();
    }

    private void weighVariability() {
        if (variability.weigh(look())) {
            look = null;
            sinceNotice.forEach(this::carryOut);
        }
    }

    private QuickLook look() {
        if (look == null) {
            look = new QuickLook(run);
        }
        return look;
    }

    /** About how long a step takes, in iterations, for sharing out the progress bar. */
    private static long effortOf(StepPlan step) {
        if (!(step instanceof NamedStep named)) {
            return step.rounds().get(0).iterations();
        }
        if (named.is(BuiltInStep.SEARCH)) {
            return named.get(StepKeys.STARTS) * named.schedule(StepKeys.EXPLORE).iterations()
                    + named.get(StepKeys.SURVIVORS)
                            * named.schedule(StepKeys.REFINE).iterations();
        }
        if (named.is(BuiltInStep.FIT)) {
            return FitStep.EFFORT;
        }
        if (named.samples()) {
            return USUAL_SAMPLING;
        }
        int repeats = named.is(BuiltInStep.QUICK_IMAGE) ? USUAL_QUICK_IMAGES : USUAL_SCOUTS;
        return Math.max(
                1,
                repeats * named.rounds().stream().mapToLong(Round::iterations).sum());
    }
}
