package org.cloister.engine.internal.steps;

import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.cloister.api.Angle;
import org.cloister.api.internal.AssumedNoise;
import org.cloister.api.internal.FitQuality;
import org.cloister.api.plugin.StopReason;
import org.cloister.engine.internal.fit.CompanionResult;
import org.cloister.engine.internal.fit.FitOutcome;
import org.cloister.engine.internal.fit.FittedSky;
import org.cloister.engine.internal.fit.MissingPart;
import org.cloister.engine.internal.fit.ParameterStatus;
import org.cloister.engine.internal.recipe.BuiltInStep;
import org.cloister.engine.internal.recipe.Round;
import org.cloister.engine.internal.recipe.Shorthands;
import org.cloister.engine.internal.run.Journal;
import org.cloister.engine.internal.run.Run;
import org.cloister.engine.internal.sky.Unknown;

/** Says what a fit held, and what a user should know before trusting its numbers. */
final class FitReview {
    /** With fewer degrees of freedom, chance alone can bring χ² down to a quarter. */
    private static final int ENOUGH_FREEDOM = 20;

    /** A faint part on a star can stand for its limb darkening. A brighter one is a part of its own. */
    private static final double MOST_LIMB_SHARE = 0.05;

    private final Run run;
    private final Round round;
    private final FitOutcome report;
    private final FittedSky fitted;
    private final Journal journal;

    FitReview(Run run, Round round, FitOutcome report) {
        this.run = run;
        this.round = round;
        this.report = report;
        fitted = report.fitted();
        journal = run.journal();
    }

    void tell() {
        explainWhatIsHeld();
        judgeFit();
        fitted.companion().ifPresent(this::judgeCompanion);
        // A companion that is only noise has many rivals and no true errors, and sampling tells of its own modes.
        boolean isNoise = fitted.companion()
                .filter(each -> each.significance() < CompanionResult.DETECTION_SIGMAS)
                .isPresent();
        if (!isNoise && run.plan().first(BuiltInStep.SAMPLE).isEmpty()) {
            warnOfRivals();
            warnOfUnderstatedErrors();
        }
        warnOfValues();
        report.missingPart().ifPresent(this::warnOfPart);
    }

    private void explainWhatIsHeld() {
        String offsets = names(value -> value.unknown().role() == Unknown.Role.HELD);
        if (!offsets.isEmpty()) {
            journal.explain(
                    "position", "the data terms do not fix the sky's position, so %s are held, not fitted", offsets);
        }
        if (run.observation().isNormalized()) {
            journal.explain("total flux", "optical data are normalized, so fluxes are fractions of the total");
        } else if (report.holdsTotal()) {
            journal.explain(
                    "total flux",
                    !report.isScaled()
                            ? "the total flux is held at %s Jy, by the flux or the bounds that were given; a "
                                    + "flux's error is that of its share"
                            : "the data terms fix no flux, so the total is held at %s Jy, from the amplitude of the "
                                    + "shortest baselines. It is as good as the calibration of their stations, and a "
                                    + "flux's error is only that of its share",
                    AssumedNoise.threeDigits(fitted.sky().fluxJy()));
        }
        journal.explain(
                "search",
                report.keptToStart()
                        ? "every part was given a place, so only the minimum below that start was sought"
                        : "parts were tried in many forms, and wherever the residuals ask for flux within the reach");
    }

