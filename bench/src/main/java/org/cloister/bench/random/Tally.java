package org.cloister.bench.random;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.cloister.numerics.internal.Statistics;

/** Sums up the scores of many sources. */
public final class Tally {
    /** One source's result. A run that threw has warned of nothing. */
    public record Entry(long seed, Score score, boolean warned) {}

    private Tally() {}

    public static String of(List<Entry> entries) {
        StringBuilder text = new StringBuilder(errors("all", entries));
        for (Kind.Group group : Kind.Group.values()) {
            text.append(errors(
                    group.name().toLowerCase(Locale.ROOT),
                    those(entries, entry -> RandomSource.kindOf(entry.seed()).group() == group)));
        }
        long parts = entries.stream()
                .mapToLong(entry -> entry.score().significantParts())
                .sum();
        long found =
                entries.stream().mapToLong(entry -> entry.score().foundParts()).sum();
        Predicate<Entry> invents = entry -> !entry.score().invented().isEmpty();
        List<Entry> wrong = those(entries, entry -> entry.score().isWrong());
        List<Entry> right = those(entries, entry -> !entry.score().isWrong());
        double[] covered = entries.stream()
                .mapToDouble(entry -> entry.score().covered())
                .filter(Double::isFinite)
                .toArray();
        return text.append("Parts over 10 sigma that were found: " + share(found, parts) + "\n")
                .append(count("Images with an invented part", entries, invents))
                .append(count(
                        "  of those with errors that do not close",
                        those(entries, entry -> RandomSource.isUnclosed(entry.seed())),
                        invents))
                .append(count("Wrong images", entries, entry -> entry.score().isWrong()))
                .append(count("Wrong images with no warning", wrong, entry -> !entry.warned()))
                .append(count("Right images with a warning", right, Entry::warned))
                .append(String.format(
                        Locale.ROOT,
                        "Bright pixels with the truth within two sigma: %.0f%%, in the %d images with an uncertainty\n",
                        100 * Arrays.stream(covered).average().orElse(Double.NaN),
                        covered.length))
                .toString();
    }

    private static String errors(String name, List<Entry> entries) {
        double[] errors =
                entries.stream().mapToDouble(entry -> entry.score().nrmse()).toArray();
        return errors.length == 0
                ? ""
                : String.format(
                        Locale.ROOT,
                        "NRMSE, %-7s (%3d): mean %.3f; percentiles 10 %.3f, 50 %.3f, 90 %.3f; worst %.3f\n",
                        name,
                        errors.length,
                        Arrays.stream(errors).average().orElseThrow(),
                        Statistics.quantile(errors, 0.1),
                        Statistics.median(errors),
                        Statistics.quantile(errors, 0.9),
                        Statistics.quantile(errors, 1));
    }

    private static String count(String name, List<Entry> entries, Predicate<Entry> test) {
        List<Entry> some = those(entries, test);
        String seeds = some.stream().map(entry -> Long.toString(entry.seed())).collect(Collectors.joining(","));
        return name + ": " + share(some.size(), entries.size()) + (some.isEmpty() ? "" : "; seeds " + seeds) + "\n";
    }

    private static String share(long some, long all) {
        return some + " of " + all + (all == 0 ? "" : String.format(Locale.ROOT, " (%.1f%%)", 100.0 * some / all));
    }

    private static List<Entry> those(List<Entry> entries, Predicate<Entry> test) {
        return entries.stream().filter(test).toList();
    }
}
