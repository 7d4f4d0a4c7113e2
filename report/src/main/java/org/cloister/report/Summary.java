package org.cloister.report;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import org.cloister.api.Angle;
import org.cloister.api.Beam;
import org.cloister.api.Image;
import org.cloister.engine.FittedParameter;
import org.cloister.engine.Reconstruction;
import org.cloister.engine.RoundResult;
import org.cloister.engine.SourcePart;
import org.cloister.engine.TermFit;
import org.cloister.engine.internal.Version;
import org.cloister.evaluation.measure.Beams;
import org.cloister.report.internal.Json;

/** What was written to a {@link ResultsFolder}, and the judgement on it. */
public final class Summary {
    /** The format's version. Keys may be added without changing it. */
    private static final int VERSION = 1;

    private final String verdict;
    private final List<String> warnings;
    private final List<String> modeFiles;
    private final String json;

    Summary(Reconstruction result, Report report, Provenance provenance, List<String> modeFiles) {
        verdict = report.verdict();
        warnings = List.copyOf(report.warnings());
        this.modeFiles = List.copyOf(modeFiles);
        json = jsonOf(result, report, provenance, modeFiles);
    }

    /** The summary that {@link ResultsFolder#write} would give, with nothing written. */
    public static Summary of(Reconstruction result, Provenance provenance) {
        return new Summary(
                result,
                Report.of(result),
                provenance,
                List.copyOf(ModeFiles.of(result).others().keySet()));
    }

    /** As {@link Report#verdict}. */
    public String verdict() {
        return verdict;
    }

    /** As {@link Report#warnings}. */
    public List<String> warnings() {
        return warnings;
    }

    /** The names of the files that modes have added, such as {@code spectral-index.fits}. */
    public List<String> modeFiles() {
        return modeFiles;
    }

    /** The text of {@code summary.json}, without its last line break. */
    public String toJson() {
        return json;
    }

    private static String jsonOf(Reconstruction result, Report report, Provenance provenance, List<String> modeFiles) {
        Image image = result.image();
        Map<String, Object> summary = Json.object(
                "version", VERSION,
                "cloister", Version.current(),
                "command", provenance.command(),
                "input_sha256", provenance.checksums(),
                "target", image.header().target().name(),
                "flux_jy", image.fluxJy(),
                "outside_flux_jy", result.outsideFluxJy(),
                "pixels", image.grid().width(),
                "pixel_size_rad", image.grid().pixelSize().radians(),
                "resolution_rad", result.observation().resolution().radians(),
                "chi2", byTerm(result.fits(), TermFit::chiSquared),
                "counts", byTerm(result.fits(), TermFit::count),
                "chi2_file_errors", byTerm(result.fitsToFileErrors(), TermFit::chiSquared),
                "verdict", report.verdict(),
                "verdict_level", report.tone().label(),
                "warnings", report.warnings(),
                "settings", result.recipe().settings(),
                "reasons", result.reasons());
        result.gains()
                .ifPresent(gains -> summary.put(
                        "gains",
                        Json.object(
                                "log_amplitude_scatter",
                                gains.amplitudeScatter(),
                                "by_station",
                                gains.amplitudeScatterByStation())));
        String fluxUnit = result.observation().isNormalized() ? "fraction" : "Jy";
        summary.put(
                "parts",
                result.parts().stream().map(part -> part(part, fluxUnit)).toList());
        ResidualMap.of(result)
                .ifPresent(map -> summary.put(
                        "residual_peak",
                        Json.object(
                                "significance",
                                map.peakSigmas(),
                                "east_mas",
                                mas(map.peak().east()),
                                "north_mas",
                                mas(map.peak().north()))));
        summary.put("beam", beam(Beams.fit(result.observation())));
        summary.putAll(report.measures().json());
        summary.put("parameters", parameters(result.parameters()));
        result.shapeFit().ifPresent(fit -> summary.put("fit", FitSummary.of(fit)));
        result.posterior().ifPresent(posterior -> summary.put("posterior", PosteriorSummary.of(posterior)));
        LeakageRows.of(result).ifPresent(rows -> summary.put("leakage", rows.byStation()));
        MovieResult.of(result).ifPresent(movie -> summary.put("movie", movie.summary()));
        summary.put(ModeFiles.KEY, modeFiles);
        summary.put("ensemble_members", result.members().size());
        summary.put("rounds", result.rounds().stream().map(Summary::round).toList());
        summary.put("seconds", Math.round(100 * provenance.seconds()) / 100.0);
        return Json.of(summary);
    }

    static Map<String, Object> parameters(Map<String, FittedParameter> parameters) {
        Map<String, Object> all = new LinkedHashMap<>();
        parameters.forEach((name, fitted) -> all.put(name, parameter(fitted)));
        return all;
    }

    static Map<String, Object> parameter(FittedParameter fitted) {
        return Json.object("value", fitted.value(), "sigma", fitted.sigma().orElse(Double.NaN), "unit", fitted.unit());
    }

    private static Map<String, Object> part(SourcePart part, String fluxUnit) {
        return Json.object(
                "name", part.name(),
                "east_mas", mas(part.east()),
                "north_mas", mas(part.north()),
                "fwhm_mas", mas(part.fwhm()),
                "flux", part.flux(),
                "flux_unit", fluxUnit,
                "significance", part.significance());
    }

    static Map<String, Object> beam(Beam beam) {
        return Json.object(
                "major_mas", mas(beam.major()),
                "minor_mas", mas(beam.minor()),
                "position_angle_deg", beam.positionAngle().in(Angle.Unit.DEGREE));
    }

    private static double mas(Angle angle) {
        return angle.in(Angle.Unit.MILLIARCSECOND);
    }

    private static Map<String, Object> round(RoundResult round) {
        return Json.object(
                "added_noise", round.addedNoise(),
                "iterations", round.outcome().iterations(),
                "evaluations", round.evaluations(),
                "stop_reason", round.outcome().reason().name().toLowerCase(Locale.ROOT),
                "cost", round.outcome().cost(),
                "chi2", byTerm(round.fits(), TermFit::chiSquared));
    }

    private static Map<String, Object> byTerm(List<TermFit> fits, Function<TermFit, Object> value) {
        Map<String, Object> values = new LinkedHashMap<>();
        fits.forEach(fit -> values.put(fit.term(), value.apply(fit)));
        return values;
    }
}
