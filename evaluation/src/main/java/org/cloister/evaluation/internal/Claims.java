package org.cloister.evaluation.internal;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Puts the paper's three claims in numbers, and tests them on the curves of a reproduction. */
final class Claims {
    static final String STEADY = "Closure-only images do not change with gain error";
    static final String FAILING = "Amplitude and bispectrum images fail from about 25%";
    static final String HELPING = "Redundant stations help closure-only images";

    /** Two values of NRMSE that are this close count as the same. */
    private static final double SAME = 0.02;

    /** The gain error that the claim {@link #FAILING} names. */
    private static final double FAILING_FROM = 0.25;

    /** An image has failed when its error is over half as large as the truth itself. */
    private static final double FAILED = 0.5;

    private Claims() {}

    static List<Claim> of(Reproduction result) {
        List<Claim> claims = new ArrayList<>();
        for (Scene sky : result.experiment().skies()) {
            for (Method method : result.experiment().methods()) {
                List<Trial> with = result.curve(sky.name(), true, method);
                List<Trial> without = result.curve(sky.name(), false, method);
                if (method.isClosureOnly()) {
                    steady(with, without).ifPresent(claims::add);
                    claims.add(helping(with, without));
                } else {
                    failing(with).ifPresent(claims::add);
                }
            }
        }
        claims.sort(Comparator.comparingInt(
                claim -> List.of(STEADY, FAILING, HELPING).indexOf(claim.statement())));
        return claims;
    }

    private static Optional<Claim> steady(List<Trial> with, List<Trial> without) {
        if (with.size() < 2) {
            return Optional.empty();
        }
        double spread = errors(with).getMax() - errors(with).getMin();
        double spreadWithout = errors(without).getMax() - errors(without).getMin();
        return Optional.of(claim(
                STEADY,
                with,
                Math.max(spread, spreadWithout) <= SAME,
                String.format(
                        Locale.ROOT,
                        "NRMSE varies by %.3f, and by %.3f without the redundant stations",
                        spread,
                        spreadWithout)));
    }

    /** The gains must be to blame, so an image that has failed with none does not bear the claim out. */
    private static Optional<Claim> failing(List<Trial> curve) {
        Trial first = curve.get(0);
        List<Trial> high = curve.stream()
                .filter(trial -> trial.gainError() >= FAILING_FROM)
                .toList();
        if (high.isEmpty() || first.gainError() >= FAILING_FROM) {
            return Optional.empty();
        }
        int onset = curve.size();
        while (onset > 0 && curve.get(onset - 1).nrmse() > FAILED) {
            onset--;
        }
        String failure = onset == curve.size()
                ? "not above 0.5 at " + percent(curve.get(onset - 1))
                : "above 0.5 from " + percent(curve.get(onset));
        return Optional.of(claim(
                FAILING,
                curve,
                first.nrmse() <= FAILED && errors(high).getMin() > FAILED,
                String.format(
                        Locale.ROOT,
                        "NRMSE %.2f at %s and %.2f at %s; %s",
                        first.nrmse(),
                        percent(first),
                        high.get(0).nrmse(),
                        percent(high.get(0)),
                        failure)));
    }

    private static Claim helping(List<Trial> with, List<Trial> without) {
        double mean = errors(with).getAverage();
        double meanWithout = errors(without).getAverage();
        return claim(
                HELPING,
                with,
                mean < meanWithout - SAME,
                String.format(Locale.ROOT, "mean NRMSE %.2f with them and %.2f without", mean, meanWithout));
    }

    private static Claim claim(String statement, List<Trial> curve, boolean holds, String figures) {
        return new Claim(statement, curve.get(0).sky(), curve.get(0).method(), figures, holds);
    }

    private static DoubleSummaryStatistics errors(List<Trial> curve) {
        return curve.stream().mapToDouble(Trial::nrmse).summaryStatistics();
    }

    private static String percent(Trial trial) {
        return BigDecimal.valueOf(trial.gainError())
                        .movePointRight(2)
                        .stripTrailingZeros()
                        .toPlainString() + "%";
    }
}
