package org.cloister.api.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import org.jspecify.annotations.Nullable;

/**
 * The noise that a χ² is against, and its name wherever one is shown.
 *
 * @param scale the factor on the file's errors
 * @param added the share of each amplitude that is then added in quadrature
 * @param varies whether a budget for the source's changes is added too
 */
public record AssumedNoise(double scale, double added, boolean varies) {
    public static final AssumedNoise FILE = new AssumedNoise(1, 0);

    public AssumedNoise(double scale, double added) {
        this(scale, added, false);
    }

    /** Whether a value of the setting {@code variability}, which may be missing, states a budget. */
    public static boolean isBudget(@Nullable Object variability) {
        return variability instanceof String text && text.contains("=");
    }

    public boolean isTheFiles() {
        return scale == 1 && added == 0 && !varies;
    }

    /** Such as "the file's errors times 1.4, with 2% of each amplitude added". */
    public String inWords() {
        if (isTheFiles()) {
            return "the file's own errors";
        }
        return "the file's errors"
                + (scale == 1 ? "" : " times " + threeDigits(scale))
                + (added == 0 ? "" : (scale == 1 ? "" : ",") + " with " + addedPercent() + " of each amplitude added")
                + (varies ? ", and a budget for the source's changes" : "");
    }

    public String addedPercent() {
        return threeDigits(100 * added) + "%";
    }

    /** In plain digits, for a sentence. */
    public static String threeDigits(double value) {
        return Double.isFinite(value)
                ? new BigDecimal(value, new MathContext(3)).stripTrailingZeros().toPlainString()
                : String.valueOf(value);
    }
}
