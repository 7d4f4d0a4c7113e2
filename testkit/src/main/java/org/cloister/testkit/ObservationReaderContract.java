package org.cloister.testkit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.cloister.api.InputException;
import org.cloister.api.internal.Folders;
import org.cloister.api.plugin.ObservationReader;
import org.cloister.api.plugin.ObservationReaderProvider;
import org.cloister.api.plugin.ReadContext;
import org.junit.jupiter.api.Test;

/** What every reader must do. */
public abstract class ObservationReaderContract extends PluginContract<ObservationReaderProvider> {
    /** As much of a file as a reader is shown. */
    private static final int SNIFFED_BYTES = 1 << 16;

    protected ObservationReaderContract() {
        super(ObservationReaderProvider.class);
    }

    /** A small, sound file or folder in the reader's format. */
    protected abstract Path sample();

    /** Every reader is asked about every file, so one that claims too much takes files from the others. */
    @Test
    final void leavesOtherFormatsAlone() throws IOException {
        byte[] noise = new byte[SNIFFED_BYTES];
        new Random(draws.seed("noise")).nextBytes(noise);
        assertFalse(provider().recognizes(noise), "random bytes must not be recognised");
        assertFalse(provider().recognizes(new byte[0]), "an empty file must not be recognised");
        assertFalse(
                provider().recognizes("Dear colleague,\nthe data follow.\n".getBytes(StandardCharsets.UTF_8)),
                "plain prose must not be recognised");
        Path folder = Files.createTempDirectory("cloister-empty");
        try {
            assertFalse(provider().recognizesFolder(folder), "an empty folder must not be recognised");
        } finally {
            Files.delete(folder);
        }
    }

    @Test
    final void recognizesAndReadsItsSample() throws IOException {
        assertTrue(recognizesSample(), "the sample must be recognised");
        ReadContext context = ReadContext.of(sample());
        assertTrue(provider().bind(options()).read(context).samples().size() > 0, "the sample must give data");
        assertTrue(context.usable() > 0, "what was read must be counted with countUsable");
    }

    @Test
    final void keepsNoStateBetweenFiles() throws IOException {
        ObservationReader reader = provider().bind(options());
        assertArrayEquals(
                Fixtures.contents(reader.read(ReadContext.of(sample()))),
                Fixtures.contents(reader.read(ReadContext.of(sample()))),
                "a second reading must give the same data");
    }

    /** Some formats cannot tell that they were cut short, so a cut file may read; it must not crash the reader. */
    @Test
    final void refusesOrReadsAFileThatIsCutOff() throws IOException {
        Path scratch = Files.createTempDirectory("cloister-cut");
        try {
            if (Files.isDirectory(sample())) {
                cutEachFileOfFolder(scratch);
            } else {
                cut(bytes(), scratch.resolve("cut"), scratch.resolve("cut"), draws.size("parts", 5, 13));
            }
        } finally {
            try (Stream<Path> all = Files.walk(scratch)) {
                all.sorted(Comparator.reverseOrder())
                        .forEach(path -> path.toFile().delete());
            }
        }
    }

    private boolean recognizesSample() throws IOException {
        if (Files.isDirectory(sample())) {
            return provider().recognizesFolder(sample());
        }
        byte[] whole = bytes();
        return provider().recognizes(Arrays.copyOf(whole, Math.min(whole.length, SNIFFED_BYTES)));
    }

    private void cutEachFileOfFolder(Path copy) throws IOException {
        List<String> names = Folders.namesIn(sample());
        for (String name : names) {
            Files.createDirectories(copy.resolve(name).getParent());
            Files.write(copy.resolve(name), Files.readAllBytes(sample().resolve(name)));
        }
        int parts = draws.size("parts", 2, 4);
        for (String name : names) {
            byte[] whole = Files.readAllBytes(copy.resolve(name));
            cut(whole, copy.resolve(name), copy, parts);
            Files.write(copy.resolve(name), whole);
        }
    }

    /** Reads an input while one file, which is that input or a part of it, holds more and more of its bytes. */
    private void cut(byte[] whole, Path file, Path input, int parts) throws IOException {
        for (int part = 1; part < parts; part++) {
            Files.write(file, Arrays.copyOf(whole, (int) ((long) whole.length * part / parts)));
            assertDoesNotThrow(() -> readOrRefuse(input), "a cut-off file must be refused with an InputException");
        }
    }

    private boolean readOrRefuse(Path file) {
        try {
            return provider()
                            .bind(options())
                            .read(ReadContext.of(file))
                            .samples()
                            .size()
                    > 0;
        } catch (InputException | IOException refusal) {
            return false;
        }
    }

    private byte[] bytes() throws IOException {
        try (InputStream input = ReadContext.of(sample()).open()) {
            return input.readAllBytes();
        }
    }
}
