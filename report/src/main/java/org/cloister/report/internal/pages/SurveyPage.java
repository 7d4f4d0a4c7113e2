package org.cloister.report.internal.pages;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cloister.api.Image;
import org.cloister.engine.internal.Version;
import org.cloister.evaluation.internal.Verdict;
import org.cloister.formats.FitsImages;
import org.cloister.report.Provenance;
import org.cloister.report.internal.Page;
import org.cloister.report.internal.Picture;
import org.cloister.report.internal.Plot;
import org.cloister.report.internal.Series;
import org.cloister.report.internal.Stretch;
import org.cloister.report.internal.Words;
import org.cloister.report.internal.pages.SurveyOutline.Effect;
import org.cloister.report.internal.pages.SurveyOutline.Group;
import org.cloister.report.internal.pages.SurveyOutline.Score;
import org.cloister.report.internal.pages.SurveyOutline.TopImages;

/** A survey's {@code report.html}. */
public final class SurveyPage {
    /** The page stays small, and the driver's memory flat, however many observations there are. */
    private static final int MOST_PICTURES = 12;

    /** A quarter of the usual limit, since the page holds up to two dozen pictures. */
    private static final int MOST_PIXELS = 128;

    /** Nobody reads a longer table on a page, and runs.csv has every row. */
    private static final int MOST_ROWS = 500;

    /** More values of a setting than this are given as a range, to keep the summary short. */
    private static final int MOST_VALUES_LISTED = 6;

    private static final String WHICH_NOISE =
            "Unless it says otherwise, a χ² is against its run's scaled noise and error floor.";

    private final SurveyOutline results;
    private final Page page;

    private SurveyPage(SurveyOutline results, Page page) {
        this.results = results;
        this.page = page;
    }

    public static Page of(SurveyOutline results, Provenance provenance) {
        Page page = new Page("Survey " + results.name(), results.size().replace(" x ", " × "));
        SurveyPage parts = new SurveyPage(results, page);
        parts.addSummary();
        SurveyGallery.addTo(
                page, results.verdicts().pictured(), results.verdicts().imageCount());
        parts.addEffects();
        parts.addTopImages();
        parts.addRuns();
        return page.section("How it was made").code("Command, in Cloister " + Version.current(), provenance.command());
    }

    private void addSummary() {
        int combinations = results.top().combinations();
        int top = results.top().size();
        List<String> warnings = new ArrayList<>(results.failures().warnings());
        if (results.failures().count() > 0) {
            warnings.add(Words.counted(results.failures().count(), "run") + " failed; the errors are listed below.");
        }
        String detail = results.effects().stream()
                .findFirst()
                .filter(effect -> results.effects().size() > 1
                        && effect.shares().values().stream().anyMatch(share -> share > 0))
                .map(effect -> "The setting that matters most is " + effect.setting() + ".")
                .orElse("");
        Verdict verdict = top == 0
                ? new Verdict(
                        Verdict.Tone.BAD,
                        "The top set is empty",
                        "No combination of settings meets every threshold on every observation. " + detail,
                        warnings)
                : ofTopSet(detail, warnings);
        Map<String, String> facts = new LinkedHashMap<>();
        results.settings().forEach((setting, labels) -> facts.put(setting, valuesOf(labels)));
        if (!results.verdicts().all().isEmpty()) {
            facts.put("Verdicts on all runs", Words.tally(results.verdicts().all()));
        }
        page.summary(verdict, facts);
        Map<String, String> passing = new LinkedHashMap<>();
        results.top()
                .passing()
                .forEach((threshold, count) ->
                        passing.put(threshold, Words.count(count) + " of " + Words.count(combinations)));
        page.facts("Combinations that meet each threshold", passing);
    }

    /** Thresholds may only rank the runs against each other, so the top set is no better than its own runs. */
    private Verdict ofTopSet(String detail, List<String> warnings) {
        Map<Verdict.Tone, Integer> tones = results.verdicts().inTop();
        int bad = tones.getOrDefault(Verdict.Tone.BAD, 0);
        boolean allGood = tones.keySet().equals(Set.of(Verdict.Tone.GOOD));
        Verdict.Tone tone = allGood && warnings.isEmpty() ? Verdict.Tone.GOOD : Verdict.Tone.CAUTION;
        return new Verdict(
                bad > 0 ? Verdict.Tone.BAD : tone,
                "The top set has " + Words.count(results.top().size()) + " of "
                        + Words.counted(results.top().combinations(), "combination")
                        + (bad > 0
                                ? ", but the image does not fit the data in " + Words.count(bad) + " of its runs"
                                : ""),
                "They meet every threshold on every observation. The verdicts on their runs: " + Words.tally(tones)
                        + ". " + detail,
                warnings);
    }

