package org.cloister.formats.ms;

import org.cloister.api.InputException;

/** Checks the numbers by which one table refers to the rows of another. */
final class References {
    private References() {}

    static int checked(int row, long rows, String subtable) {
        if (row < 0 || row >= rows) {
            throw new InputException(
                    "it is damaged: it refers to row " + row + " of its table " + subtable + ", which has no such row");
        }
        return row;
    }
}
