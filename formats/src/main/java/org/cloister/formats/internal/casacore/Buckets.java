package org.cloister.formats.internal.casacore;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/** A file of equal buckets after a header, as the standard and the incremental storage managers keep. */
final class Buckets {
    private static final int HEADER_BYTES = 512;

    /** Room for the links at the start of a bucket, and for something more. */
    private static final int LEAST_BYTES = 32;

    private final StoredFile file;
    private final ByteOrder order;
    private final int bytes;
    private final int count;

    /** Reads their size and number, which come next in the header. */
    Buckets(AipsInput header, ByteOrder order) {
        file = header.file();
        this.order = order;
        bytes = header.integer();
        count = header.integer();
        file.require(bytes >= LEAST_BYTES, "its buckets are too small");
        file.requireHeld(HEADER_BYTES, (long) bytes * count);
    }

    /** The range that a row is in, given the row after each range. */
    static int rangeOf(long[] ends, long row) {
        int found = Arrays.binarySearch(ends, row);
        return found < 0 ? -found - 1 : found + 1;
    }

    static void requireDistinct(long[] buckets, int used, StoredFile file) {
        file.require(Arrays.stream(buckets, 0, used).distinct().count() == used, "its index lists a bucket twice");
    }

    int bytes() {
        return bytes;
    }

    /** The place in the file after the last bucket. */
    long end() {
        return HEADER_BYTES + (long) bytes * count;
    }

    ByteBuffer read(long bucket, long offset, long length) throws IOException {
        file.require(bucket >= 0 && bucket < count, "it refers to a bucket that it lacks");
        file.require(offset >= 0 && length >= 0 && length <= bytes - offset, "a value lies outside its bucket");
        return file.read(HEADER_BYTES + bucket * bytes + offset, length, order);
    }

    /** A link to the next bucket of a chain, which is big-endian in any table. */
    int link(long bucket, int offset) throws IOException {
        return read(bucket, offset, Integer.BYTES).order(ByteOrder.BIG_ENDIAN).getInt();
    }

    /**
     * Reads bytes that may run on through a chain of buckets.
     *
     * @param linkBytes the length of the links that start each bucket, of which the last names the next bucket
     * @param offset where the bytes start in the first bucket, after its links
     */
    ByteBuffer chain(long first, int linkBytes, long offset, int length) throws IOException {
        file.requireHeld(0, length);
        ByteBuffer whole = ByteBuffer.allocate(file.withinLimit(length)).order(order);
        long bucket = first;
        long start = linkBytes + offset;
        while (whole.hasRemaining()) {
            whole.put(read(bucket, start, Math.min(whole.remaining(), bytes - start)));
            bucket = link(bucket, linkBytes - Integer.BYTES);
            start = linkBytes;
        }
        return whole.clear();
    }
}
