package org.cloister.engine.internal.sampling;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.cloister.api.InputException;
import org.cloister.api.data.Observation;
import org.cloister.engine.internal.recipe.Plan;
import org.cloister.numerics.internal.StoredArrays;
import org.jspecify.annotations.Nullable;

/** The folder in which a run keeps what it would need to be resumed: a file that says which run it is, and slots. */
public final class Checkpoints {
    /** Keeps nothing. */
    public static final Checkpoints NONE = new Checkpoints(null, false);

    private static final String ENDING = ".state";
    private static final String IDENTITY = "run";

    private final @Nullable Path folder;
    private final boolean resumes;

    /** Writes a slot's content. */
    public interface Saver {
        void save(DataOutput state) throws IOException;
    }

    /** Reads it. */
    public interface Restorer<T> {
        T restore(DataInput state) throws IOException;
    }

    /** One thing that is kept, whole or not at all. */
    public final class Slot {
        private final String name;

        private Slot(String name) {
            this.name = name;
        }

        public void write(Saver content) {
            if (folder != null) {
                SealedFile.write(folder.resolve(name + ENDING), content);
            }
        }

        /** Empty unless the run is resumed and the slot has been written. */
        public <T> Optional<T> read(Restorer<T> content) {
            if (folder == null || !resumes || !Files.exists(folder.resolve(name + ENDING))) {
                return Optional.empty();
            }
            return Optional.of(SealedFile.read(folder.resolve(name + ENDING), content));
        }
    }

    /** Whether a folder has a run's checkpoint, whole or not. */
    public static boolean areIn(Path folder) {
        return Files.exists(folder.resolve(IDENTITY + ENDING));
    }

    public Checkpoints(@Nullable Path folder, boolean resumes) {
        this.folder = folder;
        this.resumes = resumes;
    }

    static InputException refusal(String why) {
        return new InputException("the run cannot be resumed: " + why + ". Start it again without --resume");
    }

    /** Before any work: checks that the folder is this very run's, or else clears it of any other's. */
    public void open(Plan plan, Observation observation) {
        if (folder == null) {
            return;
        }
        Identity identity = Identity.of(plan, observation);
        if (!resumes) {
            clear(folder);
            slot(IDENTITY).write(identity::save);
        } else {
            identity.requireSame(slot(IDENTITY)
                    .read(Identity::restore)
                    .orElseThrow(() -> refusal("there is no checkpoint in " + folder)));
            files(folder).stream()
                    .filter(file -> file.toString().endsWith(ENDING))
                    .forEach(SealedFile::requireWhole);
        }
    }

    /** After a new run has refused its input. It could never finish, and must not stand in the next one's way. */
    public void abandon() {
        if (folder != null && !resumes) {
            clear(folder);
        }
    }

    /** The name is that of a file, without its ending. */
    public Slot slot(String name) {
        return new Slot(name);
    }

    /** The result of slow work, which a resumed run does not do again. */
    public double[][] remembered(String name, Supplier<double[][]> work) {
        return slot(name).read(StoredArrays::readAll).orElseGet(() -> {
            double[][] result = work.get();
            slot(name).write(state -> StoredArrays.writeAll(state, result));
            return result;
        });
    }

    private static void clear(Path folder) {
        // First, so that a folder that is only half cleared is no one's.
        delete(folder.resolve(IDENTITY + ENDING));
        files(folder).forEach(Checkpoints::delete);
    }

    /** Only those that a run has written. */
    private static List<Path> files(Path folder) {
        if (!Files.isDirectory(folder)) {
            return List.of();
        }
        try (Stream<Path> all = Files.list(folder)) {
            return all.filter(file ->
                            file.toString().endsWith(ENDING) || file.toString().endsWith(ENDING + SealedFile.DRAFT))
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException("cannot list " + folder, e);
        }
    }

    private static void delete(Path file) {
        try {
            Files.deleteIfExists(file);
        } catch (IOException e) {
            throw new UncheckedIOException("cannot remove the earlier " + file, e);
        }
    }
}
