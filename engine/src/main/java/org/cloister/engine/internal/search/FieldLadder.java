package org.cloister.engine.internal.search;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.cloister.api.Angle;
import org.cloister.api.data.Observation;
import org.cloister.api.internal.FitQuality;
import org.cloister.engine.internal.objective.ChiSquared;
import org.cloister.engine.internal.objective.Dataset;
import org.cloister.engine.internal.recipe.Schedule;
import org.cloister.engine.internal.recipe.Settings;

/**
 * Finds the field by making a rough image in fields that double in size. It takes the smallest that fits to the noise,
 * or about as well as any, and whose edge is dark. A field too wide for a rough image is tried on the short baselines
 * first.
 */
public record FieldLadder(Fitter fitter, Schedule scout) {
    /** A rough image, and the grid and data that it was made on. */
    public record Rung(GriddedData gridded, Angle priorFwhm, Candidate candidate) {
        public Angle field() {
            return gridded.grid().fieldOfView();
        }
    }

    /** These span 48 resolutions down to 6, which is all that one selection of baselines can serve. */
    private static final int MOST_RUNGS_AT_ONCE = 4;

    /** The priors' widths over the field. The later ones are tried only while no rough image fits. */
    private static final List<Double> PRIOR_SHARES = List.of(0.3, 0.45, 0.2);

    /** Fields are compared with limits that they were computed from, so rounding must not decide. */
    private static final double SLACK = 0.01;

    public Rung climb(Observation observation, Angle widest) {
        GriddedData gridded = GriddedData.coarse(widest, observation);
        double resolution = observation.resolution().radians();
        double smallest = (1 - SLACK) * FieldSizes.LEAST_RESOLUTIONS * resolution;
        List<Angle> fields = Stream.iterate(widest, field -> field.radians() >= smallest, field -> field.times(0.5))
                .limit(MOST_RUNGS_AT_ONCE)
                .toList();
        Dataset data = new Dataset(gridded.observation(), fitter.plan());
        List<Rung> rungs = new ArrayList<>();
        for (int attempt = 0; attempt < PRIOR_SHARES.size() && noneFits(rungs); attempt++) {
            int number = attempt;
            rungs.addAll(fitter.inParallel(
                    fields.size(), (each, i) -> rung(each, gridded.withField(fields.get(i)), data, number)));
        }
        Rung chosen = smallestThatFits(rungs);
        boolean sawEveryBaseline = widest.radians() <= (1 + SLACK) * GriddedData.MOST_COARSE_RESOLUTIONS * resolution;
        return sawEveryBaseline || chosen.field().radians() > (1 - SLACK) * widest.radians()
                ? chosen
                : climb(observation, chosen.field());
    }

    /** The one rung of a field that is given. */
    public Rung at(Observation observation, Angle field) {
        GriddedData gridded = GriddedData.coarse(field, observation);
        return rung(fitter, gridded, new Dataset(gridded.observation(), fitter.plan()), 0);
    }

    private static boolean noneFits(List<Rung> rungs) {
        return rungs.stream().allMatch(rung -> rung.candidate().fit().reduced() > FitQuality.WORTH_ANOTHER_TRY);
    }

    private static Rung smallestThatFits(List<Rung> rungs) {
        ChiSquared best = rungs.stream()
                .map(rung -> rung.candidate().fit())
                .min(Comparator.comparingDouble(ChiSquared::reduced))
                .orElseThrow();
        return rungs.stream()
                .filter(rung -> rung.candidate().fit().isAsGoodAs(best)
                        || rung.candidate().fit().reduced() <= 1)
                .min(Comparator.comparing((Rung rung) ->
                                Footprint.reachesEdge(rung.candidate().sky()))
                        .thenComparingDouble(rung -> rung.field().radians()))
                .orElseThrow();
    }

    private Rung rung(Fitter each, GriddedData gridded, Dataset data, int attempt) {
        Angle fwhm = each.plan()
                .find(Settings.PRIOR_FWHM)
                .orElse(gridded.grid().fieldOfView().times(PRIOR_SHARES.get(attempt)));
        long seed = each.plan().get(Settings.SEED) + attempt;
        return new Rung(gridded, fwhm, each.fit(data, each.prior(gridded, fwhm, 1, 0), seed, scout, sky -> sky));
    }
}
