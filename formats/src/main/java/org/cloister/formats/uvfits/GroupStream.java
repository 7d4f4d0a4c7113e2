package org.cloister.formats.uvfits;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import org.cloister.formats.internal.FitsFile;

/** Reads a file's groups by their number. Going forwards costs nothing extra, and going back opens the file again. */
final class GroupStream implements Closeable {
    private final FitsFile file;
    private final ByteBuffer group;
    private InputStream input;
    private long next;

    GroupStream(FitsFile file, GroupLayout layout) throws IOException {
        this.file = file;
        group = ByteBuffer.allocate(layout.bytes());
        input = file.openData(file.primary());
    }

    /** The group's bytes, which the next call replaces. */
    ByteBuffer read(long number) throws IOException {
        if (number < next) {
            input.close();
            input = file.openData(file.primary());
            next = 0;
        }
        input.skipNBytes((number - next) * group.capacity());
        FitsFile.fill(input, group, group.capacity());
        next = number + 1;
        return group;
    }

    @Override
    public void close() throws IOException {
        input.close();
    }
}
