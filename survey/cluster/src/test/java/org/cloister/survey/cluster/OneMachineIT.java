package org.cloister.survey.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** What only real processes can show: locks, kills, and the system refusing a write. */
@DisabledOnOs(OS.WINDOWS)
class OneMachineIT {
    @TempDir
    static Path folder;

    private static Processes processes;
    private static Installation installation;
    private static Project project;

    @BeforeAll
    static void runUndisturbed() throws IOException {
        processes = new Processes(folder);
        installation = Installation.unpack(processes, folder);
        project = new Project(folder.resolve("project"), "['a.uvfits']", 4);
        survey("undisturbed").endsWith(0);
    }

    @BeforeEach
    void forgetStarts() throws IOException {
        project.forgetStarts();
    }

    @AfterAll
    static void stop() {
        processes.close();
    }

    @Test
    void aSecondSurveyIsRefusedAndAKilledOneResumes() throws IOException {
        project.hold(3);
        Processes.Started first = survey("shared", "--threads", "1");
        first.reaches(() -> project.startedLabels().contains(3));

        assertThat(survey("shared").endsWith(2)).contains("another survey is running");
        first.kill();
        project.hold();

        assertThat(survey("shared").endsWith(0)).contains("2 done now, 2 finished before");
        assertThat(project.startedLabels()).containsExactly(1, 2, 3, 3, 4);
        project.assertSameResults("shared", "undisturbed");
    }

    @Test
    void killingTheCommandEndsItsSparkDriverAndThreadsCarryOn() throws IOException {
        project.hold(3);
        Processes.Started command = survey("mixed", "--master", "local[1]");
        command.reaches(() -> project.startedLabels().contains(3));
        ProcessHandle driver = command.process().children().findFirst().orElseThrow();
        try {
            command.kill();
            Processes.await(() -> driver.info().command().isEmpty(), () -> "the driver outlived its command");
        } finally {
            driver.destroyForcibly();
            project.hold();
        }

        assertThat(survey("mixed").endsWith(0)).contains("2 done now, 2 finished before");
        project.assertSameResults("mixed", "undisturbed");
    }

    @Test
    void aRefusedWriteIsOneClearErrorAndLeavesNoPartOfAFile() throws IOException {
        // A limit of a few kilobytes on the size of files stands in for a full disk, and needs no privileges.
        List<Object> limited = Stream.concat(
                        Stream.of("sh", "-c", "ulimit -f 8 && exec \"$@\"", "sh"), installation.launcher().stream())
                .toList();

        assertThat(processes.start(project.command(limited, "full")).endsWith(1))
                .contains("cloister: cannot write ", "Finished runs are kept")
                .doesNotContain("Exception");
        assertThat(project.folder.resolve("full/runs")).isEmptyDirectory();
    }

    private static Processes.Started survey(String output, String... flags) throws IOException {
        return processes.start(project.command(installation.launcher(), output, flags));
    }
}
