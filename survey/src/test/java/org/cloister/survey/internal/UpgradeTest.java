package org.cloister.survey.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.cloister.engine.internal.Version;
import org.cloister.survey.internal.plan.Build;
import org.cloister.survey.internal.plan.Plan;
import org.cloister.survey.internal.results.Results;
import org.cloister.survey.internal.run.FolderLock;
import org.cloister.survey.internal.run.Store;
import org.cloister.survey.internal.run.Threads;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Another build has done the first of a survey's two runs. */
class UpgradeTest {
    private static final List<String> OTHER_JARS = List.of("a".repeat(64));

    private Workshop shop;
    private Survey survey;
    private Path out;

    @BeforeEach
    void furnish(@TempDir Path folder) throws IOException {
        shop = new Workshop(folder);
        survey = shop.survey("observations = ['a.uvfits', 'b.uvfits']");
        out = folder.resolve("out");
    }

    @Test
    void aRunOfAnotherReleaseIsKeptAndNamed() throws IOException {
        doFirstRunAs(new Build("0.1.9", OTHER_JARS, List.of()));

        Results results = shop.run(survey, out, 1);

        assertThat(shop.probe.bindings).hasValue(2);
        assertThat(Workshop.rows(out))
                .extracting(row -> row.get("cloister"))
                .containsExactly("0.1.9", Version.current());
        assertThat(results.warnings()).singleElement().asString().contains("Cloister 0.1.9 made 1 of the 2 runs");
    }

    @Test
    void aRunWithOtherPluginsIsDoneAgain() {
        doFirstRunAs(new Build("0.1.9", OTHER_JARS, List.of("b".repeat(64))));

        assertThat(survey.unfinished(Store.forReading(out))).containsExactly(0, 1);
    }

    @Test
    void aRunOfOtherCodeWithThisVersionIsDoneAgain() {
        doFirstRunAs(new Build(Version.current(), OTHER_JARS, List.of()));

        assertThat(survey.unfinished(Store.forReading(out))).containsExactly(0, 1);
        assertThat(survey.warnings(Store.forReading(out))).isEmpty();
    }

    private void doFirstRunAs(Build build) {
        Plan plan = survey.plan();
        try (FolderLock lock = FolderLock.acquire(out, Duration.ZERO)) {
            new Threads(
                            new Plan(plan.sources(), plan.combinations(), plan.checksums(), build),
                            lock.store(),
                            shop.imager,
                            1)
                    .complete(new int[] {0}, over -> {});
        }
    }
}
