package org.cloister.app;

import java.nio.file.Path;
import picocli.CommandLine.Option;

/** The flags that say where a command's results go. */
final class FolderOptions {
    @Option(
            names = {"-o", "--output"},
            paramLabel = "DIR",
            description = "The folder for the results. Default: out.")
    private Path folder = Path.of("out");

    @Option(names = "--overwrite", description = "Replace earlier results.")
    private boolean overwrite;

    Path folder() {
        return folder;
    }

    boolean overwrites() {
        return overwrite;
    }
}
