package org.cloister.formats.internal.casacore;

import java.io.IOException;
import java.util.Objects;
import org.cloister.api.InputException;
import org.jspecify.annotations.Nullable;

/** A column of a table. Reading its rows in order is quickest. */
public final class Column {
    private final String name;
    private final Keywords keywords;
    private final long rows;
    private final Storage.Cells cells;

    Column(String name, Keywords keywords, long rows, Storage.Cells cells) {
        this.name = name;
        this.keywords = keywords;
        this.rows = rows;
        this.cells = cells;
    }

    /** Its name, after that of its subtable if it is in one. */
    public String name() {
        return name;
    }

    public Keywords keywords() {
        return keywords;
    }

    /** Null if the row has no value, as is usual in a column that was made and never filled. */
    public @Nullable Cell find(long row) throws IOException {
        Cell cell = cells.at(Objects.checkIndex(row, rows));
        return cell == null || cell.count() == 0 ? null : cell;
    }

    /**
     * A row's cell.
     *
     * @throws InputException if it has fewer values than are needed
     */
    public Cell cell(long row, int leastCount) throws IOException {
        Cell cell = find(row);
        if (cell == null || cell.count() < leastCount) {
            throw new InputException("it is damaged: row " + row + " of its column " + name + " lacks values");
        }
        return cell;
    }

    public double number(long row) throws IOException {
        return cell(row, 1).real(0);
    }

    public int integer(long row) throws IOException {
        return (int) number(row);
    }

    public boolean flag(long row) throws IOException {
        return cell(row, 1).flag(0);
    }

    public String text(long row) throws IOException {
        Cell cell = find(row);
        return cell == null ? "" : cell.text();
    }
}
