package org.cloister.survey.internal.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.cloister.survey.internal.plan.Checksums;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CargoTest {
    @Test
    void aFolderArrivesWithItsChecksum(@TempDir Path temp) throws IOException {
        Path set = temp.resolve("my.ms");
        Files.writeString(Files.createDirectories(set.resolve("FIELD")).resolve("table.dat"), "fields");
        Files.writeString(set.resolve("table.dat"), "main");

        Cargo.unpackFolder(Cargo.of(set), temp.resolve("copy"));

        assertThat(Cargo.sizeOf(set)).isEqualTo(10);
        assertThat(temp.resolve("copy/FIELD/table.dat")).hasContent("fields");
        assertThat(Checksums.ofFile(temp.resolve("copy"))).isEqualTo(Checksums.ofFile(set));
    }
}
