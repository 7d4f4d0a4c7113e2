package org.cloister.engine.internal.search;

import java.util.Arrays;
import java.util.BitSet;
import org.cloister.api.InputException;
import org.cloister.api.data.Observation;
import org.cloister.api.data.Slot;
import org.cloister.api.plugin.VisibilityBuffer;
import org.cloister.engine.internal.objective.Dataset;
import org.cloister.engine.internal.recipe.Round;

/**
 * Data split for cross-validation. Whole stretches of time are held out, in every band, so that a model has to bridge a
 * gap in the tracks to predict them.
 */
public record Holdout(Dataset training, Dataset test) {

    /** Four stretches are then held out, spread over the tracks. */
    private static final int STRETCHES = 28;

    /** A larger share would spoil the image that is tested, and a smaller one the test. */
    private static final int ONE_IN = 7;

    /** With too few times to spare any, both parts are the whole. */
    public static Holdout of(Observation observation, Fitter fitter, Round round) {
        double[] times = observation.samples().slots().stream()
                .mapToDouble(Slot::mjd)
                .sorted()
                .distinct()
                .toArray();
        BitSet held = new BitSet();
        for (Slot slot : observation.samples().slots()) {
            if ((long) Arrays.binarySearch(times, slot.mjd())
                            * Math.min(STRETCHES, times.length)
                            / times.length
                            % ONE_IN
                    == ONE_IN / 2) {
                held.set(slot.start(), slot.end());
            }
        }
        if (times.length >= ONE_IN) {
            Holdout split = new Holdout(
                    new Dataset(observation.withFlags(held::get), fitter.plan()),
                    new Dataset(observation.withFlags(i -> !held.get(i)), fitter.plan()));
            if (canGive(split.training, fitter, round) && canGive(split.test, fitter, round)) {
                return split;
            }
        }
        Dataset whole = new Dataset(observation, fitter.plan());
        return new Holdout(whole, whole);
    }

    public boolean holdsAnyOut() {
        return !training.equals(test);
    }

    private static boolean canGive(Dataset data, Fitter fitter, Round round) {
        VisibilityBuffer point =
                new VisibilityBuffer(data.observation().samples().size());
        Arrays.fill(point.real(), 1);
        try {
            return fitter.test(data, round, point).count() > 0;
        } catch (InputException e) {
            return false;
        }
    }
}
