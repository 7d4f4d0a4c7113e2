package org.cloister.formats.internal;

import java.lang.reflect.Array;
import java.util.Map;
import java.util.stream.Stream;
import nom.tam.fits.BinaryTable;
import nom.tam.fits.BinaryTable.ColumnDesc;
import nom.tam.fits.BinaryTableHDU;

/** Makes a FITS binary table from its columns. */
public final class FitsColumns {
    private FitsColumns() {}

    /** Each column is an array with an entry for each row. Those that have a unit are among the units. */
    public static BinaryTableHDU table(
            String name, int version, Map<String, Object> columns, Map<String, String> units) {
        // Row by row, because the library logs a warning when it is handed a whole column of no width.
        BinaryTable data = new BinaryTable();
        columns.values().forEach(values -> data.addColumn(describe(values)));
        for (int row = 0; row < Array.getLength(columns.values().iterator().next()); row++) {
            int index = row;
            data.addRowEntries(columns.values().stream()
                    .map(values -> Array.get(values, index))
                    .toArray());
        }
        BinaryTableHDU table = data.toHDU();
        int number = 1;
        for (String column : columns.keySet()) {
            table.getHeader().addValue("TTYPE" + number, column, null);
            if (units.containsKey(column)) {
                table.getHeader().addValue("TUNIT" + number, units.get(column), null);
            }
            table.getHeader().deleteKey("TDIM" + number++);
        }
        table.getHeader().addValue("EXTNAME", name, null);
        table.getHeader().addValue("EXTVER", version, null);
        return table;
    }

    private static ColumnDesc describe(Object values) {
        Class<?> type = values.getClass().getComponentType();
        if (values instanceof String[] texts) {
            return ColumnDesc.createForStrings(
                    Stream.of(texts).mapToInt(String::length).max().orElse(1));
        }
        return type.isArray()
                ? ColumnDesc.createForFixedArrays(type.getComponentType(), Array.getLength(Array.get(values, 0)))
                : ColumnDesc.createForScalars(type);
    }
}
