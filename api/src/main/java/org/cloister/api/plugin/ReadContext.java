package org.cloister.api.plugin;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.zip.GZIPInputStream;
import org.cloister.api.InputException;
import org.cloister.api.data.Band;
import org.cloister.api.data.Observation;
import org.cloister.api.internal.Earth;
import org.cloister.api.internal.TextDecoding;
import org.cloister.api.internal.Unreadable;
import org.jspecify.annotations.Nullable;

/** A file to read, what is wanted from it, and a tally of what the reader found. It serves one reading. */
public final class ReadContext {
    private static final int GZIP_MAGIC = 0x1f8b;
    private static final int BUFFER_BYTES = 1 << 16;

    private final Path file;
    private final Request request;
    private final Map<String, Object> options;
    private final Map<String, Long> dropped = new LinkedHashMap<>();
    private final Map<String, Long> hands = new LinkedHashMap<>();
    private final Set<String> notes = new LinkedHashSet<>();
    private List<String> targets = List.of();
    private long usable;
    private @Nullable StoredVisibility first;

    private record Request(
            @Nullable String target,
            double shortestMetres,
            double longestMetres,
            long partSize,
            Consumer<Observation> receiver) {}

    private ReadContext(Path file, Request request, Map<String, Object> options) {
        this.file = file;
        this.options = options;
        this.request = request;
    }

    public static ReadContext of(Path file) {
        Request everything = new Request(null, 0, Double.POSITIVE_INFINITY, Long.MAX_VALUE, part -> {
            throw new IllegalStateException("no parts were asked for");
        });
        return new ReadContext(file, everything, Map.of());
    }

    /** A fresh context that asks for one of the file's targets. */
    public ReadContext withTarget(String name) {
        return new ReadContext(
                file,
                new Request(name, request.shortestMetres, request.longestMetres, request.partSize, request.receiver),
                options);
    }

    /** A fresh context that asks only for the bands whose centres lie in a range. */
    public ReadContext withWavelengths(double shortestMetres, double longestMetres) {
        return new ReadContext(
                file,
                new Request(request.target, shortestMetres, longestMetres, request.partSize, request.receiver),
                options);
    }

    /**
     * A fresh context for a file that may be too large to hold. A reader that is able to gives the receiver stretches
     * of time of about so many samples each, in order, and returns only the last.
     */
    public ReadContext inParts(long samples, Consumer<Observation> receiver) {
        return new ReadContext(
                file,
                new Request(
                        request.target, request.shortestMetres, request.longestMetres, Math.max(1, samples), receiver),
                options);
    }

    /**
     * A fresh context that sets an option of whichever reader recognises the file. If that reader has no such option,
     * the context gets a {@linkplain #notes note} that says so.
     */
    public ReadContext withOption(String name, Object value) {
        Map<String, Object> more = new LinkedHashMap<>(options);
        more.put(name, value);
        return new ReadContext(file, request, Collections.unmodifiableMap(more));
    }

    /** The values that {@link #withOption} set. A reader gets them, checked, when it is bound. */
    public Map<String, Object> options() {
        return options;
    }

    public Path file() {
        return file;
    }

    public Optional<String> target() {
        return Optional.ofNullable(request.target);
    }

    /** Whether a band is among the wavelengths that were asked for. */
    public boolean wants(Band band) {
        double metres = Earth.LIGHT_METRES_PER_SECOND / band.frequencyHz();
        return metres >= request.shortestMetres && metres <= request.longestMetres;
    }

    /** The samples after which a reader may {@link #handOver} a part; {@link Long#MAX_VALUE} if it may not. */
    public long partSize() {
        return request.partSize;
    }

    /** Gives away a finished part, which the reader's result must then leave out. */
    public void handOver(Observation part) {
        request.receiver.accept(part);
    }

    /**
     * Opens the file from its start, and decompresses it if it is gzipped.
     *
     * @throws InputException if it is missing, empty, a folder, or not allowed to be read
     */
    public InputStream open() throws IOException {
        if (Files.isDirectory(file)) {
            throw Unreadable.folder(file);
        }
        if (!Files.isRegularFile(file)) {
            throw new InputException(Files.exists(file) ? "it is not an ordinary file" : "no such file");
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

    /** Counts measurements that the reader left out, under a reason such as "autocorrelations". */
    public void countDropped(String reason, long count) {
        if (count > 0) {
            dropped.merge(reason, count, Long::sum);
        }
    }

    /** Counts the sound values of one correlation, such as RL, or of one Stokes parameter. */
    public void countHand(String name, long count) {
        if (count > 0) {
            hands.merge(name, count, Long::sum);
        }
    }

    /** Records the names of all the targets on which the file has data. */
    public void listTargets(List<String> names) {
        targets = List.copyOf(names);
    }

    /** Records something that the reader assumed or passed over, which the user should know. */
    public void note(String remark) {
        notes.add(remark);
    }

    /** Records the first visibility that the reader kept. */
    public void noteFirst(StoredVisibility visibility) {
        first = visibility;
    }

    /** The first visibility that the reader kept, if it noted one. */
    public Optional<StoredVisibility> first() {
        return Optional.ofNullable(first);
    }

    /** The file's targets, if the reader listed them. They are known even if it then refused to choose one. */
    public List<String> targets() {
        return targets;
    }

    public List<String> notes() {
        return List.copyOf(notes);
    }

    public long usable() {
        return usable;
    }

    /** How many sound values each correlation has so far, if the reader was asked to count them. */
    public Map<String, Long> hands() {
        return Collections.unmodifiableMap(hands);
    }

    /** How many measurements were left out, by reason. */
    public Map<String, Long> dropped() {
        return Collections.unmodifiableMap(dropped);
    }
}
