package org.cloister.testkit.internal;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import org.junit.jupiter.api.Assumptions;

/** The reference data of {@code docs/data.md}: in {@code CLOISTER_DATA}, or in {@code shared/data} beside the clone. */
public final class SharedData {
    private SharedData() {}

    /**
     * A file's path. Without the file the test is skipped. With {@code CI=true} and no {@code CLOISTER_DATA} it fails,
     * so that lost data cannot pass for success.
     */
    public static Path file(String name) {
        String chosen = Objects.requireNonNullElse(System.getenv("CLOISTER_DATA"), "");
        Path file = Path.of(System.getProperty("cloister.root", "."))
                .resolve(chosen.isEmpty() ? "../shared/data" : chosen)
                .resolve(name)
                .normalize();
        boolean present = Files.exists(file);
        assertTrue(
                present || !chosen.isEmpty() || !"true".equals(System.getenv("CI")),
                "CI needs " + file + "; set CLOISTER_DATA to skip the tests whose files are absent");
        Assumptions.assumeTrue(present, "skipped: there is no " + file + "; see docs/data.md");
        return file;
    }
}
