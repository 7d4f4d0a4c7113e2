package org.cloister.app;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.OutputStream;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.cloister.survey.internal.spark.SparkSubmit;

/**
 * Starts Cloister under {@code spark-submit}, with the arguments that {@code cloister} takes:
 *
 * <pre>
 * spark-submit --master URL --class org.cloister.app.SparkMain lib/cloister-app-VERSION.jar survey FILE -o DIR
 * </pre>
 *
 * <p>The program is loaded from the jars beside that one, out of sight of Spark's own libraries.
 */
public final class SparkMain {
    /** Set when {@code --master} started this driver, to whether that command has a terminal. */
    private static final String PARENT = "CLOISTER_PARENT_TERMINAL";

    private static final String TERMINAL = "cloister.terminal";

    private SparkMain() {}

    public static void main(String[] arguments) throws IOException, ReflectiveOperationException {
        Path lib = requireNonNull(ownJar().getParent());
        List<URL> jars = new ArrayList<>();
        try (var files = Files.newDirectoryStream(lib, "*.jar")) {
            for (Path jar : files) {
                jars.add(jar.toUri().toURL());
            }
        }
        jars.sort(Comparator.comparing(URL::toString));
        ClassLoader loader =
                new URLClassLoader("cloister", jars.toArray(URL[]::new), ClassLoader.getPlatformClassLoader());
        if (loader.getResource("org/cloister/engine/Imager.class") == null) {
            System.err.println("cloister: the rest of Cloister is not in " + lib
                    + "; submit the jar from the installation's lib folder, with --deploy-mode client");
            System.exit(Main.BAD_INPUT);
        }
        System.getProperties()
                .putIfAbsent("cloister.home", lib.resolve("..").normalize().toString());
        if (System.getenv(PARENT) != null) {
            System.setProperty(TERMINAL, System.getenv(PARENT));
            endWithParent();
        }
        Thread.currentThread().setContextClassLoader(loader);
        loader.loadClass("org.cloister.app.Main")
                .getMethod("main", String[].class)
                .invoke(null, (Object) arguments);
    }

    /** Runs a command through {@code spark-submit} on this terminal, and gives its exit status. */
    static int submit(String master, List<String> arguments) throws IOException, InterruptedException {
        List<String> command =
                new ArrayList<>(SparkSubmit.command(System.getenv(), master, SparkMain.class.getName(), ownJar()));
        command.addAll(arguments);
        ProcessBuilder driver = new ProcessBuilder(command).inheritIO().redirectInput(ProcessBuilder.Redirect.PIPE);
        driver.environment().put(PARENT, String.valueOf(Boolean.getBoolean(TERMINAL)));
        if (!master.startsWith("local")) {
            // This driver only hands out work, and Java's second compiler would take seconds over Spark's start.
            driver.environment().merge("SPARK_SUBMIT_OPTS", "-XX:TieredStopAtLevel=1", (own, ours) -> ours + " " + own);
        }
        int status = driver.start().waitFor();
        return status == 0 || status == Main.BAD_INPUT ? status : Main.FAILED;
    }

    /** The parent holds the other end of standard input, which closes however the parent dies. */
    private static void endWithParent() {
        Thread watcher = new Thread(() -> {
            try {
                System.in.transferTo(OutputStream.nullOutputStream());
            } catch (IOException e) {
                // A broken pipe says the same.
            }
            System.exit(Main.FAILED);
        });
        watcher.setDaemon(true);
        watcher.start();
    }

    private static Path ownJar() {
        try {
            return Path.of(SparkMain.class
                    .getProtectionDomain()
                    .getCodeSource()
                    .getLocation()
                    .toURI());
        } catch (URISyntaxException e) {
            throw new IllegalStateException("Cloister was not loaded from a file", e);
        }
    }
}
