package org.cloister.app;

import java.nio.file.Path;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.cloister.evaluation.internal.Verdict;
import org.cloister.report.internal.pages.SurveyOutline;
import org.cloister.report.internal.pages.SurveyOutline.Score;
import org.cloister.survey.internal.plan.Axis;
import org.cloister.survey.internal.results.Effect;
import org.cloister.survey.internal.results.Results;
import org.cloister.survey.internal.results.RunVerdicts;
import org.cloister.survey.internal.run.Measure;
import org.cloister.survey.internal.run.Outcome;

/** Hands a survey's results to its page. The two modules do not know each other. */
final class SurveyOutlines {
    private SurveyOutlines() {}

    static SurveyOutline of(Results results, Path file) {
        Map<String, List<String>> settings = new LinkedHashMap<>();
        for (Axis axis : results.plan().combinations().axes()) {
            settings.put(
                    axis.key(), axis.levels().stream().map(Axis.Level::label).toList());
        }
        return new SurveyOutline(
                String.valueOf(file.getFileName()),
                SurveySummary.size(results.plan()),
                settings,
                topSetOf(results),
                results.effects().stream().map(SurveyOutlines::effectOf).toList(),
                results.observations().stream().map(SurveyOutlines::standingOf).toList(),
                new SurveyOutline.Failures(results.failed(), results.errors(), results.warnings()),
                new SurveyOutline.Verdicts(
                        results.verdicts().all(),
                        results.verdicts().inTop(),
                        runsOf(results.verdicts().listed(), results),
                        runsOf(results.verdicts().pictured(), results)));
    }

    private static List<SurveyOutline.Run> runsOf(List<RunVerdicts.Listed> runs, Results results) {
        return runs.stream()
                .map(run -> runOf(run, results.plan().combinations().axes()))
                .toList();
    }

    private static SurveyOutline.Run runOf(RunVerdicts.Listed run, List<Axis> axes) {
        StringJoiner name = new StringJoiner(", ").add(run.observation());
        for (int i = 0; i < axes.size(); i++) {
            if (axes.get(i).levels().size() > 1) {
                name.add(axes.get(i).key() + " " + run.settings().get(i));
            }
        }
        Outcome outcome = run.outcome();
        List<String> warnings = outcome.warnings().isEmpty() ? List.of() : List.of(outcome.warnings());
        return new SurveyOutline.Run(
                name.toString(),
                run.inTop(),
                outcome.value(Measure.CHI2_FILE_ERRORS.column()),
                outcome.worstTerm(),
                outcome.value(Measure.NRMSE.column()),
                outcome.value(Measure.RING_DIAMETER_UAS.column()),
                new Verdict(outcome.tone(), outcome.verdict(), "", warnings),
                run.image());
    }

    private static SurveyOutline.TopSet topSetOf(Results results) {
        Map<String, Integer> passing = new LinkedHashMap<>();
        results.top().passing().forEach((threshold, count) -> passing.put(threshold.toString(), count));
        List<SurveyOutline.TopImages> images = results.images().stream()
                .map(each -> new SurveyOutline.TopImages(each.source().name(), each.mean(), each.deviation()))
                .toList();
        return new SurveyOutline.TopSet(
                results.top().size(), results.plan().combinations().count(), passing, images);
    }

    private static SurveyOutline.Effect effectOf(Effect effect) {
        List<SurveyOutline.Group> groups = effect.groups().stream()
                .map(group -> new SurveyOutline.Group(
                        group.label(), group.combinations(), group.inTop(), byScore(group.medians())))
                .toList();
        return new SurveyOutline.Effect(effect.setting(), byScore(effect.shares()), groups);
    }

    private static SurveyOutline.Standing standingOf(Results.Standing each) {
        return new SurveyOutline.Standing(
                each.source().name(), each.source().hasTruth(), each.finished(), each.bestChi2(), each.bestNrmse());
    }

    /** Each score is named after its measure. */
    private static Map<Score, Double> byScore(Map<Measure, Double> values) {
        Map<Score, Double> scores = new EnumMap<>(Score.class);
        values.forEach((measure, value) -> scores.put(Score.valueOf(measure.name()), value));
        return scores;
    }
}
