package org.cloister.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cloister.api.Angle;
import org.cloister.engine.Companion;
import org.cloister.engine.ContrastLimit;
import org.cloister.engine.FittedParameter;
import org.cloister.engine.Reconstruction;
import org.cloister.engine.ShapeFit;
import org.cloister.evaluation.internal.Verdict;
import org.cloister.evaluation.measure.Beams;
import org.cloister.report.internal.Frames;
import org.cloister.report.internal.Mark;
import org.cloister.report.internal.Page;
import org.cloister.report.internal.Picture;
import org.cloister.report.internal.Plot;
import org.cloister.report.internal.Series;
import org.cloister.report.internal.Stretch;
import org.cloister.report.internal.Words;

/** The head of a fit's page: the model and the verdict, its parameters, its rivals, and any companion. */
final class FitSection {
    /** As many as fit beside the picture. */
    private static final int MOST_HEADLINE_VALUES = 8;

    /** More names on the picture would hide each other. */
    private static final int MOST_MARKS = 4;

    private static final int MOST_RIVALS = 6;
    private static final int MOST_CORRELATIONS = 8;

    /** From here on, knowing one of a pair would more than halve the other's error. */
    private static final double STRONG_CORRELATION = 0.87;

    /** Limits that span less read better on a linear scale. */
    private static final double LOGARITHMIC_RANGE = 30;

    private final Reconstruction result;
    private final ShapeFit fit;
    private final FittedModel model;
    private final Optional<PosteriorSection> sampled;

    FitSection(Reconstruction result, ShapeFit fit) {
        this.result = result;
        this.fit = fit;
        model = FittedModel.of(result, fit);
        sampled = result.posterior().map(posterior -> new PosteriorSection(posterior, result.observation()));
    }

    void addTo(Page page, Verdict verdict) {
        page.picture(picture()).summary(verdict, facts());
        page.section("Parameters")
                .table(
                        result.posterior()
                                .map(PosteriorSection::valuesCaption)
                                .orElse("The best fit; errors are one standard deviation, from the covariance"),
                        List.of("Name", "Value", "Unit", "Note", "Prior"),
                        result.parameters().entrySet().stream()
                                .map(named -> row(named.getKey(), named.getValue()))
                                .toList());
        correlations().ifPresent(page::text);
        if (!fit.rivals().isEmpty()) {
            addRivals(page);
        }
        page.code("The best fit as a model, which fit and simulate take", model.text());
        if (result.observation().hasStationGains()) {
            model.whyNotForDifmap().ifPresent(reason -> page.text(reason + ", so there is no model file for it."));
        }
        fit.companion().ifPresent(companion -> addCompanion(page, companion));
    }

    private Picture picture() {
        // After sampling, the picture is of the draws' values, which may lie in another mode than the best fit.
        List<Mark> marks = new FittedModel(model.components(), result.parameters(), fit.notes()).marks();
        boolean isFaint = Stretch.looksEmpty(result.image())
                || model.components().stream().anyMatch(each -> each.name().equals("point"));
        boolean isMarked = isFaint && marks.size() > 1 && marks.size() <= MOST_MARKS;
        return new Picture("Model", Frames.clearOfEdges(result.image()))
                .beam(Beams.fit(result.observation()))
                .logarithmic(isFaint)
                .marks(isMarked ? marks : List.of())
                .note("The ellipse is the beam. The fit used the shapes' formulas, not this picture.");
    }

    private Map<String, String> facts() {
        Map<String, String> facts = new LinkedHashMap<>();
        facts.put("Model", model.outline());
        List<String> names = fit.fittedNames();
        if (names.size() <= MOST_HEADLINE_VALUES) {
            names.forEach(name -> Optional.ofNullable(result.parameters().get(name))
                    .ifPresent(fitted -> facts.put(name, withUnit(fitted) + remark(name))));
        }
        facts.putAll(Verdicts.facts(result));
        facts.put("Degrees of freedom", Words.count(fit.degreesOfFreedom()));
        if (fit.errorScale() > 1) {
            facts.put(
                    "Errors",
                    "enlarged " + Words.number(fit.errorScale()) + " times, since the reduced χ² is "
                            + Words.number(fit.reducedChiSquared()));
        }
        if (!fit.rivals().isEmpty()) {
            facts.put("Rivals", Words.counted(fit.rivals().size(), "other solution") + ", about as good");
        }
        fit.companion().ifPresent(companion -> facts.put("Companion", detection(companion)));
        result.posterior().ifPresent(posterior -> facts.put("Posterior", PosteriorSection.headline(posterior)));
        facts.put("Beam", Words.beam(Beams.fit(result.observation())));
        return facts;
    }

    private String remark(String name) {
        return Optional.ofNullable(fit.notes().get(name))
                .or(() -> sampled.flatMap(section -> section.wideInterval(name)))
                .map(text -> " (" + text + ")")
                .orElse("");
    }

    private List<String> row(String name, FittedParameter fitted) {
        ShownUnit unit = unitOf(fitted);
        String note = fit.notes().getOrDefault(name, "");
        Double limit = fit.upperLimits().get(name);
        if (limit != null) {
            note += ": under " + unit.after(Words.number(unit.factor() * limit)) + " at 2σ";
        } else if (note.equals("held")) {
            note += ": the data cannot fix it";
        } else if (note.isEmpty() && fit.errorScale() > 1 && fitted.sigma().isPresent()) {
            note = "poor fit: error × " + Words.number(fit.errorScale());
        }
        return List.of(name, unit.value(fitted), unit.name(), note, fit.priors().getOrDefault(name, ""));
    }

