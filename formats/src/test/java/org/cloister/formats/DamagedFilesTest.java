package org.cloister.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.cloister.formats.FitsBytes.cards;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.cloister.api.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Whatever is done to a file, reading it gives a result or an {@link InputException} of one line. */
class DamagedFilesTest {
    private static final int TRIALS = Integer.getInteger("cloister.trials", 400);
    private static final List<String> VALUES = List.of(
            "0",
            "-1",
            "1",
            "2",
            "7",
            "999",
            "65536",
            "2147483647",
            "2147483648",
            "9223372036854775807",
            "1E308",
            "-1E308",
            "1E-320",
            "NaN",
            "0.5",
            "T",
            "''",
            "'",
            "",
            "'999999999D'",
            "'0E'",
            "'1PE'",
            "'8L'",
            "'8A'");

    @TempDir
    Path folder;

    static Stream<String> kinds() {
        return Stream.of("uvfits", "uvfits.gz", "oifits", "csv", "image", "text image");
    }

    @ParameterizedTest
    @MethodSource("kinds")
    void damageGivesOnlyOurOwnError(String kind) throws IOException {
        byte[] sound = sound(kind);
        assertThat(reads(kind, sound)).isTrue();
        int refused = 0;
        for (int seed = 0; seed < TRIALS; seed++) {
            Random random = new Random(new SplittableRandom(seed).nextLong());
            byte[] damaged = sound;
            for (int blow = random.nextInt(3); blow >= 0 && damaged.length > 0; blow--) {
                damaged = damage(damaged.clone(), random);
            }
            try {
                refused += reads(kind, damaged) ? 0 : 1;
            } catch (RuntimeException e) {
                throw new AssertionError("seed " + seed, e);
            }
        }
        assertThat(refused).isGreaterThan(TRIALS / 10);
    }

    @Test
    void aFileCutInsideItsDataIsNeverRead() throws IOException {
        byte[] sound = sound("uvfits");
        for (int length = 2880; length < 2880 + 144 * 13 * 4; length += 97) {
            Path file = Files.write(folder.resolve("cut"), Arrays.copyOf(sound, length));
            assertThatThrownBy(() -> Read.file(file)).hasMessageContaining("cut off");
        }
    }

    private boolean reads(String kind, byte[] bytes) throws IOException {
        Path file = Files.write(folder.resolve("file"), bytes);
        try {
            return kind.endsWith("image")
                    ? FitsImages.read(file).grid().size() > 0
                    : Read.file(file).samples().size() > 0;
        } catch (InputException e) {
            assertThat(e.getMessage())
                    .hasLineCount(1)
                    .startsWith(file.toString())
                    .doesNotContain("fits in the memory");
            return false;
        }
    }

    private static byte[] sound(String kind) throws IOException {
        return switch (kind) {
            case "uvfits" ->
                Generated.fullUvfits(Comparator.comparingDouble(group -> group[3]))
                        .toArray();
            case "uvfits.gz" -> Generated.gzipped(sound("uvfits"));
            case "oifits" -> Generated.oifits(cards(), new int[] {1, 1}).toArray();
            case "csv" -> Generated.csv().getBytes(StandardCharsets.UTF_8);
            case "image" ->
                new FitsBytes()
                        .primary(
                                16,
                                new int[] {4, 3, 1, 2},
                                cards(
                                        "CDELT1", -1e-6, "CDELT2", 1e-6, "CRPIX1", 2, "CRVAL1", 5, "CTYPE4", "STOKES",
                                        "CRVAL4", 1, "CDELT4", 1, "BSCALE", 2, "BUNIT", "JY/BEAM", "BMAJ", 1e-5, "MJD",
                                        5e4),
                                new double[24])
                        .toArray();
            default -> Generated.textImage().getBytes(StandardCharsets.UTF_8);
        };
    }

    private static byte[] damage(byte[] bytes, Random random) {
        int at = random.nextInt(bytes.length);
        switch (random.nextInt(6)) {
            case 0 -> {
                return Arrays.copyOf(bytes, at);
            }
            case 1 ->
                random.ints(1 + bytes.length / 200, 0, bytes.length)
                        .boxed()
                        .toList()
                        .forEach(i -> bytes[i] ^= (byte) (1 << random.nextInt(8)));
            case 2 ->
                Arrays.fill(bytes, at, Math.min(bytes.length, at + random.nextInt(64)), (byte) random.nextInt(256));
            default -> {
                return withValueReplaced(new String(bytes, StandardCharsets.ISO_8859_1), random)
                        .getBytes(StandardCharsets.ISO_8859_1);
            }
        }
        return bytes;
    }

    /** Puts an extreme value in a header card, or in place of a number in text. */
    private static String withValueReplaced(String text, Random random) {
        boolean fits = text.startsWith("SIMPLE");
        List<MatchResult> places = Pattern.compile(fits ? "(?<=[A-Z0-9 -]{8}= ).{70}" : "[-\\d.]+")
                .matcher(text)
                .results()
                .toList();
        if (places.isEmpty()) {
            return text;
        }
        MatchResult place = places.get(random.nextInt(places.size()));
        String value = VALUES.get(random.nextInt(VALUES.size()));
        return text.substring(0, place.start())
                + (fits ? "%-70s".formatted(value) : value)
                + text.substring(place.end());
    }
}
