package org.cloister.report.internal.pages;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.cloister.api.Beam;
import org.cloister.api.Image;
import org.cloister.evaluation.internal.Claim;
import org.cloister.evaluation.internal.Experiment;
import org.cloister.evaluation.internal.Method;
import org.cloister.evaluation.internal.Reproduction;
import org.cloister.evaluation.internal.Scene;
import org.cloister.evaluation.internal.Trial;
import org.cloister.evaluation.internal.Verdict;
import org.cloister.report.Provenance;
import org.cloister.report.internal.Origin;
import org.cloister.report.internal.Page;
import org.cloister.report.internal.Picture;
import org.cloister.report.internal.Plot;
import org.cloister.report.internal.Series;
import org.cloister.report.internal.Words;

/** The page of {@code reproduce}: the paper's claims, and for each sky the curves and images that test them. */
final class ReproducePage {
    /** As many as the paper has; more images would not fit in a row. */
    private static final int MOST_GAIN_ERRORS_SHOWN = 7;

    private final Reproduction result;
    private final Experiment experiment;
    private final Page page =
            new Page("Closure imaging against gain errors", "The experiment of Chael et al. 2018, ApJ 857, 23");

    private ReproducePage(Reproduction result) {
        this.result = result;
        experiment = result.experiment();
    }

    static Page of(Reproduction result, Provenance provenance) {
        ReproducePage writer = new ReproducePage(result);
        writer.addClaims(result.claims());
        result.experiment().skies().forEach(writer::addSky);
        new Origin(provenance.command(), provenance.checksums()).addTo(writer.page);
        return writer.page.code(
                "The recipe, whose terms, field, prior and flux each trial replaces",
                result.experiment().recipe().toToml());
    }

    private void addClaims(List<Claim> claims) {
        long held = claims.stream().filter(Claim::holds).count();
        Verdict verdict = claims.isEmpty()
                ? new Verdict(
                        Verdict.Tone.NEUTRAL,
                        "This grid is too small to test a claim",
                        "Give more methods or gain errors.",
                        List.of())
                : new Verdict(
                        held == claims.size() ? Verdict.Tone.GOOD : Verdict.Tone.CAUTION,
                        held + " of " + claims.size() + " tests bear out the paper",
                        "Each tests one claim on one sky with one method. Those that fail come first below.",
                        List.of());
        Map<String, String> grid = new LinkedHashMap<>();
        grid.put("Skies", join(experiment.skies(), Scene::name));
        grid.put("Methods", join(experiment.methods(), Method::label));
        grid.put("Gain errors", join(experiment.gainErrors(), Words::percent));
        grid.put("Arrays", "the 2017 EHT, with and without JCMT and APEX");
        grid.put("Seed", Long.toString(experiment.seed()));
        page.summary(verdict, Map.of("Images made", Words.count(result.trials().size())))
                .facts("The grid", grid);
        if (!claims.isEmpty()) {
            page.table(
                    "Claims",
                    List.of("Holds", "Claim", "Sky", "Method", "Figures"),
                    claims.stream()
                            .sorted(Comparator.comparing(Claim::holds))
                            .map(claim -> List.of(
                                    claim.holds() ? "yes" : "NO",
                                    claim.statement(),
                                    claim.sky(),
                                    claim.method().label(),
                                    claim.figures()))
                            .toList());
        }
    }

    private void addSky(Scene sky) {
        Beam beam = requireNonNull(result.beams().get(sky.name()));
        page.section(sky.name())
                .picture(new Picture("The true sky", sky.truth())
                        .beam(beam)
                        .note("The ellipse is the beam that images are compared at: a third of the clean beam."))
                .plots("Error against gain error", List.of(curves(sky, true), curves(sky, false)));
        for (boolean redundant : List.of(true, false)) {
            Map<String, Image> images = new LinkedHashMap<>();
            int columns =
                    Math.min(MOST_GAIN_ERRORS_SHOWN, experiment.gainErrors().size());
            for (Method method : experiment.methods()) {
                List<Trial> curve = result.curve(sky.name(), redundant, method);
                for (int column = 0; column < columns; column++) {
                    Trial trial = curve.get(column * (curve.size() - 1) / Math.max(1, columns - 1));
                    images.put(
                            method.label() + "\n" + Words.percent(trial.gainError()) + ": NRMSE "
                                    + Words.number(trial.nrmse()),
                            trial.image());
                }
            }
            String thinned = columns < experiment.gainErrors().size() ? ", at " + columns + " of the gain errors" : "";
            page.gallery(arrayName(redundant) + thinned, images, columns);
        }
    }

    private Plot curves(Scene sky, boolean redundant) {
        Plot plot = new Plot(arrayName(redundant), "Gain error (%)", "NRMSE").fromZero();
        for (Method method : experiment.methods()) {
            List<Trial> curve = result.curve(sky.name(), redundant, method);
            plot.add(Series.line(
                    method.label(),
                    curve.stream().mapToDouble(trial -> 100 * trial.gainError()).toArray(),
                    curve.stream().mapToDouble(Trial::nrmse).toArray()));
        }
        return plot.note("Lower is better. A method that gains cannot touch gives a flat line.");
    }

    private static String arrayName(boolean redundant) {
        return redundant ? "The full array" : "Without JCMT and APEX";
    }

    private static <T> String join(List<T> items, Function<T, String> name) {
        return items.stream().map(name).collect(Collectors.joining(", "));
    }
}
