package org.cloister.formats.internal.casacore;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import org.cloister.api.InputException;

/** One of a table's files, open for reading at any place. */
final class StoredFile implements Closeable {
    /** The most that is read in one piece: a description, an index, a bucket or a cell. */
    static final int MOST_BYTES = 1 << 26;

    private final String name;
    private final FileChannel channel;
    private final long size;

    /** The name is the one that messages use. */
    StoredFile(Path path, String name) throws IOException {
        this.name = name;
        if (!Files.isRegularFile(path)) {
            throw new InputException("its file " + name + " is missing");
        }
        if (!Files.isReadable(path)) {
            throw new InputException("permission to read its file " + name + " is denied");
        }
        size = Files.size(path);
        channel = FileChannel.open(path);
    }

    long size() {
        return size;
    }

    ByteBuffer read(long position, long length, ByteOrder order) throws IOException {
        requireHeld(position, length);
        ByteBuffer bytes = ByteBuffer.allocate(withinLimit((double) length)).order(order);
        fill(bytes, position);
        return bytes.clear();
    }

    /** Reads as many bytes as the buffer has left. */
    void fill(ByteBuffer bytes, long position) throws IOException {
        requireHeld(position, bytes.remaining());
        long start = position - bytes.position();
        while (bytes.hasRemaining()) {
            if (channel.read(bytes, start + bytes.position()) < 0) {
                throw cutOff();
            }
        }
    }

    void requireHeld(long position, long length) {
        require(position >= 0 && length >= 0, "a place or a length is negative");
        if (length > size - position) {
            throw cutOff();
        }
    }

    /** Sizes are multiplied as doubles, which cannot wrap around. */
    int withinLimit(double bytes) {
        if (bytes > MOST_BYTES) {
            throw new InputException("its file %s claims over %d MiB in one piece, which is the limit"
                    .formatted(name, MOST_BYTES >> 20));
        }
        return (int) bytes;
    }

    void require(boolean condition, String fault) {
        if (!condition) {
            throw damaged(fault);
        }
    }

    InputException damaged(String fault) {
        return new InputException("its file " + name + " is damaged: " + fault);
    }

    private InputException cutOff() {
        return new InputException("its file " + name + " is cut off or damaged: it holds less than is claimed");
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }
}
