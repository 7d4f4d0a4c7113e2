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
import java.util.Random;
import org.cloister.api.InputException;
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

    /** A small, sound file in the reader's format. */
    protected abstract Path sample();

    /** Every reader is asked about every file, so one that claims too much takes files from the others. */
    @Test
    final void leavesOtherFormatsAlone() {
        byte[] noise = new byte[SNIFFED_BYTES];
        new Random(draws.seed("noise")).nextBytes(noise);
        assertFalse(provider().recognizes(noise), "random bytes must not be recognised");
        assertFalse(provider().recognizes(new byte[0]), "an empty file must not be recognised");
        assertFalse(
                provider().recognizes("Dear colleague,\nthe data follow.\n".getBytes(StandardCharsets.UTF_8)),
                "plain prose must not be recognised");
    }

    @Test
    final void recognizesAndReadsItsSample() throws IOException {
        byte[] whole = bytes();
        assertTrue(
                provider().recognizes(Arrays.copyOf(whole, Math.min(whole.length, SNIFFED_BYTES))),
                "the sample must be recognised");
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
        byte[] whole = bytes();
        Path cut = Files.createTempFile("cloister-cut", null);
        try {
            int parts = draws.size("parts", 5, 13);
            for (int part = 1; part < parts; part++) {
                Files.write(cut, Arrays.copyOf(whole, (int) ((long) whole.length * part / parts)));
                assertDoesNotThrow(() -> readOrRefuse(cut), "a cut-off file must be refused with an InputException");
            }
        } finally {
            Files.delete(cut);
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
