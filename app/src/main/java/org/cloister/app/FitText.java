package org.cloister.app;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cloister.engine.Companion;
import org.cloister.engine.ContrastLimit;
import org.cloister.engine.FittedParameter;
import org.cloister.engine.Reconstruction;
import org.cloister.engine.ShapeFit;
import org.cloister.report.internal.Words;

/** The lines that tell of a fit of shapes on the terminal. */
record FitText(Reconstruction result, ShapeFit fit) {
    /** The summary has them all. */
    private static final int MOST_RIVALS = 3;

    /** The curve is summed up at so many separations. */
    private static final int LIMITS_SHOWN = 4;

    /** By heading; a heading may have no lines. */
    Map<String, List<String>> sections() {
        Map<String, List<String>> sections = new LinkedHashMap<>();
        sections.put(
                "Model:",
                result.parameters().entrySet().stream()
                        .map(each -> each.getKey() + " = " + written(each.getValue()) + remarkOn(each.getKey()))
                        .toList());
        sections.put("Errors:", errors());
        sections.put("Held:", held());
        sections.put("Rivals:", isNoise() || isSampled() ? List.of() : rivals());
        sections.put("Search:", fit.companion().map(this::companion).orElse(List.of()));
        return sections;
    }

    private String remarkOn(String name) {
        String mark = fit.errorScale() > 1 && fit.fittedNames().contains(name) ? " *" : "";
        Double limit = fit.upperLimits().get(name);
        String note = isSampled() && limit != null ? null : fit.notes().get(name);
        return mark
                + (note == null
                        ? ""
                        : " (" + note + (limit == null ? "" : ": below " + Words.number(limit) + " mas at 2 sigma")
                                + ")");
    }

    private List<String> errors() {
        return fit.errorScale() > 1
                ? List.of("* multiplied by " + Words.number(fit.errorScale()) + ", since the reduced chi-squared is "
                        + Words.number(fit.reducedChiSquared()) + " for "
                        + Words.counted(fit.degreesOfFreedom(), "degree") + " of freedom")
                : List.of();
    }

    private List<String> held() {
        return Stream.of("position", "total flux")
                .map(result.reasons()::get)
                .filter(Objects::nonNull)
                .toList();
    }

    /** The values are then those of the posterior's heaviest mode, which need not be the best fit. */
    private boolean isSampled() {
        return result.posterior().isPresent();
    }

    private boolean isNoise() {
        return fit.companion().filter(companion -> !companion.isDetected()).isPresent();
    }

    /** Each with the values that lie over one σ from the best's. */
    private List<String> rivals() {
        Map<String, FittedParameter> best = fit.parameters();
        return fit.rivals().stream()
                .limit(MOST_RIVALS)
                .map(rival -> rival.parameters().entrySet().stream()
                        .filter(each -> differs(each.getValue(), requireNonNull(best.get(each.getKey()))))
                        .map(each -> each.getKey() + " = " + written(each.getValue()))
                        .collect(Collectors.joining(
                                ", ", String.format(Locale.ROOT, "chi-squared %+.1f: ", rival.extraChiSquared()), "")))
                .toList();
    }

    private static boolean differs(FittedParameter rival, FittedParameter best) {
        return Math.abs(rival.value() - best.value()) > best.sigma().orElse(1e-6 * Math.abs(best.value()));
    }

    private List<String> companion(Companion companion) {
        String found = String.format(
                Locale.ROOT,
                "%s %s %.1f sigma, allowing for the places tried",
                companion.name(),
                companion.isDetected() ? "is a companion at" : "is not shown to be a companion; it has",
                companion.significance());
        String place = (isSampled() ? "at the best fit, separation " : "separation ") + written(companion.separation())
                + ", position angle " + written(companion.positionAngle()) + ", contrast "
                + written(companion.contrast());
        List<ContrastLimit> limits = companion.limits();
        int stride = Math.max(1, limits.size() / LIMITS_SHOWN);
        String curve = IntStream.range(0, limits.size())
                .filter(k -> k % stride == stride / 2)
                .mapToObj(limits::get)
                .map(limit -> Words.percent(limit.contrast()) + " at "
                        + limit.separation().rounded(2))
                .collect(Collectors.joining(", ", "ruled out at 3 sigma: contrasts above ", ""));
        return Stream.of(found, companion.isDetected() ? place : "", limits.isEmpty() ? "" : curve)
                .filter(line -> !line.isEmpty())
                .toList();
    }

    private static String written(FittedParameter parameter) {
        return (Words.measured(parameter.value(), parameter.sigma(), " +- ") + " " + parameter.unit()).stripTrailing();
    }
}
