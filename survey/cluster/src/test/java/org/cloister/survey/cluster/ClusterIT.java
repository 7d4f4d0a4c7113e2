package org.cloister.survey.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Surveys on a standalone master and two workers of one core, each a process of its own on loopback. */
@DisabledOnOs(OS.WINDOWS)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class ClusterIT {
    private static final Pattern ADDRESS =
            Pattern.compile("Starting Spark master at (spark://127\\.0\\.0\\.1:\\d+)\\s");
    private static final List<Processes.Started> WORKERS = new ArrayList<>();

    @TempDir
    static Path folder;

    private static Processes processes;
    private static Installation installation;
    private static String master;

    @BeforeAll
    static void startCluster() throws IOException {
        processes = new Processes(folder);
        Processes.Started daemon = startDaemon("master.Master");
        installation = Installation.unpack(processes, folder);
        daemon.reaches(() -> ADDRESS.matcher(daemon.log()).find());
        master = ADDRESS.matcher(daemon.log())
                .results()
                .findFirst()
                .orElseThrow()
                .group(1);
        for (String name : List.of("worker1", "worker2")) {
            WORKERS.add(startDaemon(
                    "worker.Worker", "--cores", 1, "--memory", "1g", "--work-dir", folder.resolve(name), master));
        }
    }

    @AfterAll
    static void stopCluster() {
        processes.close();
    }

    @Test
    @Order(1)
    void twoWorkersGiveTheSameTableAndImagesAsThreads() throws IOException {
        Path home = folder.resolve("same");
        Project project =
                new Project(home, "['a.uvfits', { file = 'b.uvfits', truth = 'truth.fits' }, 'broken.uvfits']", 4);
        Files.writeString(home.resolve("broken.uvfits"), "no data");
        processes.start(project.command(installation.launcher(), "threads")).endsWith(1);
        project.forgetStarts();

        project.hold(1, 2);
        Processes.Started driver =
                processes.start(project.command(installation.launcher(), "spark", "--master", master));
        driver.reaches(() -> project.starts().size() == 2);
        // Both executors are now at work on the first observation. The second can reach them only as a broadcast.
        Files.delete(home.resolve("b.uvfits"));
        Files.delete(home.resolve("truth.fits"));
        project.hold();

        assertThat(driver.endsWith(1)).contains("8 done now, 0 finished before, 4 failed");
        project.assertSameResults("spark", "threads");
        assertThat(project.startedLabels()).containsExactly(1, 1, 2, 2, 3, 3, 4, 4);
        assertThat(project.starts().stream()
                        .map(start -> start.pid() + " " + start.provider())
                        .distinct())
                .as("one set-up in each executor")
                .hasSize(2);
        Set<String> jars = new TreeSet<>();
        for (Project.Start start : project.starts()) {
            jars.add(Files.readString(start.note()));
        }
        assertThat(jars)
                .as("the plugin travelled")
                .satisfiesExactly(
                        jar -> assertThat(jar).contains("/worker1/"),
                        jar -> assertThat(jar).contains("/worker2/"));
        Path table = home.resolve("spark/runs.csv");
        assertThat(Files.readAllLines(table).subList(1, 5).stream()
                        .map(row -> row.split(",")[5])
                        .distinct())
                .as("the plugin changes the fit")
                .hasSize(4);
    }

    @Test
    @Order(2)
    void workersStackALargeTopSetAsThreadsDo() throws IOException {
        Project project = new Project(folder.resolve("stacked"), "['a.uvfits']", 60);

        assertSameOnSparkAndThreads(project, 60);
    }

    @Test
    @Order(3)
    void workersRunModesFitsAndPosteriorsAsThreadsDo() throws IOException {
        Project project = new Project(folder.resolve("modes"), "['a.uvfits']", 1);
        project.surveyEveryMode(processes, installation);

        assertSameOnSparkAndThreads(project, 5);
        assertThat(String.join(
                        " ", project.folder.resolve("spark/runs").toFile().list()))
                .contains("-leakage.csv", "-spectral-index.fits", "-movie.fits")
                .containsPattern("(^| )r[0-9a-f]+\\.csv");
    }

    private static void assertSameOnSparkAndThreads(Project project, int runs) throws IOException {
        processes.start(project.command(installation.launcher(), "threads")).endsWith(0);
        Processes.Started driver =
                processes.start(project.command(installation.launcher(), "spark", "--master", master));

        assertThat(driver.endsWith(0)).contains(runs + " done now, 0 finished before, 0 failed");
        project.assertSameResults("spark", "threads");
    }

    /** Last, since it costs the cluster a worker. */
    @Test
    @Order(4)
    void killingTheDriverAndThenAWorkerRedoesOnlyTheRunsUnderWay() throws IOException {
        Project project = new Project(folder.resolve("killed"), "['a.uvfits']", 12);
        processes.start(project.command(installation.launcher(), "threads")).endsWith(0);
        project.forgetStarts();
        List<Object> command =
                project.command(installation.sparkSubmit(master, "spark.default.parallelism=4"), "spark");

        // The tasks are 1-3, 4-6, 7-9 and 10-12, so each executor stops inside one.
        project.hold(3, 5);
        Processes.Started first = processes.start(command);
        first.reaches(() -> project.startedLabels().equals(List.of(1, 2, 3, 4, 5)));
        first.kill();
        Processes.await(
                () -> WORKERS.stream()
                        .allMatch(
                                worker -> worker.process().children().findAny().isEmpty()),
                () -> "the executors outlived their driver");

        // Now they are 3 and 5, 6 and 7, and so on: the task that dies has stored one of its runs.
        project.hold(7);
        Processes.Started second = processes.start(command);
        second.reaches(() -> project.startedLabels().contains(7));
        long executor = project.starts().stream()
                .filter(start -> start.label() == 7)
                .findFirst()
                .orElseThrow()
                .pid();
        WORKERS.stream()
                .filter(worker -> worker.process().children().anyMatch(child -> child.pid() == executor))
                .findFirst()
                .orElseThrow()
                .killWithChildren();
        Processes.await(
                () -> ProcessHandle.of(executor)
                        .flatMap(handle -> handle.info().command())
                        .isEmpty(),
                () -> "the executor survived");
        project.hold();

        assertThat(second.endsWith(0)).contains("9 done now, 3 finished before, 0 failed");
        assertThat(project.startedLabels()).containsExactly(1, 2, 3, 3, 4, 5, 5, 6, 7, 7, 8, 9, 10, 11, 12);
        project.assertSameResults("spark", "threads");
    }

    private static Processes.Started startDaemon(String name, Object... flags) throws IOException {
        Stream<Object> start = Stream.of(
                Installation.sparkScript("spark-class"),
                "org.apache.spark.deploy." + name,
                "--host",
                "127.0.0.1",
                "--port",
                0,
                "--webui-port",
                0);
        return processes.start(Stream.concat(start, Stream.of(flags)).toList());
    }
}
