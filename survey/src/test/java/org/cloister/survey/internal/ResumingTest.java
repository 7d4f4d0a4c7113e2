package org.cloister.survey.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.jimfs.Configuration;
import com.google.common.jimfs.Jimfs;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystem;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.cloister.api.InputException;
import org.cloister.engine.Imager;
import org.cloister.engine.Plugins;
import org.cloister.formats.FitsImages;
import org.cloister.survey.internal.plan.Runs;
import org.cloister.survey.internal.results.Results;
import org.cloister.survey.internal.run.FolderLock;
import org.cloister.survey.internal.run.Store;
import org.cloister.survey.internal.run.Worker;
import org.cloister.testkit.Fixtures;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ResumingTest {
    private static final String FOUR = "observations = ['a.uvfits', 'b.uvfits']\n[vary]\nseed = [1, 2]\n";

    private Workshop shop;
    private Path out;

    @BeforeEach
    void furnish(@TempDir Path folder) throws IOException {
        shop = new Workshop(folder);
        out = folder.resolve("out");
    }

    @Test
    void onlyNewRunsAreDone() throws IOException {
        assertThat(shop.reconstructionsFor(FOUR)).isEqualTo(4);
        String table = Files.readString(out.resolve("runs.csv"));

        assertThat(shop.reconstructionsFor(FOUR)).isZero();
        assertThat(out.resolve("runs.csv")).hasContent(table);
        assertThat(shop.reconstructionsFor(FOUR.replace("[1, 2]", "[3, 2, 1]"))).isEqualTo(2);
        assertThat(shop.reconstructionsFor(FOUR + "debias = [true, false]"))
                .as("true is the default")
                .isEqualTo(4);
        assertThat(shop.reconstructionsFor(FOUR + "[top]\nchi2 = 3")).isZero();
        assertThat(Workshop.rows(out)).hasSize(4);
    }

    @Test
    void aChangedFileIsNeverAnsweredFromOldResults() throws IOException {
        String text = """
                observations = ['a.uvfits', { file = 'b.uvfits', truth = 'truth.fits' }]
                [set]
                prior = 'prior.fits'
                """;
        shop.write("quick.toml", Workshop.RECIPE + "[options.probe]\ntable = 'table.txt'");
        shop.write("table.txt", "1");
        shop.image("truth.fits", Fixtures.image(16, 16, 1));
        shop.image("prior.fits", Fixtures.image(16, 16, 2));
        assertThat(shop.reconstructionsFor(text)).isEqualTo(2);

        var modified = Files.getLastModifiedTime(shop.folder.resolve("a.uvfits"));
        Files.setLastModifiedTime(shop.observation("a.uvfits", 3), modified);
        assertThat(shop.reconstructionsFor(text)).as("an observation").isEqualTo(1);
        shop.image("truth.fits", Fixtures.image(16, 16, 3));
        assertThat(shop.reconstructionsFor(text)).as("a truth").isEqualTo(1);
        shop.image("prior.fits", Fixtures.image(16, 16, 4));
        assertThat(shop.reconstructionsFor(text)).as("a prior").isEqualTo(2);
        shop.write("table.txt", "2");
        assertThat(shop.reconstructionsFor(text)).as("a plugin's file").isEqualTo(2);
        shop.write(
                "quick.toml",
                Files.readString(shop.folder.resolve("quick.toml")).replace("0.1", "0.2"));
        assertThat(shop.reconstructionsFor(text)).as("the recipe").isEqualTo(2);
    }

    @Test
    void runsKeepTheirNamesWhenTheFilesMoveButNotWhenAPluginChanges(@TempDir Path elsewhere) throws IOException {
        Workshop moved = new Workshop(elsewhere.resolve("Bob's [data]"));
        String text = FOUR + "prior = 'p.fits'";
        shop.image("p.fits", Fixtures.image(16, 16, 2));
        moved.image("p.fits", Fixtures.image(16, 16, 2));
        String id = new Runs(shop.survey(text).plan(), shop.imager).id(3);

        assertThat(new Runs(moved.survey(text).plan(), moved.imager).id(3)).isEqualTo(id);
        try (Plugins plugins = shop.imager.plugins().withDropIns(List.of(shop.write("plugin.jar", "a new build")))) {
            Imager imager = Imager.create(plugins);
            assertThat(new Runs(
                                    Survey.read(shop.folder.resolve("survey.toml"), imager)
                                            .plan(),
                                    imager)
                            .id(3))
                    .isNotEqualTo(id);
        }
    }

    @Test
    void aFileThatChangesDuringTheSurveyFailsItsRuns() throws IOException {
        Survey survey = shop.survey(FOUR);
        shop.observation("b.uvfits", 7);

        assertThat(shop.run(survey, out, 1).errors())
                .containsExactly(
                        Map.entry(shop.folder.resolve("b.uvfits") + ": it has changed since the survey started", 2));
    }

    @Test
    void damagedOrMissingResultsAreMadeAgain() throws IOException {
        shop.reconstructionsFor(FOUR);
        List<Map<String, String>> rows = Workshop.rows(out);
        Path image = out.resolve(rows.get(0).get("image"));
        double[] pixels = FitsImages.read(image).toArray();
        Files.write(image, Arrays.copyOf(Files.readAllBytes(image), 2880));
        Files.delete(out.resolve(rows.get(1).get("image")));
        Path record = out.resolve("state/records/" + rows.get(2).get("run"));
        List<String> lines = Files.readAllLines(record);
        Files.write(record, lines.subList(0, lines.size() - 1));

        assertThat(shop.reconstructionsFor(FOUR)).isEqualTo(3);
        assertThat(FitsImages.read(image).toArray()).isEqualTo(pixels);
    }

    @Test
    void aFailedRunStopsNoOtherAndIsTriedAgain() throws IOException {
        shop.write("broken.uvfits", "not an observation");
        String text = "observations = ['broken.uvfits', 'a.uvfits']\n"
                + "[vary]\noptions.probe.mood = ['throws', 'overflows', 'fine']";
        Results results = shop.run(shop.survey(text), out, 2);
        List<String> errors =
                Workshop.rows(out).stream().map(row -> row.get("error")).toList();

        assertThat(results.failed()).isEqualTo(5);
        assertThat(errors.subList(0, 3)).allMatch(error -> error.contains("broken.uvfits: it is not"));
        assertThat(errors.get(3)).contains("the probe broke");
        assertThat(errors.get(4)).contains("StackOverflowError");
        assertThat(errors.get(5)).isEmpty();
        assertThat(results.top().size()).as("the broken file has no say").isEqualTo(1);
        assertThat(shop.reconstructionsFor(text)).isEqualTo(2);
    }

    @Test
    void aFullDiskIsToldAndLeavesFinishedRunsWhole() throws IOException {
        Survey survey = shop.survey(FOUR.replace("[1, 2]", "[1, 2, 3, 4]"));
        shop.run(survey, out, 1);
        Configuration small = Configuration.unix().toBuilder()
                .setBlockSize(512)
                .setMaxSize(50_000)
                .build();
        try (FileSystem disk = Jimfs.newFileSystem(small)) {
            Path ballast = Files.write(disk.getPath("/ballast"), new byte[25_000]);
            Path full = disk.getPath("/out");

            assertThatThrownBy(() -> shop.run(survey, full, 2))
                    .isInstanceOf(UncheckedIOException.class)
                    .hasMessageContainingAll("cannot write /out/", "out of disk space", "Finished runs are kept");
            int[] left = survey.unfinished(Store.forReading(full));
            assertThat(left.length).isBetween(4, 7);
            assertThat(full.resolve("state/drafts")).doesNotExist();
            try (var images = Files.newDirectoryStream(full.resolve("runs"), "*.fits")) {
                assertThat(images)
                        .allSatisfy(image -> assertThat(FitsImages.read(image).toArray())
                                .isEqualTo(FitsImages.read(out.resolve("runs/" + image.getFileName()))
                                        .toArray()));
            }

            Files.delete(ballast);
            assertThatThrownBy(() -> shop.run(survey, full, 2)).isInstanceOf(UncheckedIOException.class);
            assertThat(survey.unfinished(Store.forReading(full))).hasSizeLessThan(left.length);
        }
    }

    @Test
    void aFolderServesOneSurveyAtATime() {
        try (FolderLock first = FolderLock.acquire(out, Duration.ZERO)) {
            assertThatThrownBy(() -> FolderLock.acquire(out, Duration.ZERO))
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining("another survey is running");
            first.store().write(out.resolve("still mine"), output -> output.write(1));
        }
        FolderLock.acquire(out, Duration.ZERO).close();
        assertThat(out.resolve("still mine")).hasSize(1);
    }

    @Test
    void aWorkerOfADeadSurveyOrWithoutTheFolderWritesNothing() throws IOException {
        Worker worker = new Worker(shop.survey(FOUR).plan(), shop.imager, Path::of);
        Store dead;
        try (FolderLock lock = FolderLock.acquire(out, Duration.ZERO)) {
            dead = lock.store();
        }

        assertThatThrownBy(() -> worker.complete(0, dead))
                .hasMessageContaining("must be on storage that every machine has");
        assertThat(out.resolve("runs")).isEmptyDirectory();
    }

    @Test
    void anotherCommandsResultsAreNotReplaced() throws IOException {
        Path report = shop.write("out/report.html", "of an image");

        assertThatThrownBy(() -> FolderLock.acquire(out, Duration.ZERO))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("is not from a survey");
        assertThatThrownBy(() -> FolderLock.acquire(report, Duration.ZERO))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("not a writable folder");
        assertThat(report).hasContent("of an image");
    }
}
