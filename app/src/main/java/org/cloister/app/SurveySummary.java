package org.cloister.app;

import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.Map;
import org.cloister.evaluation.internal.Verdict;
import org.cloister.report.internal.Json;
import org.cloister.report.internal.Words;
import org.cloister.survey.internal.plan.Plan;
import org.cloister.survey.internal.results.Results;
import org.cloister.survey.internal.run.Forecast;
import org.cloister.survey.internal.run.Store;
import picocli.CommandLine;

/** What a survey, or a dry run of one, prints at its end. */
record SurveySummary(CommandLine terminal, boolean json) {
    /** The JSON's version. Keys may be added without changing it. */
    private static final int VERSION = 1;

    /** Enough to see what kind of thing went wrong; the table has each error. */
    private static final int MOST_ERRORS = 3;

    /** Such as "8 runs: 2 observations x 4 combinations of settings". */
    static String size(Plan plan) {
        return Words.counted(plan.runCount(), "run") + ": "
                + Words.counted(plan.sources().size(), "observation") + " x "
                + Words.counted(plan.combinations().count(), "combination") + " of settings";
    }

    void foretell(Plan plan, int left, Forecast estimate, int cores) {
        estimate.errors().stream()
                .limit(MOST_ERRORS)
                .forEach(error -> terminal.getErr().println("warning: a trial run failed: " + error));
        double seconds = left == 0 ? 0 : estimate.seconds(left, cores);
        PrintWriter out = terminal.getOut();
        if (json) {
            Map<String, Object> values = counts(plan, left);
            values.putAll(Json.object(
                    "seconds_per_run", estimate.secondsPerRun(), "cores", cores, "estimated_seconds", seconds));
            out.println(Json.of(values));
            return;
        }
        out.println(size(plan));
        if (left < plan.runCount()) {
            out.println(Words.count(plan.runCount() - left) + " finished already, " + Words.count(left) + " to do");
        }
        if (seconds > 0) {
            out.println("Estimated time: " + duration(seconds) + " on " + Words.counted(cores, "core") + ", at "
                    + duration(estimate.secondsPerRun()) + " a run (from " + Words.counted(estimate.trials(), "trial")
                    + ")");
        }
    }

    void tell(Results results, int tried, Store store, double seconds) {
        Plan plan = results.plan();
        PrintWriter out = terminal.getOut();
        if (json) {
            Map<String, Object> values = counts(plan, tried);
            values.putAll(Json.object(
                    "failed",
                    results.failed(),
                    "top_set",
                    results.top().size(),
                    "verdicts",
                    byLabel(results.verdicts().all()),
                    "top_set_verdicts",
                    byLabel(results.verdicts().inTop()),
                    "seconds",
                    Math.rint(100 * seconds) / 100));
            out.println(Json.of(values));
        } else {
            out.println(size(plan));
            out.println(Words.count(tried - results.failed()) + " done now, " + Words.count(plan.runCount() - tried)
                    + " finished before, " + Words.count(results.failed()) + " failed");
            out.println("Top set: " + Words.count(results.top().size()) + " of "
                    + Words.counted(plan.combinations().count(), "combination"));
            results.top()
                    .passing()
                    .forEach((threshold, count) -> out.println("  " + Words.count(count) + " with " + threshold));
            if (!results.verdicts().all().isEmpty()) {
                out.println("Verdicts: " + Words.tally(results.verdicts().all())
                        + (results.top().size() == 0
                                ? ""
                                : "; in the top set, "
                                        + Words.tally(results.verdicts().inTop())));
            }
            out.println("Wrote " + store.table() + " and " + store.report() + " in " + duration(seconds));
        }
        if (results.failed() > 0) {
            PrintWriter err = terminal.getErr();
            err.println("cloister: " + Words.count(results.failed()) + " of " + Words.counted(plan.runCount(), "run")
                    + " failed; " + store.table() + " has each error");
            results.errors().entrySet().stream()
                    .limit(MOST_ERRORS)
                    .forEach(error ->
                            err.println("  " + Words.counted(error.getValue(), "run") + ": " + error.getKey()));
        }
    }

    private static Map<String, Object> byLabel(Map<Verdict.Tone, Integer> counts) {
        Map<String, Object> values = new LinkedHashMap<>();
        for (Verdict.Tone tone : Verdict.Tone.values()) {
            values.put(tone.label(), counts.getOrDefault(tone, 0));
        }
        return values;
    }

    private static Map<String, Object> counts(Plan plan, int left) {
        return Json.object(
                "version", VERSION,
                "runs", plan.runCount(),
                "observations", plan.sources().size(),
                "combinations", plan.combinations().count(),
                "finished_before", plan.runCount() - left);
    }

    private static String duration(double seconds) {
        if (seconds < 100) {
            return Words.number(seconds) + " s";
        }
        return seconds < 6000 ? Words.number(seconds / 60) + " min" : Words.number(seconds / 3600) + " h";
    }
}
