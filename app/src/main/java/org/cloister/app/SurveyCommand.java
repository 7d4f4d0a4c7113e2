package org.cloister.app;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import org.cloister.engine.Imager;
import org.cloister.report.Provenance;
import org.cloister.report.internal.pages.SurveyPage;
import org.cloister.survey.internal.Survey;
import org.cloister.survey.internal.plan.Program;
import org.cloister.survey.internal.results.Results;
import org.cloister.survey.internal.run.Backend;
import org.cloister.survey.internal.run.FolderLock;
import org.cloister.survey.internal.run.Store;
import org.cloister.survey.internal.run.Threads;
import org.cloister.survey.internal.spark.Spark;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "survey",
        description =
                "Image many observations under many settings, on this machine or on Spark. Run it again to resume.",
        sortOptions = false)
final class SurveyCommand implements Callable<Integer> {
    /** A driver that has just been killed may take a moment to let go of its folder. */
    private static final Duration LOCK_PATIENCE = Duration.ofSeconds(3);

    /** As long as a user will wait for an estimate. */
    private static final Duration TRIAL_TIME = Duration.ofSeconds(5);

    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "SURVEY.toml", description = "The observations, the recipe and the settings to vary.")
    private Path file;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "DIR",
            description = "The folder for the results. Default: out.")
    private Path folder = Path.of("out");

    @Option(names = "--dry-run", description = "Count the runs, estimate their time, and write nothing.")
    private boolean dryRun;

    @Option(
            names = "--master",
            paramLabel = "URL",
            description = "Run on Apache Spark, found by SPARK_HOME: spark://HOST:PORT, yarn, k8s://URL or local[N].")
    private @Nullable String master;

    @Mixin
    private ImagerOptions imagerOptions;

    @Option(names = "--json", description = "Print the summary as JSON, and nothing else.")
    private boolean json;

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (master != null && !dryRun) {
            if (!Spark.isHere()) {
                return SparkMain.submit(
                        master, spec.root().commandLine().getParseResult().originalArgs());
            }
            // Spark takes its settings from the system's properties.
            System.setProperty("spark.master", master);
        }
        Provenance provenance = Invocation.start(spec, List.of(file));
        Imager imager = imagerOptions.imager();
        Survey survey = Survey.read(file, imager);
        SurveySummary summary = new SurveySummary(spec.commandLine(), json);
        survey.warnings(Store.forReading(folder))
                .forEach(warning -> spec.commandLine().getErr().println("warning: " + warning));
        if (dryRun) {
            int[] left = survey.unfinished(Store.forReading(folder));
            int cores = Math.min(imagerOptions.threads(), Runtime.getRuntime().availableProcessors());
            summary.foretell(survey.plan(), left.length, survey.estimate(left, TRIAL_TIME), cores);
            return 0;
        }
        try (FolderLock lock = FolderLock.acquire(folder, LOCK_PATIENCE)) {
            Store store = lock.store();
            int[] left = survey.unfinished(store);
            Results results = carryOut(survey, left, store, imager);
            store.write(store.report(), SurveyPage.of(SurveyOutlines.of(results, file), provenance)::writeTo);
            summary.tell(results, left.length, store, provenance.seconds());
            return results.failed() == 0 ? 0 : Main.FAILED;
        }
    }

    private Results carryOut(Survey survey, int[] left, Store store, Imager imager) {
        try (Backend backend = Spark.isHere()
                ? Spark.backend(Program.running(imager.plugins()), survey.plan(), store)
                : new Threads(survey.plan(), store, imager, imagerOptions.threads())) {
            if (left.length > 0) {
                try (SurveyProgress progress =
                        new SurveyProgress(left.length, spec.commandLine().getErr())) {
                    backend.complete(left, progress);
                }
            }
            return survey.gather(store, backend);
        }
    }
}
