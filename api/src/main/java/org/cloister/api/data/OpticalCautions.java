package org.cloister.api.data;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;

/** What optical data cannot show, by any method. */
final class OpticalCautions {
    /** Poor calibration lifts V² some tens of per cent above 1, but not this far. */
    private static final double MOST_CALIBRATED_SQUARE = 1.5;

    /** Noise reaches this many σ in one point of 700. */
    private static final double SIGNIFICANT_SIGMAS = 3;

    /** Fewer than this share are stray points, which say nothing of the unit. */
    private static final double LEAST_SHARE = 0.02;

    private OpticalCautions() {}

    static List<String> of(Observation observation) {
        Optional<SquaredVisibilities> squares =
                observation.find(SquaredVisibilities.class).filter(table -> table.size() > 0);
        boolean hasPhases = observation
                .find(ClosurePhases.class)
                .filter(table -> table.size() > 0)
                .isPresent();
        List<String> cautions = new ArrayList<>();
        if (squares.isPresent() && !hasPhases) {
            // The engine finds the same of some recipes, and in these words, so that the user is told once.
            cautions.add("no data term sees phases, so the image turned by 180 degrees fits as well");
        }
        if (squares.isEmpty() && hasPhases) {
            cautions.add("there are no squared visibilities, and closure phases alone fix neither the source's size"
                    + " nor any symmetric part of it");
        }
        squares.flatMap(OpticalCautions::notNormalized).ifPresent(cautions::add);
        return cautions;
    }

    private static Optional<String> notNormalized(SquaredVisibilities data) {
        double[] high = IntStream.range(0, data.size())
                .filter(row -> data.value(row) - SIGNIFICANT_SIGMAS * data.sigma(row) > MOST_CALIBRATED_SQUARE)
                .mapToDouble(data::value)
                .sorted()
                .toArray();
        return high.length <= LEAST_SHARE * data.size()
                ? Optional.empty()
                : Optional.of(String.format(
                        Locale.ROOT,
                        "V² reaches %.1f, so it is not normalized, and no image of unit flux can fit it; if it is in"
                                + " Jy², divide it by the square of the total flux",
                        high[high.length - 1]));
    }
}
