package org.cloister.formats.internal.casacore;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Objects;

/** The values in one row of a column, with the first axis running fastest. It lasts until the column is read again. */
public final class Cell {
    /** The texts that are read are names and lists of a scan's purposes. */
    private static final int MOST_TEXT_BYTES = 4096;

    private final ValueType type;
    private final Shape shape;
    private final ByteBuffer bytes;
    private final int start;
    private final int skipped;

    /** The values lie in a buffer as they do in a file, from a place and after so many others of their type. */
    Cell(ValueType type, Shape shape, ByteBuffer bytes, int start, int skipped) {
        this.type = type;
        this.shape = shape;
        this.bytes = bytes;
        this.start = start;
        this.skipped = skipped;
    }

    static Cell ofText(ByteBuffer text, StoredFile file) {
        file.require(text.limit() <= MOST_TEXT_BYTES, "a name is over " + MOST_TEXT_BYTES + " bytes long");
        return new Cell(ValueType.TEXT, Shape.of(new long[] {text.limit()}, ValueType.TEXT, file), text, 0, 0);
    }

    /** The first flag of a byte is its lowest bit. */
    static boolean bit(ByteBuffer bytes, int start, int index) {
        return (bytes.get(start + (index >> 3)) >> (index & 7) & 1) != 0;
    }

    /** The number of values. */
    public int count() {
        return shape.count();
    }

    /** The length of an axis, from 0; one for an axis that the cell lacks. */
    public int length(int axis) {
        return shape.length(axis);
    }

    public boolean flag(int index) {
        return bit(bytes, start, skipped + Objects.checkIndex(index, shape.count()));
    }

    /** A number, or the real part of a complex one. */
    public double real(int index) {
        int place = placeOf(index);
        if (type == ValueType.COMPLEX || type == ValueType.FLOAT) {
            return bytes.getFloat(place);
        }
        return switch (type) {
            case DOUBLE, DOUBLE_COMPLEX -> bytes.getDouble(place);
            case INTEGER -> bytes.getInt(place);
            case UNSIGNED_INTEGER -> (double) Integer.toUnsignedLong(bytes.getInt(place));
            case LONG -> (double) bytes.getLong(place);
            case SHORT -> bytes.getShort(place);
            case UNSIGNED_SHORT -> Short.toUnsignedInt(bytes.getShort(place));
            default -> Byte.toUnsignedInt(bytes.get(place));
        };
    }

    /** The imaginary part of a complex number. */
    public double imaginary(int index) {
        return type == ValueType.COMPLEX
                ? bytes.getFloat(placeOf(index) + Float.BYTES)
                : bytes.getDouble(placeOf(index) + Double.BYTES);
    }

    /** Copies {@link #real} of every so many values, from one of them to the end of the cell. */
    public void copyReals(int first, int step, double[] into) {
        if (type == ValueType.COMPLEX || type == ValueType.FLOAT) {
            copyFloats(placeOf(first), step * type.bytes(), into, countFrom(first, step));
        } else {
            for (int i = 0; i < countFrom(first, step); i++) {
                into[i] = real(first + i * step);
            }
        }
    }

    /** As {@link #copyReals}, for {@link #imaginary}. */
    public void copyImaginaries(int first, int step, double[] into) {
        if (type == ValueType.COMPLEX) {
            copyFloats(placeOf(first) + Float.BYTES, step * type.bytes(), into, countFrom(first, step));
        } else {
            for (int i = 0; i < countFrom(first, step); i++) {
                into[i] = imaginary(first + i * step);
            }
        }
    }

    /** As {@link #copyReals}, for {@link #flag}. */
    public void copyFlags(int first, int step, boolean[] into) {
        int count = countFrom(first, step);
        for (int i = 0; i < count; i++) {
            into[i] = bit(bytes, start, skipped + first + i * step);
        }
    }

    /** The text, up to any zero byte, with spaces for control characters and none at either end. */
    String text() {
        byte[] text = new byte[count()];
        bytes.get(start, text);
        return new String(text, StandardCharsets.UTF_8)
                .replaceFirst("(?s)\\x00.*", "")
                .replaceAll("\\p{Cc}", " ")
                .strip();
    }

    private int countFrom(int first, int step) {
        return (count() - 1 - Objects.checkIndex(first, count())) / step + 1;
    }

    private void copyFloats(int place, int stepBytes, double[] into, int count) {
        ByteBuffer source = bytes;
        for (int i = 0; i < count; i++) {
            into[i] = source.getFloat(place + i * stepBytes);
        }
    }

    private int placeOf(int index) {
        return start + (skipped + Objects.checkIndex(index, shape.count())) * type.bytes();
    }
}
