package org.cloister.formats.uvfits;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.cloister.api.internal.Earth;
import org.cloister.api.plugin.ReadContext;
import org.cloister.formats.internal.Cards;
import org.cloister.formats.internal.FitsFile;
import org.cloister.formats.internal.FitsTable;

/** The newest FG table, as AIPS applies it. In each of its columns zero means all. */
final class FlagTable {
    /** The table's times are rounded to single precision, and a group's may be: this is two such steps in a day. */
    private static final double TIME_SLACK_DAYS = 0.01 / Earth.SECONDS_PER_DAY;

    /** PFLAGS has a bit for each of the first four places on the STOKES axis. */
    private static final int PRODUCTS = 4;

    /** Rows of the table, counted from 1 as there. A range's last is included. */
    private record Flag(double startDays, double endDays, int source, int subarray, int setup, Extent extent) {}

    private record Extent(int firstWindow, int lastWindow, int firstChannel, int lastChannel, int products) {}

    private final Map<List<Integer>, Intervals> byAntennas = new HashMap<>();
    private final int windows;
    private final int channels;
    private final double midnightMjd;
    private final BitSet flagged = new BitSet();

    FlagTable(FitsFile file, GroupLayout layout, double firstMjd, ReadContext context) {
        windows = layout.axis("IF").length();
        channels = layout.axis("FREQ").length();
        double date = Cards.mjd(file.primary().header());
        midnightMjd = Math.floor(Cards.isDate(date) ? date : firstMjd);
        List<FitsTable> tables = file.tables("AIPS FG");
        if (tables.size() > 1) {
            context.note("of its " + tables.size() + " FG tables only the newest is applied, as in AIPS");
        }
        tables.stream()
                .reduce((older, next) -> version(next) >= version(older) ? next : older)
                .ifPresent(this::read);
    }

    /** Finds the flags of a group, for {@link #covers}. */
    void load(GroupParameters group) {
        if (byAntennas.isEmpty()) {
            return;
        }
        flagged.clear();
        int first = group.firstAntenna();
        int second = group.secondAntenna();
        for (List<Integer> antennas : List.of(pair(0, 0), pair(0, first), pair(0, second), pair(first, second))) {
            Intervals flags = byAntennas.get(antennas);
            if (flags != null) {
                flags.forEachAt(group.mjd() - midnightMjd, flag -> {
                    if (matches(flag.source, group.source())
                            && matches(flag.subarray, group.subarray() + 1)
                            && matches(flag.setup, group.setup())) {
                        mark(flag.extent);
                    }
                });
            }
        }
    }

    /** Whether a cell of the group last loaded is flagged, by its place on the STOKES axis and among the channels. */
    boolean covers(int product, int cell) {
        return flagged.get(Math.min(product, PRODUCTS - 1) * windows * channels + cell);
    }

    private void mark(Extent extent) {
        for (int product = 0; product < PRODUCTS; product++) {
            if ((extent.products >> product & 1) != 0 && extent.firstChannel <= extent.lastChannel) {
                for (int window = extent.firstWindow; window <= extent.lastWindow; window++) {
                    int start = (product * windows + window - 1) * channels;
                    flagged.set(start + extent.firstChannel - 1, start + extent.lastChannel);
                }
            }
        }
    }

    private void read(FitsTable table) {
        Map<List<Integer>, List<Flag>> flags = new HashMap<>();
        for (int row = 0; row < table.rows(); row++) {
            double start = table.numberOr("TIME RANGE", row, 0, 0);
            double end = table.numberOr("TIME RANGE", row, 1, 0);
            boolean always = start == 0 && end == 0;
            flags.computeIfAbsent(
                            pair(whole(table, "ANTS", row, 0), whole(table, "ANTS", row, 1)), key -> new ArrayList<>())
                    .add(new Flag(
                            always ? Double.NEGATIVE_INFINITY : start - slack(start),
                            always ? Double.POSITIVE_INFINITY : end + slack(end),
                            whole(table, "SOURCE", row, 0),
                            whole(table, "SUBARRAY", row, 0),
                            whole(table, "FREQ ID", row, 0),
                            extentOf(table, row)));
        }
        flags.forEach((antennas, own) -> byAntennas.put(antennas, new Intervals(own)));
    }

    private Extent extentOf(FitsTable table, int row) {
        FitsTable.Column bits = table.find("PFLAGS").orElse(null);
        int products = 0;
        for (int product = 0; product < PRODUCTS; product++) {
            products |= bits == null || (product < bits.repeat() && bits.isTrue(row, product)) ? 1 << product : 0;
        }
        return new Extent(
                Math.max(1, whole(table, "IFS", row, 0)),
                last(whole(table, "IFS", row, 1), windows),
                Math.max(1, whole(table, "CHANS", row, 0)),
                last(whole(table, "CHANS", row, 1), channels),
                products);
    }

    private static double slack(double days) {
        return Math.max(TIME_SLACK_DAYS, Math.ulp((float) days));
    }

    private static int last(int stated, int count) {
        return stated == 0 ? count : Math.min(stated, count);
    }

    /** A group that names no source or set-up has the only one. */
    private static boolean matches(int flagged, int own) {
        return flagged == 0 || own == 0 || flagged == own;
    }

    private static int whole(FitsTable table, String column, int row, int element) {
        return Math.max(0, (int) table.numberOr(column, row, element, 0));
    }

    private static List<Integer> pair(int one, int other) {
        return List.of(Math.min(one, other), Math.max(one, other));
    }

    private static double version(FitsTable table) {
        return table.header().findNumber("EXTVER").orElse(0);
    }

    /** An interval tree, since automatic flagging writes rows by the million: each middle is the root of its range. */
    private static final class Intervals {
        private final List<Flag> flags;
        private final double[] latestEnd;

        Intervals(List<Flag> unsorted) {
            flags = unsorted.stream()
                    .sorted(Comparator.comparingDouble(Flag::startDays))
                    .toList();
            latestEnd = new double[flags.size()];
            index(0, flags.size());
        }

        void forEachAt(double days, Consumer<Flag> action) {
            visit(0, flags.size(), days, action);
        }

        private double index(int from, int to) {
            if (from == to) {
                return Double.NEGATIVE_INFINITY;
            }
            int middle = (from + to) >>> 1;
            latestEnd[middle] =
                    Math.max(flags.get(middle).endDays, Math.max(index(from, middle), index(middle + 1, to)));
            return latestEnd[middle];
        }

        private void visit(int from, int to, double days, Consumer<Flag> action) {
            int middle = (from + to) >>> 1;
            if (from == to || latestEnd[middle] < days) {
                return;
            }
            visit(from, middle, days, action);
            if (flags.get(middle).startDays <= days) {
                if (flags.get(middle).endDays >= days) {
                    action.accept(flags.get(middle));
                }
                visit(middle + 1, to, days, action);
            }
        }
    }
}
