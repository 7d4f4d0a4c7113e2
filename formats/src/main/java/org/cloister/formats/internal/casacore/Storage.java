package org.cloister.formats.internal.casacore;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** A storage manager: the files that hold some of a table's columns. */
interface Storage {
    /** Finds the cells of one column. */
    interface Cells {
        /** Null if the row has no value. */
        @Nullable
        Cell at(long row) throws IOException;
    }

    long rows();

    /** The cells of a column, by its place among those of this manager. */
    Cells cells(int column) throws IOException;
}
