package org.cloister.survey.internal.results;

import java.io.File;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.cloister.api.internal.CsvWriter;
import org.cloister.survey.internal.plan.Axis;
import org.cloister.survey.internal.plan.Plan;
import org.cloister.survey.internal.run.Measure;
import org.cloister.survey.internal.run.Outcome;
import org.cloister.survey.internal.run.Store;
import org.cloister.survey.internal.run.StoredRuns;

/** {@code runs.csv}: a row for each run, written one at a time. */
record RunTable(StoredRuns runs, Scores scores, TopSet top) {
    private static final Pattern NUMBER = Pattern.compile("-?(0|[1-9]\\d*)(\\.\\d+)?");

    void write(Store store) {
        List<String> numbers =
                new ArrayList<>(Stream.of(Measure.values()).map(Measure::column).toList());
        numbers.addAll(1, scores.termColumns());
        numbers.addAll(scores.parameterColumns());
        List<String> header = new ArrayList<>(List.of("run", "observation"));
        runs.plan().combinations().axes().forEach(axis -> header.add(axis.key()));
        header.add("top");
        header.addAll(numbers);
        header.addAll(List.of("verdict_level", "cloister", "image", "warnings", "verdict", "error"));
        store.write(store.table(), output -> {
            CsvWriter table = new CsvWriter(output).row(header);
            for (int run = 0; run < runs.plan().runCount(); run++) {
                table.row(row(run, numbers, store));
            }
            table.flush();
        });
    }

    private List<Object> row(int run, List<String> numbers, Store store) {
        Plan plan = runs.plan();
        String id = runs.id(run);
        Outcome outcome = Results.outcome(store, id);
        List<Object> cells = new ArrayList<>(List.of(id, plan.sourceOf(run).name()));
        for (Axis.Level level : plan.combinations().levels(plan.combinationOf(run))) {
            cells.add(NUMBER.matcher(level.label()).matches() ? new BigDecimal(level.label()) : level.label());
        }
        cells.add(!outcome.failed() && top.contains(plan.combinationOf(run)));
        numbers.forEach(column -> cells.add(plain(outcome.value(column))));
        cells.add(outcome.failed() ? "" : outcome.tone().label());
        cells.add(runs.version(run));
        cells.add(
                outcome.failed()
                        ? ""
                        : store.root().relativize(store.image(id)).toString().replace(File.separatorChar, '/'));
        cells.add(outcome.warnings());
        cells.add(outcome.verdict());
        cells.add(outcome.error());
        return cells;
    }

    /** Counts are written without a decimal point. */
    private static Object plain(double value) {
        if (value == Math.rint(value) && Math.abs(value) < Integer.MAX_VALUE) {
            return (int) value;
        }
        return value;
    }
}
