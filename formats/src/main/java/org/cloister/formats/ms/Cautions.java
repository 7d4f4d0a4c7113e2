package org.cloister.formats.ms;

import java.io.IOException;
import java.util.BitSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.cloister.api.Target;
import org.cloister.api.plugin.ReadContext;
import org.cloister.formats.internal.casacore.Column;
import org.cloister.formats.internal.casacore.Table;
import org.cloister.formats.ms.MainColumns.Baseline;
import org.jspecify.annotations.Nullable;

/** Watches the rows that are read for what may make an image wrong and cannot be put right here, and tells of it. */
final class Cautions {
    /** Purposes for which the antennas look away from the target, or at a load. */
    private static final Pattern NOT_ON_TARGET =
            Pattern.compile("CALIBRATE_(POINTING|ATMOSPHERE|FOCUS|SIDEBAND_RATIO)|OFF_SOURCE");

    /** Real sets have tens of states. */
    private static final int MOST_STATES = 1 << 16;

    /** The correlation between UVW and the antennas' positions that settles which way round they are. */
    private static final double CLEAR_CORRELATION = 0.5;

    private final Table set;
    private final @Nullable Column states;
    private final @Nullable Column feeds;
    private final double sinDeclination;
    private final double cosDeclination;
    private final BitSet usedStates = new BitSet();
    private int lowestFeed = Integer.MAX_VALUE;
    private int highestFeed = Integer.MIN_VALUE;
    private double productSum;
    private double statedSquares;
    private double placedSquares;

    Cautions(Table set, Target target) throws IOException {
        this.set = set;
        states = set.has("STATE_ID") ? set.numbers("STATE_ID") : null;
        feeds = set.has("FEED1") ? set.numbers("FEED1") : null;
        sinDeclination = Math.sin(target.declination().radians());
        cosDeclination = Math.cos(target.declination().radians());
    }

    /** Takes in a row, with how far its first antenna is north of its second. */
    void add(long row, Baseline baseline, double northMetres) throws IOException {
        int state = states == null ? -1 : states.integer(row);
        if (state >= 0 && state < MOST_STATES) {
            usedStates.set(state);
        }
        int feed = feeds == null ? 0 : feeds.integer(row);
        lowestFeed = Math.min(lowestFeed, feed);
        highestFeed = Math.max(highestFeed, feed);
        // A baseline's part along the Earth's axis is the same at every hour.
        double stated = baseline.v() * cosDeclination + baseline.w() * sinDeclination;
        productSum += stated * northMetres;
        statedSquares += stated * stated;
        placedSquares += northMetres * northMetres;
    }

    void tell(ReadContext context) throws IOException {
        if (productSum < -CLEAR_CORRELATION * Math.sqrt(statedSquares * placedSquares)) {
            context.note("its UVW are ANTENNA2 less ANTENNA1, the reverse of what CASA's importers write; they are"
                    + " taken as they are, as CASA takes them, so check that the image is not turned by 180°");
        }
        if (lowestFeed < highestFeed) {
            context.note("its rows come from several feeds (FEED1), which are read as one");
        }
        Set<String> purposes = purposesAwayFromTheTarget();
        if (!purposes.isEmpty()) {
            context.note("it has scans for " + String.join(", ", purposes)
                    + ", which are read like the rest; leave them out with split in CASA");
        }
        if (hasWaitingFlags()) {
            context.note("its FLAG_CMD table has flags that were never applied, and they are not applied here");
        }
    }

    private Set<String> purposesAwayFromTheTarget() throws IOException {
        Set<String> purposes = new TreeSet<>();
        if (!usedStates.isEmpty() && set.hasSubtable("STATE")) {
            try (Table table = set.subtable("STATE")) {
                Column modes = table.texts("OBS_MODE");
                for (int id = usedStates.nextSetBit(0);
                        id >= 0 && id < table.rows();
                        id = usedStates.nextSetBit(id + 1)) {
                    NOT_ON_TARGET
                            .matcher(modes.text(id))
                            .results()
                            .map(MatchResult::group)
                            .forEach(purposes::add);
                }
            }
        }
        return purposes;
    }

    private boolean hasWaitingFlags() throws IOException {
        if (!set.hasSubtable("FLAG_CMD")) {
            return false;
        }
        try (Table table = set.subtable("FLAG_CMD")) {
            Column applied = table.flags("APPLIED");
            long row = 0;
            while (row < table.rows() && applied.flag(row)) {
                row++;
            }
            return row < table.rows();
        }
    }
}
