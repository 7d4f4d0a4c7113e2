package org.cloister.survey.internal.run;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.cloister.api.Angle;
import org.cloister.api.Image;
import org.cloister.engine.Reconstruction;
import org.cloister.engine.TermFit;
import org.cloister.evaluation.internal.FitFigures;
import org.cloister.evaluation.internal.Verdict;
import org.cloister.evaluation.measure.Comparison;
import org.cloister.evaluation.measure.Ring;

/**
 * What came of one run.
 *
 * @param values its numbers, by their columns in the table
 * @param tone how far to trust its image; neutral if it failed, or was made before runs had verdicts
 * @param error why it failed, or empty if it did not
 */
public record Outcome(Map<String, Double> values, Verdict.Tone tone, String verdict, String warnings, String error) {
    /** Starts the column of each data term. */
    public static final String TERM_PREFIX = "chi2_";

    /** Starts the columns of each named parameter. */
    public static final String PARAMETER_PREFIX = "parameter_";

    /** A run that was stored with no verdict. Its noise is not known, so its χ² can condemn it but not clear it. */
    public static Outcome unjudged(Map<String, Double> values, String warnings, String error) {
        Outcome bare = new Outcome(values, Verdict.Tone.NEUTRAL, "", warnings, error);
        if (bare.failed()) {
            return bare;
        }
        Verdict verdict = FitFigures.verdictOnBare(bare.worstTerm());
        return new Outcome(values, verdict.tone(), verdict.headline(), warnings, error);
    }

    public static Outcome failure(String error) {
        return unjudged(Map.of(), "", error);
    }

    /** Measures a reconstruction, and compares it with the truth if there is one. */
    static Outcome of(Reconstruction result, Optional<Comparison> truth, double seconds) {
        Map<Measure, Double> measures = new EnumMap<>(Measure.class);
        List<TermFit> fits = result.fits();
        measures.put(
                Measure.CHI2,
                fits.stream().mapToDouble(fit -> fit.chiSquared() * fit.count()).sum()
                        / fits.stream().mapToDouble(TermFit::count).sum());
        FitFigures figures = FitFigures.of(result);
        measures.put(Measure.CHI2_FILE_ERRORS, figures.closures());
        truth.ifPresent(comparison -> {
            measures.put(Measure.NRMSE, comparison.nrmse());
            measures.put(Measure.CROSS_CORRELATION, comparison.crossCorrelation());
        });
        Image image = result.image();
        Ring.find(image).ifPresent(ring -> {
            measures.put(Measure.RING_DIAMETER_UAS, ring.diameter().in(Angle.Unit.MICROARCSECOND));
            measures.put(Measure.RING_WIDTH_UAS, ring.width().in(Angle.Unit.MICROARCSECOND));
            measures.put(Measure.RING_BRIGHT_SIDE_DEG, ring.brightSide().in(Angle.Unit.DEGREE));
            measures.put(Measure.RING_ASYMMETRY, ring.asymmetry());
            measures.put(Measure.RING_CENTRAL_BRIGHTNESS, ring.centralBrightness());
        });
        measures.put(Measure.IMAGE_FLUX_JY, image.fluxJy());
        measures.put(
                Measure.IMAGE_FOV_UAS, image.grid().fieldOfView().rounded(9).in(Angle.Unit.MICROARCSECOND));
        measures.put(Measure.IMAGE_PIXELS, (double) image.grid().width());
        measures.put(
                Measure.ITERATIONS,
                result.rounds().stream()
                        .mapToDouble(round -> round.outcome().iterations())
                        .sum());
        measures.put(Measure.SECONDS, Math.rint(1000 * seconds) / 1000);

        Map<String, Double> values = new HashMap<>();
        measures.forEach((measure, value) -> values.put(measure.column(), value));
        fits.forEach(fit -> values.put(TERM_PREFIX + fit.term(), fit.chiSquared()));
        result.parameters().forEach((name, fitted) -> {
            String column = PARAMETER_PREFIX + name + (fitted.unit().isEmpty() ? "" : "_" + fitted.unit());
            values.put(column.toLowerCase(Locale.ROOT), fitted.value());
            fitted.sigma().ifPresent(sigma -> values.put(column.toLowerCase(Locale.ROOT) + "_sigma", sigma));
        });
        Verdict verdict = figures.verdict(result.warnings()).wordedFor(result);
        return new Outcome(values, verdict.tone(), verdict.headline(), String.join("; ", result.warnings()), "");
    }

    /** Puts what was assumed in reading the data before the run's own warnings. */
    Outcome withNotes(List<String> notes) {
        List<String> all = new ArrayList<>(notes);
        if (!warnings.isEmpty()) {
            all.add(warnings);
        }
        return new Outcome(values, tone, verdict, String.join("; ", all), error);
    }

    public boolean failed() {
        return !error.isEmpty();
    }

    /** The columns of the terms that were fitted. */
    public List<String> termColumns() {
        return values.keySet().stream()
                .filter(column -> column.startsWith(TERM_PREFIX) && !column.equals(Measure.CHI2_FILE_ERRORS.column()))
                .toList();
    }

    /** The highest χ² among those terms; NaN if there are none. */
    public double worstTerm() {
        return termColumns().stream().mapToDouble(this::value).max().orElse(Double.NaN);
    }

    /** NaN if the run has no such number. */
    public double value(String column) {
        return values.getOrDefault(column, Double.NaN);
    }
}
