package org.cloister.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import org.cloister.api.data.Observation;
import org.cloister.api.data.Visibilities;
import org.cloister.api.internal.FitQuality;
import org.cloister.engine.Reconstruction;
import org.cloister.engine.RoundResult;
import org.cloister.engine.TermFit;
import org.cloister.numerics.internal.Statistics;
import org.cloister.report.internal.Verdict;
import org.cloister.report.internal.Words;

/** Says in plain words how far an image, or the data for one, can be trusted. */
final class Verdicts {
    /** Added noise above this is too much to call a calibration error. */
    private static final double MOST_SYSTEMATIC = 0.1;

    private static final String NOISE_SCALE = "noise-scale";

    private static final String ERROR_FLOOR = "error-floor";

    private Verdicts() {}

    static Verdict ofImage(Reconstruction result, Optional<String> suspect) {
        List<String> warnings = new ArrayList<>(result.warnings());
        suspect.ifPresent(warnings::add);
        double chiSquared = worst(result.fits());
        double allowance = setting(result, ERROR_FLOOR, 0);
        if (chiSquared > FitQuality.POOR && addedNoise(result) > allowance && addedNoise(result) <= MOST_SYSTEMATIC) {
            chiSquared = worst(result.rounds().get(result.rounds().size() - 1).fits());
            allowance = addedNoise(result);
        }
        Verdict verdict = ofFit(chiSquared, allowance, warnings);
        return new Verdict(
                verdict.tone(), verdict.headline(), verdict.detail() + noiseNote(result, allowance), warnings);
    }

    /** From the worst reduced χ², and the fraction of each amplitude that was added to the noise for it. */
    static Verdict ofFit(double chiSquared, double allowance, List<String> warnings) {
        String miss = "In the term that fits worst, the data miss the model by " + Words.number(Math.sqrt(chiSquared))
                + " σ on average, where pure noise would give 1. ";
        if (!(chiSquared <= FitQuality.FAILED)) {
            return new Verdict(
                    Verdict.Tone.BAD,
                    "The image does not fit the data",
                    miss + "Do not rely on it. The residuals below show where it fails.",
                    warnings);
        }
        if (chiSquared > FitQuality.POOR || allowance > MOST_SYSTEMATIC) {
            return new Verdict(
                    Verdict.Tone.CAUTION,
                    "The image fits the data only roughly",
                    miss + "Do not rely on faint or fine structure.",
                    warnings);
        }
        if (chiSquared < FitQuality.TOO_GOOD) {
            return new Verdict(
                    Verdict.Tone.CAUTION,
                    "The image fits more closely than the noise allows",
                    miss + "Either the noise is overstated, or the data are too few to fix the details.",
                    warnings);
        }
        return new Verdict(
                warnings.isEmpty() ? Verdict.Tone.GOOD : Verdict.Tone.CAUTION,
                "The image fits the data"
                        + (allowance == 0 ? "" : ", allowing for errors of " + Words.percent(allowance))
                        + (warnings.isEmpty() ? "" : ", but read the warnings"),
                miss + "A good fit does not prove that no other image fits.",
                warnings);
    }

    static Verdict ofData(Evidence evidence) {
        Observation observation = evidence.observation();
        List<String> warnings = new ArrayList<>();
        if (observation.stations().size() < 3) {
            warnings.add("closure quantities need three stations or more");
        } else if (observation.stations().size() == 3 && observation.hasStationGains()) {
            warnings.add("three stations give closure phases but no closure amplitudes");
        }
        String signal = observation
                .find(Visibilities.class)
                .map(data -> Thinned.of(data.size(), evidence.usable(), Thinned.MOST_POINTS)
                        .column(data::signalToNoise))
                .map(ratios -> " The median visibility has a signal-to-noise of "
                        + Words.number(Statistics.median(ratios)) + ".")
                .orElse("");
        return new Verdict(
                Verdict.Tone.NEUTRAL,
                "The data alone",
                "Nothing has been averaged, calibrated or fitted." + signal,
                warnings);
    }

    /** The fraction of each amplitude that the last round added to the noise. */
    static double addedNoise(Reconstruction result) {
        List<RoundResult> rounds = result.rounds();
        return rounds.isEmpty() ? 0 : rounds.get(rounds.size() - 1).addedNoise();
    }

    static String list(List<TermFit> fits) {
        StringJoiner text = new StringJoiner(", ");
        for (TermFit fit : fits) {
            text.add(fit.term() + " " + Words.number(fit.chiSquared()));
        }
        return text.toString();
    }

    /** Noise that was measured from the residuals brings χ² to one by itself, which the reader must be told. */
    private static String noiseNote(Reconstruction result, double allowance) {
        double scale = setting(result, NOISE_SCALE, 1);
        if (scale == 1 && allowance == 0) {
            return "";
        }
        boolean measured = (scale != 1 && result.reasons().containsKey(NOISE_SCALE))
                || (setting(result, ERROR_FLOOR, 0) > 0 && result.reasons().containsKey(ERROR_FLOOR));
        return " Here σ is " + (scale == 1 ? "" : Words.number(scale) + " times ") + "the noise that the file states"
                + (allowance == 0 ? "" : ", with " + Words.percent(allowance) + " of each amplitude added")
                + (measured ? "; that was set from the residuals, so χ² is only a weak test." : ".");
    }

    private static double setting(Reconstruction result, String name, double otherwise) {
        return result.recipe().settings().get(name) instanceof Number value ? value.doubleValue() : otherwise;
    }

    private static double worst(List<TermFit> fits) {
        return fits.stream().mapToDouble(TermFit::chiSquared).max().orElse(Double.NaN);
    }
}
