package org.cloister.engine.internal.verdict;

import java.util.List;
import org.cloister.api.Angle;
import org.cloister.engine.internal.run.FoundPart;
import org.cloister.engine.internal.run.Journal;

/** Wide emission that only a few short baselines see can be fitted by several weak spots, nearly anywhere. */
final class StandIns {
    /** A source may well have one or two weak knots far out. */
    private static final int FEWEST = 3;

    /** About twice what a distant part needs to be found at all. */
    private static final double WEAK_SIGMAS = 15;

    private StandIns() {}

    static void warn(List<FoundPart> parts, Angle field, Journal journal) {
        long count = count(parts, field);
        if (count >= FEWEST) {
            journal.warn(
                    "the distant parts may not be real: %d weak ones lie far outside the image, as they do when they "
                            + "stand in for wide emission that only the shortest baselines see. Try another seed",
                    count);
        }
    }

    /** The weak parts that lie more than the image's whole width from the phase centre. */
    private static long count(List<FoundPart> parts, Angle field) {
        return parts.stream()
                .filter(part -> part.significance() < WEAK_SIGMAS)
                .filter(part -> Math.hypot(part.east().radians(), part.north().radians()) > field.radians())
                .count();
    }
}
