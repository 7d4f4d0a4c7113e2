package org.cloister.formats.internal;

import java.time.LocalDate;
import java.time.YearMonth;
import java.time.temporal.JulianFields;
import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.cloister.api.plugin.ReadContext;

/** The time systems that files use, and how far each is ahead of UTC. */
public final class Clocks {
    /** TAI − UTC was 10 s in 1972, and grew by one at the start of each of these months. */
    private static final String LEAPS = "1972-07 1973-01 1974-01 1975-01 1976-01 1977-01 1978-01 1979-01 1980-01"
            + " 1981-07 1982-07 1983-07 1985-07 1988-01 1990-01 1991-01 1992-07 1993-07 1994-07 1996-01 1997-07"
            + " 1999-01 2006-01 2009-01 2012-07 2015-07 2017-01";

    private static final double FIRST_TAI_SECONDS = 10;
    private static final double TT_LESS_TAI_SECONDS = 32.184;
    private static final double GPS_LESS_TAI_SECONDS = -19;

    private Clocks() {}

    /**
     * What to take off a file's times, of which the user is told.
     *
     * @param atomic TAI − UTC, in seconds
     * @param stated gives the file's own figure, or else the usual one that it is handed
     */
    public static double secondsAheadOfUtc(
            String system, double atomic, DoubleUnaryOperator stated, ReadContext context) {
        double usual =
                switch (system) {
                    case "UTC", "UT", "UT1", "GMT" -> 0;
                    case "IAT", "TAI" -> atomic;
                    case "TT", "TDT" -> atomic + TT_LESS_TAI_SECONDS;
                    case "GPS" -> atomic + GPS_LESS_TAI_SECONDS;
                    default -> Double.NaN;
                };
        if (Double.isNaN(usual)) {
            context.note("its time system '" + system + "' is not known, so its times are taken as UTC");
            return 0;
        }
        if (usual == 0) {
            return 0;
        }
        double seconds = stated.applyAsDouble(usual);
        context.note(
                String.format(Locale.ROOT, "its times are in %s, so %.1f s were taken off for UTC", system, seconds));
        return seconds;
    }

    /** TAI − UTC, in seconds. */
    public static double leapSeconds(double mjd) {
        LocalDate date = LocalDate.EPOCH.with(JulianFields.MODIFIED_JULIAN_DAY, (long) mjd);
        return FIRST_TAI_SECONDS
                + (double) Stream.of(LEAPS.split(" ", -1))
                        .filter(month -> !YearMonth.parse(month).atDay(1).isAfter(date))
                        .count();
    }
}
