package org.cloister.app;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cloister.formats.FitsImages;
import org.cloister.report.internal.Page;
import org.cloister.report.internal.Picture;
import org.cloister.report.internal.Plot;
import org.cloister.report.internal.Series;
import org.cloister.report.internal.Verdict;
import org.cloister.report.internal.Words;
import org.cloister.survey.internal.plan.Axis;
import org.cloister.survey.internal.results.Effect;
import org.cloister.survey.internal.results.Results;
import org.cloister.survey.internal.results.TopImages;
import org.cloister.survey.internal.run.Measure;

/** A survey's {@code report.html}. */
final class SurveyPage {
    /** The page stays small, and the driver's memory flat, however many observations there are. */
    private static final int MOST_PICTURES = 12;

    private static final int MOST_PIXELS = 128;
    private static final int MOST_ROWS = 500;
    private static final Map<Measure, String> NAMES =
            Map.of(Measure.CHI2, "χ²", Measure.NRMSE, "NRMSE", Measure.RING_DIAMETER_UAS, "ring diameter");

    private final Results results;
    private final Page page;

    private SurveyPage(Results results, Page page) {
        this.results = results;
        this.page = page;
    }

    static Page of(Results results, Path file, Provenance provenance) {
        Page page = new Page(
                "Survey " + file.getFileName(),
                SurveySummary.size(results.plan()).replace(" x ", " × "));
        SurveyPage parts = new SurveyPage(results, page);
        parts.addSummary();
        parts.addEffects();
        parts.addTopImages();
        parts.addRuns();
        return page.section("How it was made").code("Command, in Cloister " + Version.number(), provenance.command());
    }

    private void addSummary() {
        int combinations = results.plan().combinations().count();
        int top = results.top().size();
        List<String> warnings = results.failed() == 0
                ? List.of()
                : List.of(SurveySummary.counted(results.failed(), "run") + " failed; the errors are listed below.");
        String detail = results.effects().stream()
                .findFirst()
                .filter(effect -> results.effects().size() > 1 && effect.strength() > 0)
                .map(effect -> "The setting that matters most is " + effect.setting() + ".")
                .orElse("");
        Verdict verdict = top == 0
                ? new Verdict(
                        Verdict.Tone.BAD,
                        "The top set is empty",
                        "No combination of settings meets every threshold on every observation. " + detail,
                        warnings)
                : new Verdict(
                        warnings.isEmpty() ? Verdict.Tone.GOOD : Verdict.Tone.CAUTION,
                        "The top set has " + Words.count(top) + " of "
                                + SurveySummary.counted(combinations, "combination"),
                        "They meet every threshold on every observation. " + detail,
                        warnings);
        Map<String, String> facts = new LinkedHashMap<>();
        results.plan().combinations().axes().forEach(axis -> facts.put(axis.key(), valuesOf(axis)));
        page.summary(verdict, facts);
        Map<String, String> passing = new LinkedHashMap<>();
        results.top()
                .passing()
                .forEach((threshold, count) ->
                        passing.put(threshold.toString(), Words.count(count) + " of " + Words.count(combinations)));
        page.facts("Combinations that meet each threshold", passing);
    }

    private void addEffects() {
        List<Effect> effects = results.effects();
        if (effects.isEmpty()) {
            return;
        }
        List<Measure> measures = Effect.MEASURES.stream()
                .filter(measure -> effects.get(0).shares().containsKey(measure))
                .toList();
        page.section("Which settings matter")
                .text("The share of the variation between runs that each setting explains by itself. What the"
                        + " columns leave short of 100% comes from settings acting together, or differently"
                        + " on different observations.")
                .table(
                        "Share of the variance explained",
                        Stream.concat(
                                        Stream.of("Setting"),
                                        measures.stream().map(measure -> "of " + NAMES.get(measure)))
                                .toList(),
                        effects.stream()
                                .map(effect -> Stream.concat(
                                                Stream.of(effect.setting()),
                                                measures.stream()
                                                        .map(measure -> Math.round(100
                                                                        * effect.shares()
                                                                                .getOrDefault(measure, 0.0))
                                                                + "%"))
                                        .toList())
                                .toList());
        page.plots(
                "Share in the top set, by setting",
                effects.stream()
                        .map(effect -> plot(
                                effect,
                                "Combinations in the top set (%)",
                                group -> 100.0 * group.inTop() / group.combinations()))
                        .toList());
        for (Measure measure : measures) {
            String label = "Median " + NAMES.get(measure);
            String unit = measure == Measure.RING_DIAMETER_UAS ? " (µas)" : "";
            page.plots(
                    label + ", by setting",
                    effects.stream()
                            .map(effect -> plot(
                                    effect,
                                    label + unit,
                                    group -> group.medians().getOrDefault(measure, Double.NaN)))
                            .toList());
        }
    }

    private static Plot plot(Effect effect, String label, ToDoubleFunction<Effect.Group> value) {
        List<Effect.Group> groups = effect.groups();
        return new Plot(effect.setting(), effect.setting(), label)
                .categories(groups.stream().map(Effect.Group::label).toList())
                .add(Series.points(
                                label,
                                IntStream.range(0, groups.size())
                                        .asDoubleStream()
                                        .toArray(),
                                groups.stream().mapToDouble(value).toArray())
                        .labels(i -> SurveySummary.counted(groups.get(i).combinations(), "combination")))
                .fromZero();
    }

    private void addTopImages() {
        List<TopImages> shown = results.images().stream().limit(MOST_PICTURES).toList();
        if (shown.isEmpty()) {
            return;
        }
        page.section("Top set")
                .pictures(
                        "Mean",
                        shown.stream()
                                .map(images -> picture(images, images.mean()))
                                .toList())
                .pictures(
                        "Standard deviation",
                        shown.stream()
                                .map(images ->
                                        picture(images, images.deviation()).neverBlurred())
                                .toList());
        if (shown.size() < results.images().size()) {
            page.text("These are the first " + shown.size() + " observations. The folder top has all "
                    + results.images().size() + ".");
        }
    }

    private static Picture picture(TopImages images, Path file) {
        return new Picture(images.source().name(), FitsImages.read(file))
                .atMost(MOST_PIXELS)
                .note("top/" + file.getFileName());
    }

    private void addRuns() {
        page.section("Runs")
                .table(
                        "Observations",
                        List.of("Observation", "Data", "Images", "Lowest χ²", "Lowest NRMSE"),
                        results.observations().stream()
                                .limit(MOST_ROWS)
                                .map(each -> List.of(
                                        each.source().name(),
                                        each.source().truth() == null ? "real" : "simulated",
                                        Words.count(each.finished()),
                                        numberOrBlank(each.bestChi2()),
                                        numberOrBlank(each.bestNrmse())))
                                .toList());
        if (results.failed() > 0) {
            page.table(
                    "Errors",
                    List.of("Error", "Runs"),
                    results.errors().entrySet().stream()
                            .map(error -> List.of(error.getKey(), Words.count(error.getValue())))
                            .toList());
        }
        page.text((results.observations().size() > MOST_ROWS
                        ? "These are the first " + MOST_ROWS + " observations. "
                        : "")
                + "The table runs.csv has a row for every run.");
    }

    private static String valuesOf(Axis axis) {
        List<String> labels = axis.levels().stream().map(Axis.Level::label).toList();
        return labels.size() <= 6
                ? String.join(", ", labels)
                : Words.count(labels.size()) + " values from " + labels.get(0) + " to " + labels.get(labels.size() - 1);
    }

    private static String numberOrBlank(double value) {
        return Double.isNaN(value) ? "" : Words.number(value);
    }
}
