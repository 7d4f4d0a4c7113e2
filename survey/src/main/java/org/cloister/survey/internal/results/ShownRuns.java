package org.cloister.survey.internal.results;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.cloister.survey.internal.run.Measure;

/** Chooses the runs whose images a page has room for. */
final class ShownRuns {
    /** A dozen rows of a gallery, in under a megabyte. */
    private static final int MOST = 96;

    private ShownRuns() {}

    /** An equal share for each observation: its best fit, and others evenly spaced in rank down to its worst. */
    static List<Integer> of(Scores scores) {
        int sources = scores.plan().sources().size();
        List<Integer> shown = new ArrayList<>();
        for (int source = 0; source < sources && shown.size() < MOST; source++) {
            List<Integer> ranked = scores.finishedRuns(source)
                    .boxed()
                    .sorted(Comparator.comparingDouble(run -> scores.of(Measure.CHI2, run)))
                    .toList();
            int count = Math.min(ranked.size(), Math.max(1, MOST / sources));
            for (long k = 0; k < count; k++) {
                shown.add(ranked.get((int) (k * (ranked.size() - 1) / Math.max(1, count - 1))));
            }
        }
        return shown;
    }
}
