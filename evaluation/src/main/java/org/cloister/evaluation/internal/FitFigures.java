package org.cloister.evaluation.internal;

import java.util.List;
import org.cloister.api.internal.AssumedNoise;
import org.cloister.api.internal.FitQuality;
import org.cloister.engine.Reconstruction;
import org.cloister.engine.RoundResult;
import org.cloister.engine.TermFit;

/**
 * The figures that an image is judged by, and the one judgement on them. Each χ² is that of the term that fits worst.
 *
 * @param closures the closure quantities' χ² against the file's own errors; NaN if the data give none
 * @param fitted the fitted terms' χ² against the scaled noise and the error floor
 * @param lastRound their χ² against the last round's noise, which may have more added than the floor
 */
public record FitFigures(double closures, Figure fitted, Figure lastRound) {
    /** Added noise above this is too much to call a calibration error. */
    private static final double MOST_SYSTEMATIC = 0.1;

    private static final String FITS = "The image fits the data";

    /** A reduced χ², and the noise that it is against. */
    public record Figure(double chiSquared, AssumedNoise noise) {}

    private record Finding(Verdict.Tone tone, String headline, String advice) {}

    public static FitFigures of(Reconstruction result) {
        double scale = setting(result, "noise-scale", 1);
        boolean varies = AssumedNoise.isBudget(result.finalSettings().get("variability"));
        RoundResult last = result.rounds().get(result.rounds().size() - 1);
        return new FitFigures(
                worst(result.fitsToFileErrors()),
                new Figure(worst(result.fits()), new AssumedNoise(scale, setting(result, "error-floor", 0), varies)),
                new Figure(worst(last.fits()), new AssumedNoise(scale, last.addedNoise(), varies)));
    }

    /** For a χ² against noise that may have been enlarged, with nothing else known. It is never good. */
    public static Verdict verdictOnBare(double chiSquared) {
        Finding finding = chiSquared > FitQuality.POOR
                ? misfit(chiSquared, new Figure(chiSquared, AssumedNoise.FILE))
                : new Finding(Verdict.Tone.NEUTRAL, "The image was not tested against the file's own errors", "");
        return new Verdict(finding.tone(), finding.headline(), finding.advice(), List.of());
    }

    /** Good only if the image fits the file's own errors, and nothing was warned of. */
    public Verdict verdict(List<String> warnings) {
        Figure allowed = allowed();
        Finding finding = find(allowed);
        boolean spoilt = finding.tone() == Verdict.Tone.GOOD && !warnings.isEmpty();
        boolean reassures =
                finding.headline().startsWith(FITS + ",") || finding.headline().equals(FITS);
        return new Verdict(
                spoilt ? Verdict.Tone.CAUTION : finding.tone(),
                finding.headline() + (reassures && !warnings.isEmpty() ? ", but read the warnings" : ""),
                misses(allowed) + finding.advice(),
                warnings);
    }

    /** A recipe may allow for calibration errors in its last round, in place of a floor. */
    private Figure allowed() {
        double added = lastRound.noise().added();
        return fitted.chiSquared() > FitQuality.POOR && added > fitted.noise().added() && added <= MOST_SYSTEMATIC
                ? lastRound
                : fitted;
    }

    /** The worst χ² known against the file's errors. Noise that was only enlarged gives a lower limit to it. */
    private double againstFile() {
        double scale = fitted.noise().scale();
        if (Double.isNaN(closures)) {
            return fitted.chiSquared() * scale * scale;
        }
        return Math.max(closures, fitted.chiSquared() * Math.min(1, scale * scale));
    }

    private Finding find(Figure allowed) {
        double own = againstFile();
        double chiSquared = allowed.chiSquared();
        AssumedNoise noise = allowed.noise();
        if (!(chiSquared <= FitQuality.POOR) || (own > FitQuality.POOR && !isEnlarged(noise))) {
            return misfit(own, allowed);
        }
        if (noise.varies()) {
            return new Finding(
                    Verdict.Tone.CAUTION,
                    "The source varies, and the image fits as its mean",
                    "Its changes count as noise, so do not rely on faint or fine structure.");
        }
        if (own > FitQuality.POOR) {
            return new Finding(
                    Verdict.Tone.CAUTION,
                    "The image misses the file's own errors, and fits only " + allowances(noise),
                    "Either the file understates its errors or the image lacks something, and χ² cannot tell which.");
        }
        if (Math.max(own, fitted.chiSquared()) < FitQuality.TOO_GOOD) {
            return new Finding(
                    Verdict.Tone.CAUTION,
                    "The image fits more closely than the noise allows",
                    "Either the noise is overstated, or the data are too few to fix the details.");
        }
        // With no closures, added noise may hide any misfit.
        boolean doubtful = noise.added() > (Double.isNaN(closures) ? FitQuality.MOST_NON_CLOSING : MOST_SYSTEMATIC);
        return new Finding(
                doubtful ? Verdict.Tone.CAUTION : Verdict.Tone.GOOD,
                FITS + (noise.isTheFiles() ? "" : ", " + allowances(noise)),
                doubtful
                        ? "So much added noise blunts the fit; do not rely on faint or fine structure."
                        : "A good fit does not prove that no other image fits.");
    }

    private static Finding misfit(double own, Figure allowed) {
        boolean failed = !(Math.max(own, allowed.chiSquared()) <= FitQuality.FAILED);
        String subject = allowed.noise().scale() < 1 && own <= FitQuality.FAILED
                ? "With the file's errors scaled down, the image"
                : "The image";
        return failed
                ? new Finding(
                        Verdict.Tone.BAD,
                        subject + " does not fit the data",
                        "Do not rely on it. The residuals show where it fails.")
                : new Finding(
                        Verdict.Tone.CAUTION,
                        subject + " fits the data only roughly",
                        "Do not rely on faint or fine structure.");
    }

    private static boolean isEnlarged(AssumedNoise noise) {
        return noise.scale() > 1 || noise.added() > 0 || noise.varies();
    }

    private static String allowances(AssumedNoise noise) {
        String scaled = "with the noise scaled by " + AssumedNoise.threeDigits(noise.scale());
        String added = "allowing for errors of " + noise.addedPercent();
        if (noise.scale() == 1) {
            return added;
        }
        return noise.added() == 0 ? scaled : scaled + " and " + added;
    }

    private String misses(Figure allowed) {
        String opening = "In the term that fits worst, the data miss the model by ";
        String closing = ", where pure noise would give 1. ";
        if (allowed.noise().isTheFiles()) {
            return opening + miss(againstFile(), AssumedNoise.FILE) + closing;
        }
        return opening
                + (Double.isNaN(closures) ? "" : miss(againstFile(), AssumedNoise.FILE) + ", and by ")
                + miss(allowed.chiSquared(), allowed.noise())
                + closing;
    }

    private static String miss(double chiSquared, AssumedNoise noise) {
        return AssumedNoise.threeDigits(Math.sqrt(chiSquared)) + " σ against " + noise.inWords();
    }

    private static double setting(Reconstruction result, String name, double otherwise) {
        return result.finalSettings().get(name) instanceof Number value ? value.doubleValue() : otherwise;
    }

    private static double worst(List<TermFit> fits) {
        return fits.stream().mapToDouble(TermFit::chiSquared).max().orElse(Double.NaN);
    }
}
