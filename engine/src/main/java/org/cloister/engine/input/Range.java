package org.cloister.engine.input;

import org.cloister.api.InputException;
import org.cloister.engine.internal.recipe.RangeText;

/**
 * The values from {@code low} to {@code high}, both included. It is typed as {@code LOW..HIGH}, where either end may be
 * left out. The methods that read such text take the name of the option that it was given for, to put in their
 * {@link InputException}.
 */
public record Range(double low, double high) {
    public static final Range ALL = new Range(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

    /** Refuses ends that are the wrong way round, or not numbers. */
    public Range {
        if (!(low <= high)) {
            throw new InputException("a range runs from low to high, not from " + low + " to " + high);
        }
    }

    /** Reads text such as {@code 1.5um..1.7um}, in metres. */
    public static Range ofWavelengths(String option, String text) {
        return of(RangeText.wavelengths(option, text));
    }

    /** Reads text such as {@code 227GHz..229GHz}, in hertz. */
    public static Range ofFrequencies(String option, String text) {
        return of(RangeText.frequencies(option, text));
    }

    /** Reads text such as {@code 100M..8G}, in wavelengths. */
    public static Range ofBaselines(String option, String text) {
        return of(RangeText.baselines(option, text));
    }

    /** Reads text such as {@code 2:30..26:00} or {@code 3..3.5}, in hours. */
    public static Range ofTimes(String option, String text) {
        return of(RangeText.times(option, text));
    }

    /** Reads text such as {@code 5..9}. One number stands for itself. */
    public static Range ofNumbers(String option, String text) {
        return of(RangeText.numbers(option, text));
    }

    public boolean includes(double value) {
        return value >= low && value <= high;
    }

    RangeText.Ends ends() {
        return new RangeText.Ends(low, high);
    }

    private static Range of(RangeText.Ends ends) {
        return new Range(ends.low(), ends.high());
    }
}
