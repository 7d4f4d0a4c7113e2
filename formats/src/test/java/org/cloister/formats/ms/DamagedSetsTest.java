package org.cloister.formats.ms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import org.cloister.api.InputException;
import org.cloister.api.plugin.ReadContext;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Whatever is done to any file of a set, reading it gives a result or one line, and takes little memory. */
@SuppressWarnings("NullAway.Init")
class DamagedSetsTest {
    /** For each file. */
    private static final int TRIALS = Integer.getInteger("cloister.trials", 8);

    /** All that a reading allocates, garbage included. */
    private static final long MOST_BYTES = 16 << 20;

    private static final int[] NUMBERS = {
        0, 1, 2, 3, -1, -2, 255, 4096, 1 << 16, 1 << 20, 1 << 24, 1 << 26, 1 << 30, Integer.MAX_VALUE, Integer.MIN_VALUE
    };

    @TempDir
    static Path folder;

    @BeforeAll
    static void unpack() throws IOException {
        MadeSets.unpackInto(folder);
    }

    @ParameterizedTest
    @ValueSource(strings = {"standard-big", "incremental-little", "tiled-little"})
    void aFileThatIsCutOrLostGivesTheRightDataOrIsNamed(String layout) throws IOException {
        Path set = folder.resolve(layout);
        Map<String, List<Double>> sound = Samplings.of(MadeSets.read(contextOf(set)));
        Random random = new Random(layout.hashCode());
        for (Path file : filesOf(set)) {
            byte[] whole = Files.readAllBytes(file);
            for (int trial = 0; trial < TRIALS / 2; trial++) {
                int length = trial == 1 ? Math.max(0, whole.length - 1) : random.nextInt(whole.length + 1);
                Files.write(file, Arrays.copyOf(whole, length));
                if (trial == 0) {
                    Files.delete(file);
                }
                String name = set.relativize(file).toString().replace('\\', '/');
                outcome(set, name + " cut to " + length, name)
                        .ifPresent(found -> assertThat(found).as(name).isEqualTo(sound));
            }
            Files.write(file, whole);
        }
    }

    /** The format has no checksums, so a changed value cannot be told from a measured one. */
    @ParameterizedTest
    @ValueSource(strings = {"standard-big", "incremental-little", "tiled-little", "oddities"})
    void aCorruptFileGivesAResultOrOneLine(String layout) throws IOException {
        Path set = folder.resolve(layout);
        MadeSets.read(contextOf(set));
        Random random = new Random(layout.hashCode());
        int refusals = 0;
        for (Path file : filesOf(set)) {
            byte[] whole = Files.readAllBytes(file);
            for (int trial = 0; trial < TRIALS && whole.length >= Integer.BYTES; trial++) {
                Files.write(file, corrupted(whole, random));
                refusals += outcome(set, set.relativize(file) + ", trial " + trial, "")
                                .isEmpty()
                        ? 1
                        : 0;
            }
            Files.write(file, whole);
        }
        assertThat(refusals).isGreaterThan(TRIALS);
    }

    /** Damage that only leaves rows with no value makes a sound set, of which the user is told. */
    @Test
    void aCorruptLayoutOfTilesIsHarmlessOrNoticed() throws IOException {
        Path set = folder.resolve("tiled-big");
        Map<String, List<Double>> sound = Samplings.of(MadeSets.read(contextOf(set)));
        Random random = new Random(1);
        List<Path> layouts = filesOf(set).stream()
                .filter(file -> Stream.of("_TSM0", "_TSM1").anyMatch(end -> Files.exists(Path.of(file + end))))
                .toList();
        assertThat(layouts).hasSize(6);
        List<String> unnoticed = new ArrayList<>();
        for (Path file : layouts) {
            byte[] whole = Files.readAllBytes(file);
            for (int trial = 0; trial < 4 * TRIALS; trial++) {
                Files.write(file, corrupted(whole, random));
                String damage = file.getFileName() + ", trial " + trial;
                if (outcome(set, damage, "")
                        .filter(found -> !found.equals(sound))
                        .isPresent()) {
                    ReadContext context = contextOf(set);
                    MadeSets.read(context);
                    if (!(context.dropped() + " " + context.notes()).matches(".*(with no value|only some of).*")) {
                        unnoticed.add(damage);
                    }
                }
            }
            Files.write(file, whole);
        }
        // Under one trial in a thousand gives tiles of another shape that fill the file just as well.
        assertThat(unnoticed).hasSizeLessThanOrEqualTo(layouts.size() * 4 * TRIALS / 1000);
    }

    @Test
    void anotherStorageManagerIsRefusedByName() throws IOException {
        Path set = folder.resolve("other-storage");
        Path file = set.resolve("table.dat");
        String text = Files.readString(file, StandardCharsets.ISO_8859_1);
        int at = text.lastIndexOf("\13StManAipsIO", text.lastIndexOf("CORRECTED_DATA"));
        byte[] bytes = (text.substring(0, at) + "\12DyscoStMan" + text.substring(at + 12))
                .getBytes(StandardCharsets.ISO_8859_1);
        Files.write(file, ByteBuffer.wrap(bytes).putInt(4, bytes.length - 4).array());
        assertThatThrownBy(() -> MadeSets.read(contextOf(set)))
                .hasMessageContaining("its column CORRECTED_DATA is stored by DyscoStMan");
    }

    private static byte[] corrupted(byte[] whole, Random random) {
        ByteBuffer bytes = ByteBuffer.wrap(whole.clone());
        // Half the damage falls near the start, where the headers are.
        int at = random.nextInt(Math.min(random.nextBoolean() ? 640 : Integer.MAX_VALUE, whole.length - 3));
        bytes.order(random.nextBoolean() ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        switch (random.nextInt(4)) {
            case 0 -> bytes.put(at, (byte) (whole[at] ^ 1 << random.nextInt(Byte.SIZE)));
            case 1 -> bytes.putInt(at, random.nextInt());
            case 2 -> Arrays.fill(bytes.array(), at, Math.min(whole.length, at + 64), (byte) -random.nextInt(2));
            default -> bytes.putInt(at, NUMBERS[random.nextInt(NUMBERS.length)]);
        }
        return bytes.array();
    }

    /** Empty if the set is refused, with a message that has these words. */
    private static Optional<Map<String, List<Double>>> outcome(Path set, String damage, String words)
            throws IOException {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long before = threads.getCurrentThreadAllocatedBytes();
        try {
            return Optional.of(Samplings.of(MadeSets.read(contextOf(set))));
        } catch (InputException refusal) {
            assertThat(refusal.getMessage())
                    .as(damage)
                    .contains(words)
                    .doesNotContainPattern("\\p{Cc}")
                    .hasSizeLessThan(400);
            return Optional.empty();
        } catch (RuntimeException crash) {
            throw new AssertionError(damage, crash);
        } finally {
            assertThat(threads.getCurrentThreadAllocatedBytes() - before)
                    .as(damage)
                    .isLessThan(MOST_BYTES);
        }
    }

    private static ReadContext contextOf(Path set) {
        return ReadContext.of(set).withTarget("Quasar");
    }

    private static List<Path> filesOf(Path set) throws IOException {
        try (Stream<Path> files = Files.walk(set)) {
            return files.filter(Files::isRegularFile).sorted().toList();
        }
    }
}
