package org.cloister.formats.text;

import java.util.List;
import org.cloister.api.internal.TextTable.Column;

/** The columns of a table of visibilities. The EHT's releases have the required ones. */
final class VisibilityColumns {
    /** The version of what {@link CsvVisibilityWriter} adds to the EHT's layout. */
    static final int VERSION = 1;

    static final Column TIME = Column.required("time", "utc");
    static final Column FIRST = Column.required("T1", "station1");
    static final Column SECOND = Column.required("T2", "station2");
    static final Column U = Column.required("U");
    static final Column V = Column.required("V");
    static final Column AMPLITUDE = Column.required("Iamp", "amp", "amplitude");
    static final Column PHASE = Column.required("Iphase", "phase");
    static final Column SIGMA = Column.required("Isigma", "sigma");
    static final Column FREQUENCY = Column.optional("freq", "frequency");
    static final Column WIDTH = Column.optional("bandwidth");
    static final Column WINDOW = Column.optional("IF");
    static final Column INTEGRATION = Column.optional("tint");
    static final Column SCAN = Column.optional("scan");
    static final Column SUBARRAY = Column.optional("subarray");

    static final List<Column> ALL = List.of(
            TIME, FIRST, SECOND, U, V, AMPLITUDE, PHASE, SIGMA, FREQUENCY, WIDTH, WINDOW, INTEGRATION, SCAN, SUBARRAY);
    static final List<Column> REQUIRED = ALL.stream().filter(Column::isRequired).toList();

    private VisibilityColumns() {}
}
