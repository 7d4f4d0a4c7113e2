package org.cloister.app;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.tools.ToolProvider;
import org.cloister.formats.uvfits.UvfitsWriter;
import org.cloister.report.internal.OutputFiles;
import org.cloister.testkit.Fixtures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The manual's example, compiled as it stands, against the command. */
class EmbeddedFolderTest {
    private static final Path EXAMPLE =
            Path.of(System.getProperty("cloister.root"), "examples/embedding/ToFolder.java");

    @TempDir
    private Path folder;

    @Test
    void anEmbedderWritesTheFolderOfTheCommand() throws IOException, ReflectiveOperationException {
        Path data = folder.resolve("data.uvfits");
        Path command = folder.resolve("command");
        Path embedded = folder.resolve("embedded");
        OutputFiles.writeNow(data, output -> UvfitsWriter.write(Fixtures.observation(1), output));

        Cli.run("image", data, "--recipe", "anneal", "-o", command).succeeds();
        runExample(data.toString(), "anneal", embedded.toString());

        assertThat(embedded.toFile().list())
                .containsExactlyInAnyOrder(command.toFile().list());
        for (String name : List.of("image.fits", "image.png", "recipe.toml")) {
            assertThat(embedded.resolve(name)).hasSameBinaryContentAs(command.resolve(name));
        }
        assertThat(summaryOfTheWork(embedded)).isEqualTo(summaryOfTheWork(command));
        assertThat(Files.readAllLines(embedded.resolve("report.html")))
                .isEqualTo(withoutCommand(Files.readString(command.resolve("report.html")))
                        .lines()
                        .toList());
    }

    private void runExample(String... arguments) throws IOException, ReflectiveOperationException {
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(null, null, null, "-proc:none", "-d", folder.toString(), EXAMPLE.toString()))
                .isZero();
        try (URLClassLoader loader = new URLClassLoader(
                new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
            loader.loadClass("ToFolder").getMethod("main", String[].class).invoke(null, (Object) arguments);
        }
    }

    /** An embedder has no command, and takes its own time. */
    private static JsonObject summaryOfTheWork(Path results) throws IOException {
        JsonObject summary = JsonParser.parseString(Files.readString(results.resolve("summary.json")))
                .getAsJsonObject();
        assertThat(summary.remove("command")).isNotNull();
        assertThat(summary.remove("seconds")).isNotNull();
        return summary;
    }

    private static String withoutCommand(String page) {
        return page.replaceFirst("(?s)<section[^>]*>\\s*<h3>Command</h3>.*?</section>\\n", "");
    }
}
