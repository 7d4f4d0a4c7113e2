package org.cloister.survey.internal.run;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import org.cloister.api.InputException;
import org.cloister.engine.Reconstruction;
import org.cloister.formats.internal.results.SkyFiles;

/**
 * A survey's folder. Every file is written as a draft and then renamed, so it appears whole or not at all, and doing a
 * run twice leaves it there once. Any number of threads and machines may write at the same time.
 *
 * @param session names the folder of drafts. Only the holder of the lock makes it, so a machine that cannot see the
 *     folder, or that still works for a survey that has died, can write nothing.
 */
public record Store(Path root, String session) {
    /** One file's bytes. */
    public interface Content {
        void writeTo(OutputStream output) throws IOException;
    }

    /** A view of a folder that need not exist, and that cannot be written to. */
    public static Store forReading(Path root) {
        return new Store(root, "none");
    }

    public Path table() {
        return root.resolve("runs.csv");
    }

    public Path report() {
        return root.resolve("report.html");
    }

    public Path top() {
        return root.resolve("top");
    }

    public Path image(String id) {
        return runs().resolve(id + ".fits");
    }

    /** What came of a run, if it is over and its files are still whole. */
    public Optional<Outcome> outcome(String id) {
        try {
            Optional<RunRecord> record =
                    RunRecord.parse(Files.readAllBytes(records().resolve(id)));
            boolean whole = record.isPresent()
                    && (record.get().outcome().failed() || record.get().bytes() == bytesOf(id));
            return whole ? record.map(RunRecord::outcome) : Optional.empty();
        } catch (NoSuchFileException e) {
            return Optional.empty();
        } catch (IOException e) {
            throw new UncheckedIOException("cannot read the results in " + root + ": " + reason(e), e);
        }
    }

    /** Whether a run has an image. One that failed gets another try, since the cause may have gone. */
    public boolean isFinished(String id) {
        return outcome(id).filter(outcome -> !outcome.failed()).isPresent();
    }

    /**
     * Writes a file that will outlast a power cut.
     *
     * @throws UncheckedIOException with a message for the user, as when the disk is full
     */
    public void write(Path place, Content content) {
        write(place, content, true);
    }

    /** The image and draws are forced to disk. If the rest is lost, the record will not fit and the run is redone. */
    void save(String id, Reconstruction result, Outcome outcome) {
        byte[] recipe = result.recipe().toToml().getBytes(StandardCharsets.UTF_8);
        SkyFiles sky = new SkyFiles(result.image(), result.planes(), result.maps(), result.mapUnits(), result.tables());
        long bytes = write(image(id), sky::writeImage, true) + write(recipe(id), output -> output.write(recipe), false);
        sky.others().forEach((name, content) -> write(runs().resolve(id + "-" + name), content::writeTo, true));
        result.posterior().ifPresent(posterior -> write(runs().resolve(id + ".csv"), posterior::writeCsv, true));
        write(records().resolve(id), new RunRecord(outcome, bytes)::writeTo, false);
    }

    void saveFailure(String id, Outcome outcome) {
        write(records().resolve(id), new RunRecord(outcome, 0)::writeTo, false);
    }

    Path runs() {
        return root.resolve("runs");
    }

    Path state() {
        return root.resolve("state");
    }

    Path records() {
        return state().resolve("records");
    }

    Path drafts() {
        return state().resolve("drafts").resolve(session);
    }

    /** The system's own words for a fault, without the name of a draft that the user never sees. */
    static String reason(Throwable fault) {
        if (fault instanceof AccessDeniedException) {
            return "permission is denied";
        }
        if (fault instanceof NoSuchFileException) {
            return "its folder has gone";
        }
        return Objects.requireNonNullElse(
                fault instanceof FileSystemException named ? named.getReason() : fault.getMessage(), fault.toString());
    }

    private Path recipe(String id) {
        return runs().resolve(id + ".toml");
    }

    private long bytesOf(String id) throws IOException {
        return Files.size(image(id)) + Files.size(recipe(id));
    }

    long write(Path place, Content content, boolean forced) {
        Path draft = drafts().resolve(UUID.randomUUID().toString());
        try {
            long bytes = writeDraft(draft, content, forced);
            Files.move(draft, place, StandardCopyOption.ATOMIC_MOVE, StandardCopyOption.REPLACE_EXISTING);
            return bytes;
        } catch (IOException e) {
            try {
                Files.deleteIfExists(draft);
            } catch (IOException leftOver) {
                e.addSuppressed(leftOver);
            }
            throw new UncheckedIOException(
                    "cannot write " + place + ": " + reason(e)
                            + ". Finished runs are kept, and the same command carries on from them",
                    e);
        }
    }

    private static long writeDraft(Path draft, Content content, boolean forced) throws IOException {
        try (FileChannel channel = FileChannel.open(draft, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
            OutputStream output = new BufferedOutputStream(Channels.newOutputStream(channel));
            try {
                content.writeTo(output);
            } catch (RuntimeException e) {
                // The FITS library wraps a full disk in an exception of its own.
                if (e.getCause() instanceof IOException cause && !(e instanceof InputException)) {
                    throw cause;
                }
                throw e;
            }
            output.flush();
            if (forced) {
                channel.force(false);
            }
            return channel.size();
        }
    }
}
