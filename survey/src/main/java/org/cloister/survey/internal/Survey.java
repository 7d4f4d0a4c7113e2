package org.cloister.survey.internal;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.cloister.engine.Imager;
import org.cloister.survey.internal.plan.Plan;
import org.cloister.survey.internal.plan.Runs;
import org.cloister.survey.internal.plan.SurveyFile;
import org.cloister.survey.internal.results.Results;
import org.cloister.survey.internal.run.Backend;
import org.cloister.survey.internal.run.Forecast;
import org.cloister.survey.internal.run.Store;
import org.cloister.survey.internal.run.StoredRuns;
import org.cloister.survey.internal.run.Worker;

/** A survey that has been read and checked, and can be tried out or run. */
public final class Survey {
    private final SurveyFile file;
    private final Imager imager;
    private final Runs runs;

    private Survey(SurveyFile file, Imager imager) {
        this.file = file;
        this.imager = imager;
        this.runs = new Runs(file.plan(), imager);
    }

    /**
     * Reads a survey's file, and takes the checksums of its inputs.
     *
     * @throws InputException if anything in it is wrong
     */
    public static Survey read(Path file, Imager imager) {
        return new Survey(SurveyFile.read(file, imager), imager);
    }

    public Plan plan() {
        return file.plan();
    }

    /** The runs that have no image in the store yet, from this release or another. */
    public int[] unfinished(Store store) {
        IntStream all = IntStream.range(0, plan().runCount());
        StoredRuns stored = new StoredRuns(runs, store);
        return (Files.exists(store.root()) ? all.filter(run -> !stored.isFinished(run)) : all).toArray();
    }

    /** What to know, before resuming, of the runs that other releases left in the store. */
    public List<String> warnings(Store store) {
        return new StoredRuns(runs, store).warnings();
    }

    /** Spends about the given time on some of the runs, to learn how long they take. */
    public Forecast estimate(int[] among, Duration time) {
        return Forecast.of(new Worker(plan(), imager, Path::of), among, time);
    }

    /** Writes the table and the top set from what the store holds. */
    public Results gather(Store store, Backend backend) {
        return Results.write(new StoredRuns(runs, store), file.thresholds(), store, backend);
    }
}
