package org.cloister.app;

import static java.util.Objects.requireNonNull;

import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cloister.engine.FittedParameter;
import org.cloister.engine.Posterior;
import org.cloister.report.internal.Words;

/** The lines that tell of draws from a posterior on the terminal. */
record PosteriorText(Posterior posterior) {
    /** The summary has them all. */
    private static final int MOST_MODES = 4;

    Stream<String> draws() {
        return Stream.of(
                String.format(
                        Locale.ROOT,
                        "%s of %d by %s, after a warm-up of %d; the values and errors are from these",
                        Words.counted(posterior.chains(), "chain"),
                        posterior.draws(),
                        posterior.sampler(),
                        posterior.warmUp()),
                String.format(
                        Locale.ROOT,
                        "%s: R-hat at most %.3f, at least %.0f effective draws, %s",
                        posterior.isConverged() ? "converged" : "NOT converged",
                        posterior.rHat(),
                        Math.floor(posterior.effectiveDraws()),
                        Words.counted(posterior.divergences(), "divergence")));
    }

    /** Each with its weight, and the values that tell it from another. */
    Stream<String> modes() {
        return posterior.modes().stream()
                .limit(MOST_MODES)
                .map(mode -> mode.parameters().entrySet().stream()
                        .filter(each -> differs(each.getKey(), each.getValue()))
                        .map(each -> (each.getKey() + " = "
                                        + Words.number(each.getValue().value()) + " "
                                        + each.getValue().unit())
                                .stripTrailing())
                        .collect(Collectors.joining(
                                ", ", String.format(Locale.ROOT, "%.1f%%: ", 100 * mode.weight()), "")));
    }

    private boolean differs(String name, FittedParameter own) {
        return posterior.modes().stream()
                .limit(MOST_MODES)
                .map(mode -> requireNonNull(mode.parameters().get(name)))
                .anyMatch(other -> Math.abs(other.value() - own.value())
                        > own.sigma().orElse(0) + other.sigma().orElse(0));
    }
}
