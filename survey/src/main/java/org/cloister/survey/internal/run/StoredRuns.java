package org.cloister.survey.internal.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.cloister.survey.internal.plan.FirstRelease;
import org.cloister.survey.internal.plan.Plan;
import org.cloister.survey.internal.plan.RunIds;
import org.cloister.survey.internal.plan.Runs;

/** A plan's runs as a folder has them. A run that another release finished stands, unless this one has finished it. */
public final class StoredRuns {
    private final Runs runs;
    private final Store store;
    private final List<RunIds> others;

    public StoredRuns(Runs runs, Store store) {
        this.runs = runs;
        this.store = store;
        others = Releases.in(store).entrySet().stream()
                .filter(release -> !release.getKey().equals(thisVersion()))
                .flatMap(release -> runs.idsOf(release.getKey(), release.getValue()).stream())
                .toList();
    }

    public Plan plan() {
        return runs.plan();
    }

    /** The name of the run's files. */
    public String id(int run) {
        return keptFrom(run).map(ids -> ids.of(run)).orElseGet(() -> runs.id(run));
    }

    /** The version of Cloister that did the run, or is to do it. */
    public String version(int run) {
        return keptFrom(run).map(RunIds::version).orElseGet(this::thisVersion);
    }

    public boolean isFinished(int run) {
        return store.isFinished(id(run));
    }

    /** A sentence for each other release whose runs are among the results. */
    public List<String> warningsOfKeptRuns() {
        return warningsOf(keptCounts());
    }

    /** Those warnings, and one if runs are to be done although 0.1.0 may have done them. */
    public List<String> warnings() {
        Map<String, Integer> kept = keptCounts();
        List<String> warnings = new ArrayList<>(warningsOf(kept));
        if (others.stream().anyMatch(ids -> ids.version().equals(FirstRelease.VERSION))
                && !kept.containsKey(FirstRelease.VERSION)
                && !IntStream.range(0, plan().runCount()).allMatch(this::isFinished)) {
            warnings.add("None of the runs that Cloister 0.1.0 left in " + store.root() + " is used: the data, settings"
                    + " or plugins differ, or its jars were not the usual ones. For the last, save the output of"
                    + " 'sha256sum lib/*.jar' in that installation as " + Releases.file(store, FirstRelease.VERSION)
                    + ", and start again.");
        }
        return warnings;
    }

    private List<String> warningsOf(Map<String, Integer> kept) {
        return kept.entrySet().stream()
                .map(release -> String.format(
                        Locale.ROOT,
                        "Cloister %s made %,d of the %,d runs, and its images may differ from those of %s. The column"
                                + " 'cloister' of %s tells which; give another -o to do them all again.",
                        release.getKey(),
                        release.getValue(),
                        plan().runCount(),
                        thisVersion(),
                        store.table().getFileName()))
                .toList();
    }

    private Map<String, Integer> keptCounts() {
        Map<String, Integer> counts = new TreeMap<>();
        for (int run = 0; run < plan().runCount(); run++) {
            keptFrom(run).ifPresent(ids -> counts.merge(ids.version(), 1, Integer::sum));
        }
        return counts;
    }

    private Optional<RunIds> keptFrom(int run) {
        if (others.isEmpty() || store.isFinished(runs.id(run))) {
            return Optional.empty();
        }
        return others.stream().filter(ids -> store.isFinished(ids.of(run))).findFirst();
    }

    private String thisVersion() {
        return plan().build().version();
    }
}
