package org.cloister.survey.internal.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.cloister.api.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SparkSubmitTest {
    private static final Path JAR = Path.of("app.jar");

    @Test
    void sparkIsFoundByItsHomeAndThenOnThePath(@TempDir Path home) throws IOException {
        Path bin = Files.createDirectory(home.resolve("bin"));
        Path script = Files.createFile(bin.resolve(File.separatorChar == '/' ? "spark-submit" : "spark-submit.cmd"));
        assertThat(script.toFile().setExecutable(true)).isTrue();

        assertThat(SparkSubmit.command(Map.of("SPARK_HOME", home.toString()), "yarn", "Main", JAR))
                .startsWith(script.toString(), "--master", "yarn");
        assertThat(SparkSubmit.command(Map.of("PATH", home + File.pathSeparator + bin), "local[*]", "Main", JAR))
                .startsWith(script.toString());
        assertThatThrownBy(() -> SparkSubmit.command(
                        Map.of("SPARK_HOME", bin.toString(), "PATH", bin.toString()), "local", "Main", JAR))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("SPARK_HOME is " + bin);
    }

    @Test
    void withoutSparkTheMessageSaysWhatToDo() {
        assertThatThrownBy(() -> SparkSubmit.command(Map.of(), "local[2]", "Main", JAR))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("set SPARK_HOME");
    }

    @ParameterizedTest
    @ValueSource(strings = {"127.0.0.1:7077", "spark://127.0.0.1", "local[0]", ""})
    void aMalformedMasterIsRefused(String master) {
        assertThatThrownBy(() -> SparkSubmit.command(Map.of(), master, "Main", JAR))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("is not a Spark master");
    }
}