    private void judgeFit() {
        double reduced = fitted.reducedChiSquared();
        if (fitted.errorScale() > 1) {
            journal.explain(
                    "errors",
                    "from the covariance, multiplied by %.3g since the reduced chi-squared is %.3g",
                    fitted.errorScale(),
                    reduced);
        } else {
            journal.explain("errors", "from the covariance, for the stated noise");
        }
        if (report.record().fits().stream().anyMatch(fit -> fit.reduced() > FitQuality.POOR)
                && fitted.errorScale() > 1) {
            journal.warn(
                    "the fit is poor: the reduced chi-squared is %.3g. Every error is multiplied by %.3g, and may "
                            + "still be too small, since a misfit is not noise. Try more shapes, or an "
                            + "error floor if the file understates its errors",
                    reduced, fitted.errorScale());
        } else if (reduced < FitQuality.TOO_GOOD && fitted.degreesOfFreedom() >= ENOUGH_FREEDOM) {
            journal.warn(
                    "the reduced chi-squared is only %.2g, so the file may overstate its noise. The errors are for the "
                            + "stated noise, and are then too large",
                    reduced);
        } else if (fitted.degreesOfFreedom() == 0) {
            journal.warn("the model has as many free parameters as there are data, so its fit tests nothing");
        }
        run.minimizer()
                .compose(round)
                .whyNoPosterior()
                .ifPresent(reason -> journal.warn("the errors are only a guide, and may be too small: %s", reason));
        if (report.record().outcome().reason() != StopReason.CONVERGED) {
            journal.warn("the fit had not settled after %d iterations; raise rounds.iterations", round.iterations());
        }
    }

    private void judgeCompanion(CompanionResult companion) {
        if (companion.significance() < CompanionResult.DETECTION_SIGMAS) {
            journal.warn(
                    "no companion is detected: the best, %s, has %.1f sigma once the number of places tried is allowed "
                            + "for, and a detection needs %.0f. Its values describe a peak of the noise; for the "
                            + "other values, fit the model without it",
                    companion.label(), companion.significance(), CompanionResult.DETECTION_SIGMAS);
        } else if (companion.isWithinStar() && companion.contrast().value() < MOST_LIMB_SHARE) {
            journal.warn(
                    "%s lies on the brightest part, so it may only be a sign that that part has another form",
                    companion.label());
        }
    }

    private void warnOfRivals() {
        if (!fitted.rivals().isEmpty()) {
            journal.warn(
                    "%s about as well, the nearest with a chi-squared that differs by %.1f. The errors are those of "
                            + "the best alone",
                    fitted.rivals().size() == 1 ? "another solution fits" : "other solutions fit",
                    Math.abs(fitted.rivals().get(0).extraChiSquared()));
        }
    }

    private void warnOfValues() {
        warnOf(
                ParameterStatus.NOT_CONSTRAINED,
                "the data do not constrain %s: the value means nothing. Fix it, or take a simpler model");
        warnOf(ParameterStatus.ON_A_BOUND, "the best fit puts %s on a bound, and a better one may lie beyond it");
        for (FittedSky.Value value : fitted.values()) {
            value.upperLimit()
                    .ifPresent(limit -> journal.warn(
                            "%s is unresolved: at the best fit it is only known to be below %s, at 2 sigma",
                            value.unknown().name(), Angle.ofRadians(limit).rounded(2)));
        }
    }

    private void warnOfUnderstatedErrors() {
        if (!report.understated().isEmpty()) {
            journal.warn(
                    "the covariance understates the error of %s, since the fit is far from a parabola there; "
                            + "try --posterior",
                    String.join(", ", report.understated()));
        }
    }

    /** The flux outside the field is usually none, which is no fault. */
    private void warnOf(ParameterStatus note, String message) {
        String names = names(value -> value.note().equals(Optional.of(note))
                && !(note == ParameterStatus.ON_A_BOUND
                        && value.unknown().name().equals(Shorthands.OUTSIDE_FLUX_PARAMETER)));
        if (!names.isEmpty()) {
            journal.warn(message, names);
        }
    }

    private void warnOfPart(MissingPart part) {
        journal.warn(
                "the model lacks something: a point with %s%% of the flux at %s east, %s north improves the fit by "
                        + "%.0f sigma. Try adding + point",
                AssumedNoise.threeDigits(100 * part.spot().flux()),
                Angle.ofRadians(part.spot().east()).rounded(3),
                Angle.ofRadians(part.spot().north()).rounded(3),
                part.significance());
    }

    private String names(Predicate<FittedSky.Value> isMeant) {
        return fitted.values().stream()
                .filter(isMeant)
                .map(value -> value.unknown().name())
                .collect(Collectors.joining(", "));
    }
}
