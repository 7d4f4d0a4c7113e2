package org.cloister.report.internal;

import static java.util.Objects.requireNonNull;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ThreadLocalRandom;
import org.cloister.api.InputException;

/**
 * Files that appear whole or not at all. Each is written under a hidden name beside its place, and {@link #commit}
 * moves them all in. Closing, or the end of the program, removes whatever was not moved.
 */
public final class OutputFiles implements AutoCloseable {
    /** Writes one file's bytes. */
    public interface Content {
        void writeTo(OutputStream output) throws IOException;
    }

    private final Map<Path, Path> draftsByPlace = new LinkedHashMap<>();
    private final Thread cleanUp = new Thread(this::discard);
    private boolean discarded;

    public OutputFiles() {
        Runtime.getRuntime().addShutdownHook(cleanUp);
    }

    /**
     * Checks, before any work is done, that these files can be written and would replace nothing by surprise.
     *
     * @throws InputException if not
     */
    public static void requireFree(boolean overwrite, List<Path> places) {
        for (Path place : places) {
            if (Files.isDirectory(place)) {
                throw new InputException(place + " is a folder, so it cannot be written as a file");
            }
            if (!overwrite && Files.exists(place)) {
                throw new InputException(place + " already exists; give --overwrite to replace it, or another -o");
            }
            Path folder = folderOf(place);
            while (!Files.exists(folder)) {
                folder = folderOf(folder);
            }
            if (!Files.isDirectory(folder) || !Files.isWritable(folder)) {
                throw new InputException("cannot write " + place + ": " + folder
                        + (Files.isDirectory(folder) ? " is not writable" : " is not a folder"));
            }
        }
    }

    /** Writes a single file. */
    public static void writeNow(Path place, Content content) {
        try (OutputFiles files = new OutputFiles()) {
            files.write(place, content);
            files.commit();
        }
    }

    public void write(Path place, Content content) {
        try (OutputStream output = new BufferedOutputStream(openDraft(place))) {
            content.writeTo(output);
        } catch (IOException e) {
            throw failure(place, e);
        }
    }

    public void writeText(Path place, String text) {
        write(place, output -> output.write(text.getBytes(StandardCharsets.UTF_8)));
    }

    public synchronized void commit() {
        draftsByPlace.forEach((place, draft) -> {
            try {
                Files.move(draft, place, StandardCopyOption.ATOMIC_MOVE, StandardCopyOption.REPLACE_EXISTING);
            } catch (IOException e) {
                throw failure(place, e);
            }
        });
        draftsByPlace.clear();
    }

    @Override
    public void close() {
        discard();
        try {
            Runtime.getRuntime().removeShutdownHook(cleanUp);
        } catch (IllegalStateException e) {
            // The program is ending, and the hook has nothing left to do.
        }
    }

    private synchronized OutputStream openDraft(Path place) throws IOException {
        if (discarded) {
            throw new CancellationException("interrupted before " + place + " was written");
        }
        Files.createDirectories(folderOf(place));
        Path draft = folderOf(place)
                .resolve(".cloister-"
                        + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".part");
        draftsByPlace.put(place, draft);
        return Files.newOutputStream(draft, StandardOpenOption.CREATE_NEW);
    }

    private synchronized void discard() {
        discarded = true;
        draftsByPlace.values().forEach(draft -> draft.toFile().delete());
        draftsByPlace.clear();
    }

    private static Path folderOf(Path place) {
        return requireNonNull(place.toAbsolutePath().getParent());
    }

    private static UncheckedIOException failure(Path place, IOException cause) {
        return new UncheckedIOException("cannot write " + place + ": " + cause.getMessage(), cause);
    }
}
