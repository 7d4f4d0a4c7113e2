package org.cloister.api.plugin;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.zip.GZIPInputStream;
import org.cloister.api.InputException;
import org.cloister.api.internal.TextDecoding;
import org.jspecify.annotations.Nullable;

/** A file to read, what is wanted from it, and a tally of what the reader found. It serves one reading. */
public final class ReadContext {
    private static final int GZIP_MAGIC = 0x1f8b;
    private static final int BUFFER_BYTES = 1 << 16;

    private final Path file;
    private final @Nullable String target;
    private final Map<String, Long> dropped = new LinkedHashMap<>();
    private long usable;

    private ReadContext(Path file, @Nullable String target) {
        this.file = file;
        this.target = target;
    }

    public static ReadContext of(Path file) {
        return new ReadContext(file, null);
    }

    /** A fresh context that asks for one of the file's targets. */
    public ReadContext withTarget(String name) {
        return new ReadContext(file, name);
    }

    public Path file() {
        return file;
    }

    public Optional<String> target() {
        return Optional.ofNullable(target);
    }

    /**
     * Opens the file from its start, and decompresses it if it is gzipped.
     *
     * @throws InputException if it is missing, empty, a folder, or not allowed to be read
     */
    public InputStream open() throws IOException {
        if (!Files.isRegularFile(file)) {
            throw new InputException(
                    Files.isDirectory(file)
                            ? "it is a folder, not a file"
                            : Files.exists(file) ? "it is not an ordinary file" : "no such file");
        }
        if (!Files.isReadable(file)) {
            throw new InputException("permission to read it is denied");
        }
        if (Files.size(file) == 0) {
            throw new InputException("the file is empty");
        }
        boolean gzipped;
        try (InputStream start = Files.newInputStream(file)) {
            gzipped = (start.read() << Byte.SIZE | start.read()) == GZIP_MAGIC;
        }
        InputStream raw = Files.newInputStream(file);
        try {
            return new BufferedInputStream(gzipped ? new GZIPInputStream(raw, BUFFER_BYTES) : raw, BUFFER_BYTES);
        } catch (IOException e) {
            raw.close();
            throw e;
        }
    }

    /**
     * Opens the file as text in UTF-8, UTF-16 or UTF-32, with or without a byte-order mark. Bytes that fit none of
     * these read as U+FFFD, so that a reader can overlook them in a comment and refuse them in a value.
     */
    public BufferedReader openText() throws IOException {
        InputStream bytes = open();
        try {
            return TextDecoding.reader(bytes);
        } catch (IOException e) {
            bytes.close();
            throw e;
        }
    }

    /** Counts measurements that the reader kept, before any averaging. */
    public void countUsable(long count) {
        usable += count;
    }

    /** Counts measurements that the reader left out, under a reason such as "autocorrelation". */
    public void countDropped(String reason, long count) {
        if (count > 0) {
            dropped.merge(reason, count, Long::sum);
        }
    }

    public long usable() {
        return usable;
    }

    /** How many measurements were left out, by reason. */
    public Map<String, Long> dropped() {
        return Collections.unmodifiableMap(dropped);
    }
}
