package org.cloister.terms;

import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.cloister.api.InputException;
import org.cloister.api.closure.ClosureSet;
import org.cloister.api.data.Measurements;
import org.cloister.api.data.Samples;
import org.cloister.api.data.Visibilities;
import org.cloister.api.plugin.TermContext;

/** Says why data cannot give a term. */
final class Requirements {
    private Requirements() {}

    /** The rows of a table that a term can use. */
    static int[] rows(Measurements table, String measurement, IntPredicate usable) {
        int[] rows = IntStream.range(0, table.size()).filter(usable).toArray();
        if (rows.length == 0) {
            throw new InputException("no " + measurement + " is left after flags and the signal-to-noise cut");
        }
        return rows;
    }

    /** The samples that are not flagged. */
    static int[] unflagged(Visibilities data) {
        return rows(data, "visibility", sample -> !data.isFlagged(sample));
    }

    static ClosureSet notEmpty(ClosureSet closures, TermContext context) {
        if (closures.size() > 0) {
            return closures;
        }
        Samples samples = context.observation().samples();
        long most = samples.slots().stream()
                .mapToLong(slot -> IntStream.range(slot.start(), slot.end())
                        .flatMap(i -> IntStream.of(samples.firstStation(i), samples.secondStation(i)))
                        .distinct()
                        .count())
                .max()
                .orElse(0);
        String need = "closure " + (closures.legs() == 3 ? "phases" : "amplitudes") + " need " + closures.legs()
                + " stations";
        if (most < closures.legs()) {
            throw new InputException(need + " observing at once, and these data have at most " + most);
        }
        throw new InputException(need + " joined in a loop, and no loop is left once missing, weak and cut baselines"
                + (context.rules().keepsTrivialClosures() ? "" : " and trivial closures") + " are taken out");
    }
}
