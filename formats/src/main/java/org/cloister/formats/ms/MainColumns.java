package org.cloister.formats.ms;

import java.io.IOException;
import org.cloister.api.InputException;
import org.cloister.api.internal.Earth;
import org.cloister.formats.internal.casacore.Cell;
import org.cloister.formats.internal.casacore.Column;
import org.cloister.formats.internal.casacore.Table;

/** The columns of the main table that say when, where and how each row was measured. */
final class MainColumns {
    private final long rows;
    private final Column time;
    private final Column interval;
    private final Column first;
    private final Column second;
    private final Column field;
    private final Column setup;
    private final Column scan;
    private final Column subarray;
    private final Column rowFlag;
    private final Column uvw;
    private final double timeSeconds;
    private final double intervalSeconds;
    private final double uvwMetres;
    private final String timeSystem;

    /**
     * A baseline as the source sees it, in metres.
     *
     * @param u eastwards
     * @param v northwards
     * @param w towards the source
     */
    record Baseline(double u, double v, double w) {}

    MainColumns(Table set) throws IOException {
        if (!set.has("UVW") && !set.has("DATA_DESC_ID")) {
            throw new InputException(
                    set.has("CPARAM") || set.has("FPARAM")
                            ? "it is a CASA calibration table, not a Measurement Set"
                            : set.has("map")
                                    ? "it is a CASA image, not a Measurement Set"
                                    : "it is a casacore table, but not a Measurement Set: it has no column UVW");
        }
        time = set.numbers("TIME");
        interval = set.numbers("INTERVAL");
        first = set.numbers("ANTENNA1");
        second = set.numbers("ANTENNA2");
        field = set.numbers("FIELD_ID");
        setup = set.numbers("DATA_DESC_ID");
        scan = set.numbers("SCAN_NUMBER");
        subarray = set.numbers("ARRAY_ID");
        rowFlag = set.flags("FLAG_ROW");
        uvw = set.numbers("UVW");
        rows = set.rows();
        if (rows == 0) {
            throw new InputException("it has no usable visibilities: it holds no rows");
        }
        timeSeconds = Measures.factor(time, Measures.SECONDS);
        intervalSeconds = Measures.factor(interval, Measures.SECONDS);
        uvwMetres = Measures.factor(uvw, Measures.METRES);
        timeSystem = Measures.frame(set, time, 0, "UTC");
    }

    long rows() {
        return rows;
    }

    String timeSystem() {
        return timeSystem;
    }

    /** The middle of the integration, in the set's own time system. */
    double mjd(long row) throws IOException {
        return timeSeconds * time.number(row) / Earth.SECONDS_PER_DAY;
    }

    double integrationSeconds(long row) throws IOException {
        return intervalSeconds * interval.number(row);
    }

    int firstAntenna(long row) throws IOException {
        return first.integer(row);
    }

    int secondAntenna(long row) throws IOException {
        return second.integer(row);
    }

    int field(long row) throws IOException {
        return field.integer(row);
    }

    int setup(long row) throws IOException {
        return setup.integer(row);
    }

    int scan(long row) throws IOException {
        return scan.integer(row);
    }

    /** From 0. Some writers give −1 when there is only one. */
    int subarray(long row) throws IOException {
        int number = subarray.integer(row);
        if (number < -1 || number >= Short.MAX_VALUE) {
            throw new InputException("it is damaged: row " + row + " has the ARRAY_ID " + number);
        }
        return Math.max(0, number);
    }

    boolean isFlagged(long row) throws IOException {
        return rowFlag.flag(row);
    }

    Baseline baseline(long row) throws IOException {
        Cell cell = uvw.cell(row, 3);
        return new Baseline(uvwMetres * cell.real(0), uvwMetres * cell.real(1), uvwMetres * cell.real(2));
    }
}
