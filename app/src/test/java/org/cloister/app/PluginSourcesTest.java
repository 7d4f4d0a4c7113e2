package org.cloister.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PluginSourcesTest {
    @ParameterizedTest
    @CsvSource({"api, org/cloister/api/plugin/DataTerm.java", "testkit, org/cloister/testkit/DataTermContract.java"})
    void theJarOfSourcesHasEachFileWhereAnIdeLooksForIt(String module, String file, @TempDir Path folder)
            throws IOException {
        Path jar = folder.resolve("sources.jar");
        try (OutputStream output = Files.newOutputStream(jar)) {
            PluginProject.writeSources("cloister-" + module, output);
        }

        try (FileSystem sources = FileSystems.newFileSystem(jar)) {
            assertThat(sources.getPath(file))
                    .hasSameBinaryContentAs(
                            Path.of(System.getProperty("cloister.root"), module, "src/main/java", file));
        }
    }
}