    private void addEffects() {
        List<Effect> effects = results.effects();
        if (effects.isEmpty()) {
            return;
        }
        List<Score> measures = Stream.of(Score.values())
                .filter(measure -> effects.get(0).shares().containsKey(measure))
                .toList();
        page.section("Which settings matter")
                .text("The share of the variation between runs that each setting explains by itself. What the"
                        + " columns leave short of 100% comes from settings acting together, or differently"
                        + " on different observations. " + WHICH_NOISE)
                .table(
                        "Share of the variance explained",
                        Stream.concat(Stream.of("Setting"), measures.stream().map(measure -> "of " + measure.label))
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
        for (Score measure : measures) {
            String label = "Median " + measure.label;
            page.plots(
                    label + ", by setting",
                    effects.stream()
                            .map(effect -> plot(
                                    effect,
                                    label + measure.unit,
                                    group -> group.medians().getOrDefault(measure, Double.NaN)))
                            .toList());
        }
    }

    private static Plot plot(Effect effect, String label, ToDoubleFunction<Group> value) {
        List<Group> groups = effect.groups();
        return new Plot(effect.setting(), effect.setting(), label)
                .categories(groups.stream().map(Group::label).toList())
                .add(Series.points(
                                label,
                                IntStream.range(0, groups.size())
                                        .asDoubleStream()
                                        .toArray(),
                                groups.stream().mapToDouble(value).toArray())
                        .labels(i -> Words.counted(groups.get(i).combinations(), "combination")))
                .fromZero();
    }

    private void addTopImages() {
        List<TopImages> shown =
                results.top().images().stream().limit(MOST_PICTURES).toList();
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
        if (shown.size() < results.top().images().size()) {
            page.text("These are the first " + shown.size() + " observations. The folder top has all "
                    + results.top().images().size() + ".");
        }
    }

    private static Picture picture(TopImages images, Path file) {
        Image image = FitsImages.read(file);
        return new Picture(images.observation(), image)
                .logarithmic(Stretch.looksEmpty(image))
                .atMost(MOST_PIXELS)
                .note("top/" + file.getFileName());
    }

    private void addRuns() {
        page.section("Runs")
                .text(WHICH_NOISE)
                .table(
                        "Observations",
                        List.of("Observation", "Data", "Images", "Lowest χ²", "Lowest NRMSE"),
                        results.observations().stream()
                                .limit(MOST_ROWS)
                                .map(each -> List.of(
                                        each.name(),
                                        each.isSimulated() ? "simulated" : "real",
                                        Words.count(each.finished()),
                                        numberOrBlank(each.bestChi2()),
                                        numberOrBlank(each.bestNrmse())))
                                .toList());
        addVerdicts();
        if (results.failures().count() > 0) {
            page.table(
                    "Errors",
                    List.of("Error", "Runs"),
                    results.failures().errors().entrySet().stream()
                            .map(error -> List.of(error.getKey(), Words.count(error.getValue())))
                            .toList());
        }
        page.text((results.observations().size() > MOST_ROWS
                        ? "These are the first " + MOST_ROWS + " observations. "
                        : "")
                + "The table runs.csv has a row for every run.");
    }

    private void addVerdicts() {
        List<SurveyOutline.Run> listed = results.verdicts().listed();
        int all = results.verdicts().imageCount();
        if (listed.isEmpty()) {
            return;
        }
        page.add(
                "runs",
                Map.of(
                        "caption",
                        "Verdicts: the top set first, and the worst first"
                                + (listed.size() < all
                                        ? "; " + listed.size() + " of " + Words.counted(all, "run")
                                        : ""),
                        "runs",
                        listed.stream()
                                .map(run -> Map.of(
                                        "name", run.name(),
                                        "top", run.inTop() ? "yes" : "no",
                                        "fileChi2", numberOrBlank(run.fileChi2()),
                                        "chi2", numberOrBlank(run.chi2()),
                                        "verdict", run.verdict()))
                                .toList()));
    }

    private static String valuesOf(List<String> labels) {
        return labels.size() <= MOST_VALUES_LISTED
                ? String.join(", ", labels)
                : Words.count(labels.size()) + " values from " + labels.get(0) + " to " + labels.get(labels.size() - 1);
    }

    private static String numberOrBlank(double value) {
        return Double.isNaN(value) ? "" : Words.number(value);
    }
}
