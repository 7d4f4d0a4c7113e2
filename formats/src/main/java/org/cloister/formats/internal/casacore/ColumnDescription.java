package org.cloister.formats.internal.casacore;

import java.util.List;

/**
 * What a table says about one of its columns.
 *
 * @param name its name
 * @param type the type of its values
 * @param placement where its cells lie
 * @param shape the shape of every cell, if they are placed directly
 * @param textBytes the fixed length of its texts, or zero
 * @param keywords its units, frame and the like
 * @param manager the number of the storage manager that holds it
 */
record ColumnDescription(
        String name,
        ValueType type,
        Placement placement,
        List<Long> shape,
        int textBytes,
        Keywords keywords,
        int manager) {

    /** Where the cells of a column lie, unless they are in tiles. */
    enum Placement {
        /** One value, in a bucket. */
        SCALAR,
        /** An array of fixed shape, in a bucket. */
        DIRECT,
        /** An array in a file of arrays, with its place in a bucket. */
        INDIRECT
    }

    ColumnDescription storedBy(int number, List<Long> fixedShape) {
        return new ColumnDescription(name, type, placement, fixedShape, textBytes, keywords, number);
    }

    Shape directShape(StoredFile file) {
        return Shape.of(
                placement == Placement.DIRECT
                        ? shape.stream().mapToLong(Long::longValue).toArray()
                        : new long[0],
                type,
                file);
    }
}
