package org.cloister.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A standalone Spark master and one worker on this machine. Spark is that of {@code survey/cluster}. */
final class LoopbackCluster implements AutoCloseable {
    private static final Path HOME = Path.of("survey/cluster/target/spark").toAbsolutePath();

    private final List<Process> daemons = new ArrayList<>();
    private final Path folder;
    private final String master;

    /** Returns once the worker has joined, as it would have on a standing cluster. */
    LoopbackCluster(Path folder, int cores) throws IOException, InterruptedException {
        this.folder = folder;
        if (!Files.isDirectory(HOME)) {
            throw new IOException("there is no Spark in " + HOME + "; run mvn -Dquick -pl survey/cluster package");
        }
        Runtime.getRuntime().addShutdownHook(new Thread(this::close));
        master = startDaemon("master.Master", "Starting Spark master at (\\S+)\\s");
        startDaemon(
                "worker.Worker",
                "(Successfully registered)",
                "--cores",
                String.valueOf(cores),
                "--work-dir",
                folder.resolve("work").toString(),
                master);
    }

    static String script(String name) {
        return HOME.resolve("bin").resolve(name).toString();
    }

    /** Starts any command, so that it would find this Spark and keep it to loopback. */
    static Process start(List<String> command, Path log) throws IOException {
        ProcessBuilder builder =
                new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile());
        builder.environment().put("SPARK_HOME", HOME.toString());
        builder.environment().put("SPARK_LOCAL_IP", "127.0.0.1");
        builder.environment().put("SPARK_MASTER_OPTS", "-Dspark.master.rest.enabled=false");
        return builder.start();
    }

    String master() {
        return master;
    }

    @Override
    public void close() {
        daemons.forEach(Process::destroy);
        daemons.forEach(daemon -> daemon.onExit().join());
    }

    /** Waits until the daemon's log matches, and gives the match's first group. */
    private String startDaemon(String name, String ready, String... flags) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(
                script("spark-class"),
                "org.apache.spark.deploy." + name,
                "--host",
                "127.0.0.1",
                "--port",
                "0",
                "--webui-port",
                "0"));
        command.addAll(List.of(flags));
        Path log = folder.resolve(name + ".log");
        Process daemon = start(command, log);
        daemons.add(daemon);
        while (!daemon.waitFor(200, TimeUnit.MILLISECONDS)) {
            Matcher match = Pattern.compile(ready).matcher(Files.readString(log));
            if (match.find()) {
                return match.group(1);
            }
        }
        throw new IOException("Spark's " + name + " did not start:\n" + Files.readString(log));
    }
}
