package org.cloister.engine.input;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.cloister.api.InputException;
import org.cloister.api.internal.Folders;
import org.cloister.api.plugin.ReadContext;

/** Finds a file or folder that is given twice: by one name, through a link, or as a copy, gzipped or not. */
final class Repeats {
    /** Reaches past the headers, so that only true copies are compared in full. */
    private static final int BLOCK_BYTES = 1 << 16;

    private Repeats() {}

    static <T> List<T> removed(List<T> items, Function<T, Path> fileOf, Consumer<String> notes) {
        if (items.size() == 1) {
            return items;
        }
        List<T> kept = new ArrayList<>();
        Map<Integer, List<Path>> byStart = new HashMap<>();
        for (T item : items) {
            Path file = fileOf.apply(item);
            List<Path> alike = byStart.computeIfAbsent(hashOfStart(file), key -> new ArrayList<>());
            Optional<Path> original =
                    alike.stream().filter(other -> areSame(file, other)).findFirst();
            if (original.isPresent()) {
                notes.accept(file + ": it is "
                        + (file.equals(original.get()) ? "given twice" : "the same as " + original.get())
                        + ", and counts once");
            } else {
                alike.add(file);
                kept.add(item);
            }
        }
        return kept;
    }

    /** Zero for a folder, and for a file whose reader will say what is wrong with it. */
    private static int hashOfStart(Path file) {
        try (InputStream input = ReadContext.of(file).open()) {
            return Arrays.hashCode(input.readNBytes(BLOCK_BYTES));
        } catch (IOException | InputException e) {
            return 0;
        }
    }

    private static boolean areSame(Path one, Path other) {
        try {
            return Files.exists(one) && (Files.isSameFile(one, other) || haveSameContent(one, other));
        } catch (IOException | InputException e) {
            return false;
        }
    }

    private static boolean haveSameContent(Path one, Path other) throws IOException {
        if (Files.isDirectory(one) && Files.isDirectory(other)) {
            return holdSameFiles(one, other);
        }
        try (InputStream first = ReadContext.of(one).open();
                InputStream second = ReadContext.of(other).open()) {
            byte[] block;
            do {
                block = first.readNBytes(BLOCK_BYTES);
                if (!Arrays.equals(block, second.readNBytes(BLOCK_BYTES))) {
                    return false;
                }
            } while (block.length > 0);
            return true;
        }
    }

    private static boolean holdSameFiles(Path one, Path other) throws IOException {
        List<String> names = Folders.namesIn(one);
        if (!names.equals(Folders.namesIn(other))) {
            return false;
        }
        for (String name : names) {
            if (Files.mismatch(one.resolve(name), other.resolve(name)) >= 0) {
                return false;
            }
        }
        return true;
    }
}
