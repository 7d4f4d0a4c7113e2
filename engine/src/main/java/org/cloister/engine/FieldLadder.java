package org.cloister.engine;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.cloister.api.Angle;
import org.cloister.api.data.Observation;
import org.cloister.numerics.internal.Statistics;

/**
 * Finds the field by making a quick image in fields that double in size. It takes the smallest that fits to the noise,
 * or about as well as any, and whose edge is dark. A field too wide for a quick image is tried on the short baselines
 * first.
 */
record FieldLadder(Fitter fitter, Schedule scout) {
    /** A quick image, and the level that it was made on. */
    record Rung(Level level, Angle priorFwhm, Candidate candidate) {
        Angle field() {
            return level.grid().fieldOfView();
        }
    }

    private static final double SMALLEST_RESOLUTIONS = 6;
    private static final int MOST_RUNGS_AT_ONCE = 4;

    /** The priors' widths over the field. The later ones are tried only while no quick image fits. */
    private static final List<Double> PRIOR_SHARES = List.of(0.3, 0.45, 0.2);

    private static final double POOR_FIT = 1.5;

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
        List<Rung> rungs = new ArrayList<>();
        for (int attempt = 0;
                attempt < PRIOR_SHARES.size()
                        && rungs.stream()
                                .allMatch(rung -> rung.candidate().fit().chiSquared() > POOR_FIT);
                attempt++) {
            int number = attempt;
            rungs.addAll(fitter.inParallel(
                    fields.size(), (each, i) -> rung(each, level.withField(fields.get(i)), data, number)));
        }
        TermFit best = rungs.stream()
                .map(rung -> rung.candidate().fit())
                .min(Comparator.comparingDouble(TermFit::chiSquared))
                .orElseThrow();
        Rung chosen = rungs.stream()
                .filter(rung -> rung.candidate().fit().isAsGoodAs(best)
                        || rung.candidate().fit().chiSquared() <= 1)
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
        return rung(fitter, level, new Dataset(level.observation(), fitter.recipe()), 0);
    }

    private Rung rung(Fitter each, Level level, Dataset data, int attempt) {
        Angle fwhm = each.recipe()
                .find(Settings.PRIOR_FWHM)
                .orElse(level.grid().fieldOfView().times(PRIOR_SHARES.get(attempt)));
        return new Rung(
                level,
                fwhm,
                each.fit(data, each.prior(level, fwhm, 0), each.recipe().get(Settings.SEED) + attempt, scout, 0));
    }
}
