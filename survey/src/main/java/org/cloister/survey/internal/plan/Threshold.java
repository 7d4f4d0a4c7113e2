package org.cloister.survey.internal.plan;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.cloister.api.plugin.Option;
import org.cloister.engine.internal.TomlEntry;

/** A test that a combination of settings must pass on every observation to be in the top set. */
public record Threshold(Kind kind, double limit) {
    /** Relative limits suit any data, whatever their noise and however hard their source. */
    static final List<Threshold> DEFAULTS =
            List.of(new Threshold(Kind.CHI2_OVER_BEST, 1.5), new Threshold(Kind.NRMSE_OVER_BEST, 1.5));

    /** What is tested. */
    public enum Kind {
        CHI2("chi2", "every term's reduced chi-squared, against the scaled noise and the floor, at most %s"),
        CHI2_OVER_BEST(
                "chi2-over-best",
                "chi-squared, against the scaled noise and the floor, at most %s times the observation's best"),
        NRMSE("nrmse", "NRMSE at most %s"),
        NRMSE_OVER_BEST("nrmse-over-best", "NRMSE at most %s times the observation's best"),
        CROSS_CORRELATION("cross-correlation", "cross-correlation at least %s");

        private final String key;
        private final String wording;

        Kind(String key, String wording) {
            this.key = key;
            this.wording = wording;
        }

        public boolean needsTruth() {
            return this != CHI2 && this != CHI2_OVER_BEST;
        }

        Option<Double> option() {
            Option<Double> number = Option.number(key, "");
            return switch (this) {
                case CHI2, NRMSE -> number.positive();
                case CHI2_OVER_BEST, NRMSE_OVER_BEST -> number.atLeast(1);
                case CROSS_CORRELATION -> number.between(0, 1);
            };
        }
    }

    /** Reads the table {@code [top]}. With no thresholds in it, the defaults hold. */
    static List<Threshold> read(Map<String, TomlEntry> table, boolean hasTruth) {
        TomlEntry.requireKnown(
                table, Stream.of(Kind.values()).map(kind -> kind.key).toList());
        List<Threshold> given = new ArrayList<>();
        for (Kind kind : Kind.values()) {
            TomlEntry entry = table.get(kind.key);
            if (entry == null) {
                continue;
            }
            if (kind.needsTruth() && !hasTruth) {
                throw entry.error(kind.key + " needs an observation with a truth");
            }
            given.add(new Threshold(kind, entry.read(kind.option()::convert)));
        }
        return given.isEmpty()
                ? DEFAULTS.stream()
                        .filter(each -> hasTruth || !each.kind.needsTruth())
                        .toList()
                : List.copyOf(given);
    }

    @Override
    public String toString() {
        return kind.wording.formatted(
                BigDecimal.valueOf(limit).stripTrailingZeros().toPlainString());
    }
}
