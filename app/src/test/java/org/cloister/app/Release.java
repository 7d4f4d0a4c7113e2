package org.cloister.app;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** The files that release 0.1.0 wrote for {@code config/release/write-fixtures.sh}. */
final class Release {
    static final String VERSION = "0.1.0";
    static final Path FILES = Path.of(System.getProperty("cloister.root"), "app/src/test/resources/releases", VERSION);

    private Release() {}

    /** A copy that commands may write in. */
    static Path copyTo(Path folder) throws IOException {
        Path copy = folder.resolve(VERSION);
        try (Stream<Path> files = Files.walk(FILES)) {
            for (Path file : files.toList()) {
                Files.copy(file, copy.resolve(FILES.relativize(file)));
            }
        }
        return copy;
    }
}
