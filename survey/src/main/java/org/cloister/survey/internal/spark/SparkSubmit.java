package org.cloister.survey.internal.spark;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.cloister.api.InputException;

/** Hands a command over to {@code spark-submit}, which knows the site's cluster manager and its settings. */
public final class SparkSubmit {
    private static final Pattern MASTER =
            Pattern.compile("local(\\[(\\*|[1-9]\\d*)(, *\\d+)?])?|yarn|spark://\\S+:\\d+|k8s://\\S+");

    private SparkSubmit() {}

    /**
     * The command that runs a class of a jar on a master.
     *
     * @param environment has {@code SPARK_HOME}, or else a {@code PATH} with {@code spark-submit} on it
     * @throws InputException if the master's address is malformed, or there is no Spark
     */
    public static List<String> command(Map<String, String> environment, String master, String mainClass, Path jar) {
        if (!MASTER.matcher(master).matches()) {
            throw new InputException(
                    "'" + master + "' is not a Spark master; give spark://HOST:PORT, yarn, k8s://URL or local[N]");
        }
        return List.of(
                find(environment).toString(),
                "--master",
                master,
                "--deploy-mode",
                "client",
                "--class",
                mainClass,
                jar.toString());
    }

    private static Path find(Map<String, String> environment) {
        String name = File.separatorChar == '\\' ? "spark-submit.cmd" : "spark-submit";
        String home = environment.getOrDefault("SPARK_HOME", "");
        if (!home.isBlank()) {
            Path script = Path.of(home, "bin", name);
            if (!Files.isExecutable(script)) {
                throw new InputException("SPARK_HOME is " + home + ", but " + script + " is not there to run");
            }
            return script;
        }
        return Stream.of(environment.getOrDefault("PATH", "").split(File.pathSeparator, -1))
                .filter(folder -> !folder.isEmpty())
                .map(folder -> Path.of(folder, name))
                .filter(Files::isExecutable)
                .findFirst()
                .orElseThrow(() -> new InputException("--master needs Apache Spark 4: set SPARK_HOME, or put"
                        + " spark-submit on the PATH. docs/surveys.md says how to get it"));
    }
}
