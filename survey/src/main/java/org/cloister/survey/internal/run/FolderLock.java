package org.cloister.survey.internal.run;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.cloister.api.InputException;

/** The sole use of a survey's folder. The system drops the lock when its process ends, however that happens. */
public final class FolderLock implements AutoCloseable {
    private static final long PAUSE_MILLISECONDS = 100;

    private final Store store;
    private final FileChannel channel;

    private FolderLock(Store store, FileChannel channel) {
        this.store = store;
        this.channel = channel;
    }

    /**
     * Locks a folder, makes it if need be, and clears the drafts that a killed survey left.
     *
     * @param patience how long to wait for a survey that is just ending
     * @throws InputException if another survey has the folder, or it holds other results, or it cannot be made
     */
    public static FolderLock acquire(Path folder, Duration patience) {
        Store store = new Store(folder, UUID.randomUUID().toString());
        requireSuitable(store);
        try {
            Files.createDirectories(store.records());
            FolderLock lock = new FolderLock(
                    store,
                    FileChannel.open(
                            store.state().resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE));
            try {
                lock.take(patience);
                return lock;
            } catch (IOException | RuntimeException e) {
                lock.channel.close();
                throw e;
            }
        } catch (IOException e) {
            throw new UncheckedIOException("cannot use " + folder + ": " + Store.reason(e), e);
        }
    }

    public Store store() {
        return store;
    }

    @Override
    public void close() {
        try (channel) {
            clearDrafts();
        } catch (IOException e) {
            throw new UncheckedIOException("cannot unlock " + store.root() + ": " + Store.reason(e), e);
        }
    }

    private static void requireSuitable(Store store) {
        Path existing = store.root().toAbsolutePath();
        while (!Files.exists(existing)) {
            existing = requireNonNull(existing.getParent());
        }
        if (!Files.isDirectory(existing) || !Files.isWritable(existing)) {
            throw new InputException("cannot write in " + store.root() + ": " + existing + " is not a writable folder");
        }
        // The records are looked for last, since a survey that starts at the same moment makes them first.
        Stream.of(store.table(), store.report(), store.top())
                .filter(place -> Files.exists(place) && !Files.isDirectory(store.records()))
                .findFirst()
                .ifPresent(place -> {
                    throw new InputException(place + " is not from a survey, and would be replaced; give another -o");
                });
    }

    private void take(Duration patience) throws IOException {
        long deadline = System.nanoTime() + patience.toNanos();
        while (!tryLock()) {
            if (System.nanoTime() - deadline >= 0) {
                throw new InputException(
                        "another survey is running in " + store.root() + "; wait for it to end, or give another -o");
            }
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(PAUSE_MILLISECONDS));
        }
        clearDrafts();
        for (Path folder : List.of(store.runs(), store.top(), store.drafts())) {
            Files.createDirectories(folder);
        }
    }

    private boolean tryLock() throws IOException {
        try {
            return channel.tryLock() != null;
        } catch (OverlappingFileLockException e) {
            return false;
        }
    }

    /** A dead survey's executors may still be writing. What cannot be removed now does no harm, and goes next time. */
    private void clearDrafts() {
        try (Stream<Path> drafts = Files.walk(requireNonNull(store.drafts().getParent()))) {
            for (Path draft : drafts.sorted(Comparator.reverseOrder()).toList()) {
                Files.deleteIfExists(draft);
            }
        } catch (IOException | UncheckedIOException e) {
            System.getLogger(FolderLock.class.getName()).log(System.Logger.Level.DEBUG, "drafts were left", e);
        }
    }
}