    private Optional<String> correlations() {
        record Pair(String names, double correlation) {}
        List<String> names = fit.fittedNames();
        List<Pair> pairs = new ArrayList<>();
        for (int i = 0; i < names.size(); i++) {
            for (String other : names.subList(i + 1, names.size())) {
                pairs.add(new Pair(names.get(i) + " and " + other, fit.correlation(names.get(i), other)));
            }
        }
        // Two fluxes whose sum is held are opposite by definition.
        pairs.removeIf(pair -> !(Math.abs(pair.correlation) >= STRONG_CORRELATION) || pair.correlation < -1 + 1e-9);
        String listed = pairs.stream()
                .sorted(Comparator.comparingDouble(pair -> -Math.abs(pair.correlation)))
                .limit(MOST_CORRELATIONS)
                .map(pair -> String.format(Locale.ROOT, "%s (%.2f)", pair.names, pair.correlation))
                .collect(Collectors.joining("; "));
        String more = pairs.size() > MOST_CORRELATIONS ? "; and " + (pairs.size() - MOST_CORRELATIONS) + " more" : "";
        return pairs.isEmpty() ? Optional.empty() : Optional.of("Strongly correlated: " + listed + more + ".");
    }

    private void addRivals(Page page) {
        List<ShapeFit.Rival> rivals = fit.rivals().stream().limit(MOST_RIVALS).toList();
        List<String> header = new ArrayList<>(List.of("Name", "Best"));
        IntStream.rangeClosed(1, rivals.size()).forEach(number -> header.add("Rival " + number));
        List<String> extras = new ArrayList<>(List.of("χ² above the best", "0"));
        rivals.forEach(rival -> extras.add(String.format(Locale.ROOT, "%.2f", rival.extraChiSquared())));
        List<List<String>> rows = new ArrayList<>(List.of(extras));
        fit.parameters().forEach((name, best) -> {
            ShownUnit unit = unitOf(best);
            List<String> row = new ArrayList<>(List.of(unit.label(name), unit.value(best)));
            for (ShapeFit.Rival rival : rivals) {
                double value = rival.parameters().getOrDefault(name, best).value();
                row.add(unit.rounded(value, best.sigma().orElse(0)));
            }
            if (fit.priors().containsKey(name)) {
                rows.add(row);
            }
        });
        page.table(
                "Rivals: other solutions that the data do not rule out"
                        + (fit.rivals().size() > MOST_RIVALS
                                ? "; the best of " + fit.rivals().size()
                                : ""),
                header,
                rows);
    }

    private void addCompanion(Page page, Companion companion) {
        Map<String, String> facts = new LinkedHashMap<>();
        facts.put("Result", detection(companion) + ", allowing for the places that were tried");
        facts.put("Separation", withUnit(companion.separation()));
        facts.put("Position angle", withUnit(companion.positionAngle()) + " east of north");
        double contrast = companion.contrast().value();
        facts.put("Contrast", new ShownUnit("%", 100).value(companion.contrast()) + "% of the brightest part's flux");
        if (contrast > 0) {
            facts.put("Magnitudes fainter", String.format(Locale.ROOT, "%.2f", -2.5 * Math.log10(contrast)));
        }
        if (!fit.rivals().isEmpty()) {
            facts.put("Caution", "a rival may put it elsewhere, such as on the opposite side");
        }
        page.section("Companion")
                .facts(
                        companion.isDetected()
                                ? "The companion, at the best fit"
                                : "The best candidate, which may be noise",
                        facts);
        if (!companion.limits().isEmpty()) {
            page.plot(limits(companion));
        }
    }

    private Plot limits(Companion companion) {
        ShownUnit unit = unitOf(companion.separation());
        Function<ToDoubleFunction<ContrastLimit>, double[]> column =
                value -> companion.limits().stream().mapToDouble(value).toArray();
        double[] separations =
                column.apply(limit -> unit.factor() * limit.separation().in(Angle.Unit.MILLIARCSECOND));
        Series found = Series.points(
                        companion.isDetected() ? "Companion" : "Best candidate",
                        new double[] {unit.factor() * companion.separation().value()},
                        new double[] {100 * companion.contrast().value()})
                .errors(new double[] {100 * companion.contrast().sigma().orElse(Double.NaN)});
        DoubleSummaryStatistics range =
                Arrays.stream(column.apply(ContrastLimit::contrast)).summaryStatistics();
        double highest = Math.max(range.getMax(), companion.contrast().value());
        Plot plot = new Plot("Contrast limits", unit.label("Separation"), "Contrast (%)")
                .add(Series.line("At 90% of angles", separations, column.apply(limit -> 100 * limit.contrast())))
                .add(Series.line("At half of them", separations, column.apply(limit -> 100 * limit.medianContrast())))
                .add(found)
                .note((companion.isDetected() ? "A further point" : "A point")
                        + " above a line is ruled out at 3σ, at that share of the position angles.");
        return highest > LOGARITHMIC_RANGE * range.getMin() ? plot.logY() : plot.fromZero();
    }

    private static String detection(Companion companion) {
        String sigmas = String.format(Locale.ROOT, "%.1fσ", companion.significance());
        return companion.isDetected()
                ? "'" + companion.name() + "' is detected at " + sigmas
                : "none is detected; '" + companion.name() + "' has " + sigmas;
    }

    private String withUnit(FittedParameter fitted) {
        ShownUnit unit = unitOf(fitted);
        return unit.after(unit.value(fitted));
    }

    private ShownUnit unitOf(FittedParameter fitted) {
        return ShownUnit.of(fitted.unit(), result.observation());
    }
}
