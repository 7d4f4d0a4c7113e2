package org.cloister.engine.internal.recipe;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.cloister.api.Angle;
import org.cloister.api.InputException;
import org.cloister.api.plugin.Option;
import org.cloister.api.plugin.Options;

/**
 * How far a varying source's visibilities stray from those of its mean image, as the setting {@code variability} states
 * it. On a baseline of x = size · length, each part has the variance rms² · 2x² / (1 + x^(slope + 2)). It vanishes at
 * the origin, since the flux is steady or has been divided out.
 *
 * @param rmsJy the noise at x = 1, about where it is greatest
 * @param size the angle over which the source varies
 * @param minutes the time in which the correlation falls by e
 */
public record NoiseBudget(double rmsJy, Angle size, double slope, double minutes) {
    /** The setting's value for a source that is taken to be still. */
    public static final String NONE = "none";

    /** Its value for one whose changes are believed as soon as they are seen. */
    public static final String EXPECTED = "expected";

    /** Its value for one that a still image must predict, whether or not changes are seen. */
    public static final String POSSIBLE = "possible";

    /** No image falls off more steeply over the few octaves of an array. */
    public static final double MOST_SLOPE = 10;

    private static final Option<Double> RMS = Option.number("rms", "In Jy").between(1e-30, 1e30);
    private static final Option<Angle> SIZE = Option.angle("size", "").positive();
    private static final Option<Double> SLOPE = Option.number("slope", "").between(0, MOST_SLOPE);
    private static final Option<Double> MINUTES = Option.number("minutes", "").between(1e-3, 1e9);

    /** The budget that a recipe states, if it states one. */
    public static Optional<NoiseBudget> of(Plan plan) {
        return plan.find(Settings.VARIABILITY)
                .filter(text -> Stream.of(NONE, POSSIBLE, EXPECTED).noneMatch(text::equalsIgnoreCase))
                .map(NoiseBudget::parse);
    }

    public static NoiseBudget parse(String text) {
        if (!text.contains("=")) {
            throw new InputException("variability must be none, possible, expected, or a budget such as "
                    + "'rms=0.05, size=100uas, slope=3, minutes=40', not '" + text + "'");
        }
        try {
            Options stated = Options.of(List.of(RMS, SIZE, SLOPE, MINUTES), ComponentParser.parseArguments(text));
            return new NoiseBudget(stated.get(RMS), stated.get(SIZE), stated.get(SLOPE), stated.get(MINUTES));
        } catch (InputException e) {
            throw e.at(Settings.VARIABILITY.name());
        }
    }

    /** In Jy², on a baseline of so many wavelengths. */
    public double variance(double length) {
        double x = size.radians() * length;
        return rmsJy * rmsJy * 2 * x * x / (1 + Math.pow(x, slope + 2));
    }

    /** The text that reads back as it. */
    @Override
    public String toString() {
        return "rms=" + rmsJy + ", size=" + size + ", slope=" + slope + ", minutes=" + minutes;
    }
}
