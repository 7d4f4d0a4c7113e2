package org.cloister.testkit.internal;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Assumptions;

/** The observations and reference values that lie in {@code shared/data} beside the repository. */
public final class SharedData {
    private SharedData() {}

    /** A file's path. Without the folder the test is skipped, or fails if {@code CI=true}. */
    public static Path file(String name) {
        Path folder = Path.of(System.getProperty("cloister.root", "."), "..", "shared", "data")
                .normalize();
        boolean present = Files.isDirectory(folder);
        assertTrue(present || !"true".equals(System.getenv("CI")), "CI needs the reference data in " + folder);
        Assumptions.assumeTrue(present, "skipped: the reference data are not in " + folder);
        return folder.resolve(name);
    }
}
