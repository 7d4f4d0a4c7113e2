package org.cloister.formats.uvfits;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.cloister.api.InputException;
import org.cloister.formats.internal.Cards;
import org.cloister.formats.internal.Encoding;
import org.cloister.formats.internal.FitsHeader;
import org.cloister.formats.internal.Scaling;

/** Decodes a group's random parameters. Parameters that share a name are parts of one sum. */
final class GroupParameters {
    /** Above this, BASELINE is 65536 + 2048·first + second; otherwise it is 256·first + second. */
    private static final int WIDE_ENCODING = 65_536;

    /** A keyword has room for three digits after PTYPE. */
    private static final int MOST_PARAMETERS = 999;

    /** Far above any MJD, and far below any Julian date of our era. */
    private static final double LEAST_JULIAN_DATE = 1e6;

    /** Longer than any observation, and below the MJD of any. */
    private static final double MOST_DAYS = 1e4;

    private enum Kind {
        U("UU.*|U"),
        V("VV.*|V"),
        DATE("_*DATE.*|TIME"),
        BASELINE("BASELINE"),
        FIRST("ANTENNA1"),
        SECOND("ANTENNA2"),
        SUBARRAY("SUBARRAY"),
        SOURCE("SOURCE(_ID)?"),
        SETUP("FREQSEL|FREQID|FRQSEL"),
        INTEGRATION("INTTIM.*");

        private final Pattern spellings;

        Kind(String spellings) {
            this.spellings = Pattern.compile(spellings);
        }
    }

    private record Part(Kind kind, int offset, Scaling scaling) {}

    private final List<Part> parts = new ArrayList<>();
    private final Set<Kind> present = EnumSet.noneOf(Kind.class);
    private final double[] values = new double[Kind.values().length];

    private final double midnightMjd;

    GroupParameters(FitsHeader header) {
        midnightMjd = Cards.isDate(Cards.mjd(header)) ? Math.floor(Cards.mjd(header)) : 0;
        Encoding encoding = Encoding.of(header);
        for (int number = 1; number <= Math.min(header.count("PCOUNT"), MOST_PARAMETERS); number++) {
            for (Kind kind : Kind.values()) {
                if (kind.spellings.matcher(header.word("PTYPE" + number)).matches()) {
                    Scaling scaling = new Scaling(
                            encoding,
                            header.number("PSCAL" + number, 1),
                            header.number("PZERO" + number, 0),
                            Double.NaN);
                    parts.add(new Part(kind, (number - 1) * encoding.bytes(), scaling));
                    present.add(kind);
                }
            }
        }
        require(present.contains(Kind.U) && present.contains(Kind.V), "UU and VV");
        require(present.contains(Kind.DATE), "DATE");
        require(present.contains(Kind.BASELINE) || hasAntennaNumbers(), "BASELINE, nor ANTENNA1 and ANTENNA2");
    }

    /** Decodes a group, and says whether its time, baseline and (u,v) are all defined. */
    boolean load(ByteBuffer group) {
        Arrays.fill(values, 0);
        values[Kind.DATE.ordinal()] = -Cards.JULIAN_DATE_OF_MJD_ZERO;
        for (Part part : parts) {
            values[part.kind().ordinal()] += part.scaling().read(group, part.offset());
        }
        double stations = hasAntennaNumbers() ? value(Kind.FIRST) + value(Kind.SECOND) : value(Kind.BASELINE);
        return Double.isFinite(uSeconds() + vSeconds() + stations)
                && Cards.isDate(mjd())
                && stations >= 0
                && subarray() < Short.MAX_VALUE;
    }

    double uSeconds() {
        return value(Kind.U);
    }

    double vSeconds() {
        return value(Kind.V);
    }

    double mjd() {
        double mjd = value(Kind.DATE);
        double stated = mjd + Cards.JULIAN_DATE_OF_MJD_ZERO;
        // It should be a Julian date, but some writers give days since DATE-OBS, or an MJD.
        return stated >= LEAST_JULIAN_DATE ? mjd : stated < MOST_DAYS ? midnightMjd + stated : stated;
    }

    double integrationSeconds() {
        return value(Kind.INTEGRATION);
    }

    int firstAntenna() {
        return hasAntennaNumbers()
                ? whole(Kind.FIRST)
                : pair() > WIDE_ENCODING ? (pair() - WIDE_ENCODING) / 2048 : pair() / 256;
    }

    int secondAntenna() {
        return hasAntennaNumbers() ? whole(Kind.SECOND) : pair() % (pair() > WIDE_ENCODING ? 2048 : 256);
    }

    /** From 0. Without a parameter of its own, it is in the hundredths of BASELINE. */
    int subarray() {
        return Math.max(
                0,
                present.contains(Kind.SUBARRAY)
                        ? whole(Kind.SUBARRAY) - 1
                        : (int) Math.round(100 * (value(Kind.BASELINE) - pair())));
    }

    /** Zero if the groups name none. */
    int source() {
        return whole(Kind.SOURCE);
    }

    /** The row of the frequency table, or 0 if the group names none. */
    int setup() {
        return whole(Kind.SETUP);
    }

    private boolean hasAntennaNumbers() {
        return present.contains(Kind.FIRST) && present.contains(Kind.SECOND);
    }

    /** Scaling can leave a whole number just short. */
    private int pair() {
        return (int) (value(Kind.BASELINE) + 0.005);
    }

    private int whole(Kind kind) {
        return (int) Math.round(value(kind));
    }

    private double value(Kind kind) {
        return values[kind.ordinal()];
    }

    private static void require(boolean condition, String names) {
        if (!condition) {
            throw new InputException("its groups have no parameter " + names);
        }
    }
}
