package org.cloister.formats.internal.casacore;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;

/** Reads a column's arrays from the file in which each is kept after its own shape. */
final class ArrayFile {
    /** Neighbouring rows are usually neighbours in the file, so one read serves many. */
    private static final int READ_AHEAD_BYTES = 1 << 16;

    private final StoredFile file;
    private final ByteOrder order;
    private final ValueType type;
    private final int userCountBytes;
    private ByteBuffer window = ByteBuffer.allocate(0);
    private long windowStart;

    ArrayFile(StoredFile file, ByteOrder order, ValueType type) throws IOException {
        this.file = file;
        this.order = order;
        this.type = type;
        // From version 1, rows may share an array, which then starts with a count of them.
        int version = file.read(0, Integer.BYTES, order).getInt();
        file.require(version == 0 || version == 1, "its version is not known");
        userCountBytes = version * Integer.BYTES;
    }

    /** The array at a place in the file. Zero stands for none. */
    @Nullable
    Cell at(long position) throws IOException {
        if (position == 0) {
            return null;
        }
        long start = position + userCountBytes;
        int place = load(start, Integer.BYTES);
        int axes = window.getInt(place);
        file.require(axes >= 0 && axes <= AipsInput.MOST_AXES, "an array has too many axes");
        long[] lengths = new long[axes];
        place = load(start + Integer.BYTES, (long) axes * Integer.BYTES);
        for (int axis = 0; axis < axes; axis++) {
            lengths[axis] = window.getInt(place + axis * Integer.BYTES);
        }
        Shape shape = Shape.of(lengths, type, file);
        place = load(start + (1L + axes) * Integer.BYTES, type.storedBytes(shape.count()));
        return new Cell(type, shape, window, place, 0);
    }

    /** Makes the window cover some bytes, and says where in it they start. */
    private int load(long position, long length) throws IOException {
        file.requireHeld(position, length);
        if (position < windowStart || position + length > windowStart + window.capacity()) {
            window = file.read(position, Math.max(length, Math.min(READ_AHEAD_BYTES, file.size() - position)), order);
            windowStart = position;
        }
        return (int) (position - windowStart);
    }
}
