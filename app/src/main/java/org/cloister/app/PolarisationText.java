package org.cloister.app;

import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cloister.api.mode.ResultTable;
import org.cloister.engine.Reconstruction;

/** What the terminal says of the stations after a polarised image. */
final class PolarisationText {
    /** A larger array's leakage is left to its file. */
    private static final int MOST_STATIONS = 12;

    private PolarisationText() {}

    /** No lines if the image is not polarised. */
    static Stream<String> of(Reconstruction result) {
        ResultTable leakage = result.tables().get("leakage");
        if (leakage == null || !result.recipe().modes().contains("polarisation")) {
            return Stream.empty();
        }
        Stream<String> stations = leakage.rowCount() > MOST_STATIONS
                ? Stream.of("the leakage of " + leakage.rowCount() + " stations is in leakage.csv")
                : IntStream.range(0, leakage.rowCount())
                        .mapToObj(row -> String.format(
                                Locale.ROOT,
                                "%-4s D_R = %s, D_L = %s",
                                leakage.text("station").get(row),
                                term(leakage, "dr", row),
                                term(leakage, "dl", row)));
        return Stream.concat(
                Stream.of("field rotation", "EVPA")
                        .map(topic -> topic + ": " + result.reasons().get(topic)),
                stations);
    }

    private static String term(ResultTable leakage, String name, int row) {
        return String.format(
                Locale.ROOT,
                "%6.2f %+6.2fi +- %.2f %%",
                100 * leakage.numbers(name + "_re")[row],
                100 * leakage.numbers(name + "_im")[row],
                100 * Math.max(leakage.numbers(name + "_re_sigma")[row], leakage.numbers(name + "_im_sigma")[row]));
    }
}
