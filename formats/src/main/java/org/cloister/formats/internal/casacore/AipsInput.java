package org.cloister.formats.internal.casacore;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;

/** Reads AipsIO: nested objects, each of which starts with its length, its type's name and a version. */
final class AipsInput {
    private static final int MAGIC = 0xbebebebe;

    /** Visibilities have two axes; a few more are room for any other column. */
    static final int MOST_AXES = 32;

    private final StoredFile file;
    private final ByteBuffer bytes;
    private int version;

    AipsInput(StoredFile file, ByteBuffer bytes) {
        this.file = file;
        this.bytes = bytes;
    }

    /** The outermost object that starts at a place in a file. */
    static AipsInput at(StoredFile file, long position, ByteOrder order, String type, int newestVersion)
            throws IOException {
        ByteBuffer start = file.read(position, 2 * Integer.BYTES, order);
        file.require(start.getInt() == MAGIC, "the mark of a casacore table is missing");
        return new AipsInput(file, file.read(position + Integer.BYTES, start.getInt(), order))
                .object(type, newestVersion);
    }

    StoredFile file() {
        return file;
    }

    int version() {
        return version;
    }

    AipsInput outermost(String type, int newestVersion) {
        file.require(integer() == MAGIC, "the mark of a casacore table is missing");
        return object(type, newestVersion);
    }

    /** The next object, whose type's name starts as given. This input moves past it. */
    AipsInput object(String type, int newestVersion) {
        AipsInput object = part(integer() - (long) Integer.BYTES);
        if (!object.text().startsWith(type)) {
            throw file.damaged("its " + type + " is missing");
        }
        object.version = object.integer();
        if (object.version < 1 || object.version > newestVersion) {
            throw file.damaged("its " + type + " has version " + object.version + ", which is not known");
        }
        return object;
    }

    void skipObject() {
        skip(integer() - (long) Integer.BYTES);
    }

    /** The next bytes, as an input of their own. */
    AipsInput part(long length) {
        return new AipsInput(file, bytes.slice(skip(length), (int) length).order(bytes.order()));
    }

    /** Returns where the skipped bytes start. */
    int skip(long length) {
        file.require(length >= 0 && length <= bytes.remaining(), "a length does not fit what holds it");
        int start = bytes.position();
        bytes.position(start + (int) length);
        return start;
    }

    boolean flag() {
        return (bytes.get(skip(1)) & 1) != 0;
    }

    int integer() {
        return bytes.getInt(skip(Integer.BYTES));
    }

    /** Newer versions widen some numbers to 64 bits. */
    long whole(boolean wide) {
        return wide ? bytes.getLong(skip(Long.BYTES)) : integer();
    }

    /** A place in a file, or its length, which has no sign. */
    long size(boolean wide) {
        return wide ? whole(true) : Integer.toUnsignedLong(integer());
    }

    /** A count of the items that follow, each of which takes at least so many bytes. */
    int count(int leastBytes) {
        int count = integer();
        file.require(count >= 0 && count <= bytes.remaining() / leastBytes, "a count does not fit what holds it");
        return count;
    }

    String text() {
        byte[] text = new byte[count(1)];
        bytes.get(text);
        return new String(text, StandardCharsets.UTF_8);
    }

    long[] wholes(int count, boolean wide) {
        AipsInput values = part((long) count * (wide ? Long.BYTES : Integer.BYTES));
        long[] wholes = new long[count];
        for (int i = 0; i < count; i++) {
            wholes[i] = values.whole(wide);
        }
        return wholes;
    }

    /** A list of whole numbers. */
    long[] block(boolean wide) {
        AipsInput block = object("Block", 1);
        return block.wholes(block.integer(), wide);
    }

    /** The lengths of an array's axes, the fastest first. */
    long[] shape() {
        AipsInput shape = object("IPosition", 2);
        return shape.axes(shape.version > 1);
    }

    /** A count of axes, then their lengths. */
    long[] axes(boolean wide) {
        int count = integer();
        file.require(count <= MOST_AXES, "an array has too many axes");
        return wholes(count, wide);
    }

    /** Checks the byte order that a storage manager states against that of its table. */
    void requireOrder(boolean stated, ByteOrder order) {
        file.require((!stated || flag()) == order.equals(ByteOrder.BIG_ENDIAN), "its byte order is not its table's");
    }
}
