package org.cloister.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import org.cloister.api.data.Observation;
import org.cloister.api.data.Visibilities;
import org.cloister.engine.Reconstruction;
import org.cloister.engine.RoundResult;
import org.cloister.engine.TermFit;
import org.cloister.numerics.internal.Statistics;
import org.cloister.report.internal.Verdict;
import org.cloister.report.internal.Words;

/** Says in plain words how far an image, or the data for one, can be trusted. */
final class Verdicts {
    /** Reduced χ² up to this are good: real noise is seldom stated to better than 40%. */
    private static final double GOOD_FIT = 2;

    /** Above this, the data miss the model by over 2σ on average. */
    private static final double POOR_FIT = 4;

    /** Below this, the data miss the model by under σ/2 on average. */
    private static final double TOO_GOOD = 0.25;

    /** Added noise above this is too much to call a calibration error. */
    private static final double MOST_SYSTEMATIC = 0.1;

    private Verdicts() {}

    static Verdict ofImage(Reconstruction result, Optional<String> suspect) {
        List<String> warnings = new ArrayList<>(result.warnings());
        suspect.ifPresent(warnings::add);
        List<RoundResult> rounds = result.rounds();
        double allowing = rounds.isEmpty()
                ? worst(result.fits())
                : worst(rounds.get(rounds.size() - 1).fits());
        return ofFit(worst(result.fits()), allowing, addedNoise(result), warnings);
    }

    /** From the worst reduced χ² against the stated noise, and the worst with a fraction of each amplitude added. */
    static Verdict ofFit(double stated, double allowing, double addedNoise, List<String> warnings) {
        String miss = "In the term that fits worst, the data miss the model by " + Words.number(Math.sqrt(stated))
                + " σ on average";
        String caveat = " A good fit does not prove that no other image fits.";
        Verdict.Tone good = warnings.isEmpty() ? Verdict.Tone.GOOD : Verdict.Tone.CAUTION;
        if (stated < TOO_GOOD) {
            return new Verdict(
                    Verdict.Tone.CAUTION,
                    "The image fits more closely than the noise allows",
                    miss + ". Either the noise is overstated, or the data are too few to fix the image's details.",
                    warnings);
        }
        if (stated <= GOOD_FIT) {
            return new Verdict(
                    good, "The image fits the data", miss + ", and pure noise would give 1." + caveat, warnings);
        }
        double best = addedNoise <= MOST_SYSTEMATIC ? Math.min(stated, allowing) : stated;
        if (best <= GOOD_FIT) {
            return new Verdict(
                    good,
                    "The image fits the data, allowing for errors of " + Words.percent(addedNoise),
                    miss + ", or by " + Words.number(Math.sqrt(allowing))
                            + " σ with that share of each amplitude added to the noise." + caveat,
                    warnings);
        }
        if (best <= POOR_FIT) {
            return new Verdict(
                    Verdict.Tone.CAUTION,
                    "The image fits the data only roughly",
                    miss + ". Do not rely on faint or fine structure.",
                    warnings);
        }
        return new Verdict(
                Verdict.Tone.BAD,
                "The image does not fit the data",
                miss + ". Do not rely on it. The residuals below show where it fails.",
                warnings);
    }

    static Verdict ofData(Evidence evidence) {
        Observation observation = evidence.observation();
        List<String> warnings = new ArrayList<>();
        if (observation.stations().size() < 3) {
            warnings.add("closure quantities need three stations or more");
        } else if (observation.stations().size() == 3 && DataFacts.isRadio(observation)) {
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

    private static double worst(List<TermFit> fits) {
        return fits.stream().mapToDouble(TermFit::chiSquared).max().orElse(Double.NaN);
    }
}
