package org.cloister.survey.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/** The processes that a test has started. Closing ends them and their children, as does the end of the test's Java. */
final class Processes implements AutoCloseable {
    /** Generous, since it only tells a hang from a slow machine. */
    private static final Duration PATIENCE = Duration.ofMinutes(6);

    /** These processes live for seconds, and the optimizing compiler would double their cost. */
    private static final String QUICK_START = "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC";

    private final List<Started> started = new CopyOnWriteArrayList<>();
    private final Path folder;

    /** A process, and the file that takes all its output. */
    record Started(Process process, Path logFile) {
        String log() {
            try {
                return Files.readString(logFile);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }

        /** Waits for the end, checks the exit status, and gives the output. */
        String endsWith(int status) {
            await(() -> !process.isAlive(), this::log);
            assertThat(process.exitValue()).as(this::log).isEqualTo(status);
            return log();
        }

        /** Waits until this process has brought something about. */
        void reaches(BooleanSupplier state) {
            await(() -> state.getAsBoolean() || !process.isAlive(), this::log);
            assertThat(state.getAsBoolean()).as(this::log).isTrue();
        }

        /** Gives it no chance to tidy up. Its children live on. */
        void kill() {
            process.toHandle().destroyForcibly();
            process.onExit().join();
        }

        /** As when its machine loses power. */
        void killWithChildren() {
            List<ProcessHandle> children = process.descendants().toList();
            kill();
            children.forEach(ProcessHandle::destroyForcibly);
        }
    }

    Processes(Path folder) {
        this.folder = folder;
        Runtime.getRuntime().addShutdownHook(new Thread(this::close));
    }

    static void await(BooleanSupplier state, Supplier<String> explanation) {
        long start = System.nanoTime();
        while (!state.getAsBoolean()) {
            assertThat(System.nanoTime() - start).as(explanation).isLessThan(PATIENCE.toNanos());
            LockSupport.parkNanos(50_000_000);
        }
    }

    /** Starts a command whose Spark listens on loopback alone, and keeps its scratch files in the test's folder. */
    Started start(List<?> words) throws IOException {
        Path log = Files.createTempFile(folder, "process", ".log");
        ProcessBuilder builder = new ProcessBuilder(
                        words.stream().map(Object::toString).toList())
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        builder.environment().keySet().removeIf(name -> name.matches("(SPARK|CLOISTER|HADOOP|YARN)_.*"));
        builder.environment()
                .putAll(Map.of(
                        "JAVA_HOME",
                        System.getProperty("java.home"),
                        "SPARK_HOME",
                        System.getProperty("spark.home"),
                        "SPARK_LOCAL_IP",
                        "127.0.0.1",
                        "SPARK_LOCAL_HOSTNAME",
                        "127.0.0.1",
                        "SPARK_LOCAL_DIRS",
                        Files.createDirectories(folder.resolve("scratch")).toString(),
                        "CLOISTER_OPTS",
                        QUICK_START,
                        "SPARK_DAEMON_JAVA_OPTS",
                        QUICK_START + " -Dspark.master.rest.enabled=false",
                        "SPARK_SUBMIT_OPTS",
                        QUICK_START + " \"-Dspark.executor.extraJavaOptions=" + QUICK_START + "\""));
        Started process = new Started(builder.start(), log);
        started.add(process);
        return process;
    }

    @Override
    public void close() {
        started.stream().filter(each -> each.process().isAlive()).forEach(Started::killWithChildren);
    }
}
