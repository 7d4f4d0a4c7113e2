package org.cloister.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ProvenanceTest {
    @Test
    void checksumsAreThoseOfSha256sum(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("b"), "abc");
        Files.writeString(Files.createDirectory(folder.resolve("a")).resolve("c"), "");

        // The first is FIPS 180's example, and the second is from: sha256sum a/c b | sha256sum
        assertThat(Provenance.start(List.of(file, folder)).checksums().values())
                .containsExactly(
                        "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad",
                        "881f0da47f47849fed48a22eff42670569779fb0d4226ebc9675a2b54d310549");
    }

    @Test
    void theCommandIsQuotedForAShell() {
        assertThat(Provenance.start(List.of(), List.of("run", "--fov=1mas", "it's here"))
                        .command())
                .isEqualTo("run --fov=1mas 'it'\\''s here'");
    }
}
