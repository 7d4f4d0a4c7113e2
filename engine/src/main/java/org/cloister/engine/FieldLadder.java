package org.cloister.engine;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.cloister.api.Angle;
import org.cloister.api.data.Observation;
import org.cloister.numerics.internal.Statistics;

/**
 * Finds the field by making a quick image in fields that double in size. It takes the smallest that fits about as well
 * as any, and whose edge is dark. A field too wide for a quick image is tried on the short baselines first.
 */
record FieldLadder(Fitter fitter, Schedule scout) {
    /** A quick image, and the level that it was made on. */
    record Rung(Level level, Candidate candidate) {
        Angle field() {
            return level.grid().fieldOfView();
        }
    }

    private static final double SMALLEST_RESOLUTIONS = 6;
    private static final int MOST_RUNGS_AT_ONCE = 4;
    private static final double PRIOR_SHARE_OF_FIELD = 0.3;

    /** The widest field holds about two fringes of the baseline that this share of the others is longer than. */
    private static final double SHORT_SHARE = 0.02;

    private static final double MOST_FRINGES = 3;

    /** A quick image of the widest field must still have this share of the data. */
    private static final double LEAST_SHARE = 0.15;

    /** The widest field worth trying. */
    static Angle widest(Observation observation) {
        double[] lengths = Defaults.lengthsBetweenSites(observation);
        double limit = Math.min(
                MOST_FRINGES / Statistics.quantile(lengths, SHORT_SHARE),
                Level.MOST_COARSE_RESOLUTIONS / Statistics.quantile(lengths, LEAST_SHARE));
        Angle field = observation.resolution().times(2 * SMALLEST_RESOLUTIONS);
        for (int doubling = 0; doubling < 10 && 2 * field.radians() <= limit; doubling++) {
            field = field.times(2);
        }
        return field;
    }

    Rung climb(Observation observation, Angle widest) {
        Level level = Level.coarse(widest, observation);
        double smallest = 0.99 * SMALLEST_RESOLUTIONS * observation.resolution().radians();
        List<Angle> fields = Stream.iterate(widest, field -> field.radians() >= smallest, field -> field.times(0.5))
                .limit(MOST_RUNGS_AT_ONCE)
                .toList();
        Dataset data = new Dataset(level.observation(), fitter.recipe());
        List<Rung> rungs =
                fitter.inParallel(fields.size(), (each, i) -> rung(each, level.withField(fields.get(i)), data));
        TermFit best = rungs.stream()
                .map(rung -> rung.candidate().fit())
                .min(Comparator.comparingDouble(TermFit::chiSquared))
                .orElseThrow();
        Rung chosen = rungs.stream()
                .filter(rung -> rung.candidate().fit().isAsGoodAs(best))
                .min(Comparator.comparing((Rung rung) ->
                                Footprint.reachesEdge(rung.candidate().image()))
                        .thenComparingDouble(rung -> rung.field().radians()))
                .orElseThrow();
        boolean sawEveryBaseline = widest.radians()
                <= 1.01
                        * Level.MOST_COARSE_RESOLUTIONS
                        * observation.resolution().radians();
        return sawEveryBaseline || chosen.field().radians() > 0.9 * widest.radians()
                ? chosen
                : climb(observation, chosen.field());
    }

    /** The one rung of a field that is given. */
    Rung at(Observation observation, Angle field) {
        Level level = Level.coarse(field, observation);
        return rung(fitter, level, new Dataset(level.observation(), fitter.recipe()));
    }

    private Rung rung(Fitter each, Level level, Dataset data) {
        Angle fwhm = each.recipe()
                .find(Settings.PRIOR_FWHM)
                .orElse(level.grid().fieldOfView().times(PRIOR_SHARE_OF_FIELD));
        return new Rung(
                level, each.fit(data, each.prior(level, fwhm, 0), each.recipe().get(Settings.SEED), scout, 0));
    }
}
