package org.cloister.formats.internal.casacore;

import java.util.Arrays;

/** The types of a table's values. */
public enum ValueType {
    FLAG(0, 1),
    BYTE(2, 1),
    SHORT(3, 2),
    UNSIGNED_SHORT(4, 2),
    INTEGER(5, 4),
    UNSIGNED_INTEGER(6, 4),
    FLOAT(7, 4),
    DOUBLE(8, 8),
    COMPLEX(9, 8),
    DOUBLE_COMPLEX(10, 16),
    TEXT(11, 0),
    SUBTABLE(12, 0),
    RECORD(25, 0),
    LONG(29, 8);

    /** An array's code is its element's plus this, except for {@link #LONG}, which came later. */
    private static final int ARRAY_STEP = 13;

    private static final int ARRAY_OF_LONGS = 30;

    private final int code;
    private final int bytes;

    ValueType(int code, int bytes) {
        this.code = code;
        this.bytes = bytes;
    }

    static boolean isArray(int code) {
        return (code >= ARRAY_STEP && code <= ARRAY_STEP + TEXT.code) || code == ARRAY_OF_LONGS;
    }

    /** The type of a value, or of the elements of an array. */
    static ValueType of(int code, StoredFile file) {
        int element = code == ARRAY_OF_LONGS ? LONG.code : isArray(code) ? code - ARRAY_STEP : code;
        return Arrays.stream(values())
                .filter(type -> type.code == element)
                .findFirst()
                .orElseThrow(() -> file.damaged("a value has the type " + code + ", which is not known"));
    }

    /** The size of a value that stands alone; zero if it varies. */
    int bytes() {
        return bytes;
    }

    /** The size of so many values in a file, where flags take one bit each. */
    long storedBytes(long count) {
        return this == FLAG ? (count + Byte.SIZE - 1) / Byte.SIZE : count * bytes;
    }

    public boolean isComplex() {
        return this == COMPLEX || this == DOUBLE_COMPLEX;
    }

    public boolean isReal() {
        return bytes > 0 && this != FLAG && !isComplex();
    }
}
