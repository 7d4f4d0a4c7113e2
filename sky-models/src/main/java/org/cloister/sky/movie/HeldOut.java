package org.cloister.sky.movie;

import java.util.BitSet;
import java.util.List;
import java.util.Random;
import org.cloister.api.InputException;
import org.cloister.api.data.Observation;
import org.cloister.api.data.Slot;
import org.cloister.api.mode.Misfit;
import org.cloister.api.mode.TrialModel;
import org.cloister.api.mode.TrialRound;
import org.cloister.api.plugin.VisibilityBuffer;

/** Data that trial movies are not shown, and are judged by. More freedom fits the rest better, but not these. */
final class HeldOut {
    /** A larger share would spoil the movie that is tested, and a smaller one the test. */
    private static final int ONE_IN = 6;

    /** The times are cut into about so many stretches. A movie cannot bridge one that is longer than its timescale. */
    private static final int STRETCHES = 48;

    /** Chance lowers a χ² by k² no more often than it gives k standard deviations, here five. */
    private static final double LEAST_GAIN = 25;

    /** Two fits of one model stop in different places, whose χ² differ by a few hundredths for each measurement. */
    private static final double LEAST_GAIN_EACH = 0.1;

    /** How well a model fits the data that it was shown, and predicts those that it was not. */
    record Score(Misfit fitted, Misfit predicted) {
        /** Above this reduced χ², a model lacks something. */
        private static final double POOR = 1.5;

        boolean fits() {
            return fitted.reduced() < POOR;
        }

        boolean isBetterThan(Score other) {
            return predicted.sumOfSquares() < other.predicted.sumOfSquares();
        }

        /** By more than chance explains, in units of the noise that this one leaves. */
        boolean isClearlyBetterThan(Score other) {
            double gain = other.predicted.sumOfSquares() - predicted.sumOfSquares();
            return gain / Math.max(1, predicted.reduced())
                    > Math.max(LEAST_GAIN, LEAST_GAIN_EACH * (double) predicted.count());
        }
    }

    private final Observation all;
    private final Observation shown;
    private final BitSet held = new BitSet();

    /** An epoch with too few times to spare any gives some of its baselines. */
    HeldOut(Observation all, Timeline times, long seed) {
        this.all = all;
        List<Timeline> epochs = times.epochs();
        int stretches = ONE_IN * Math.max(1, STRETCHES / ONE_IN / epochs.size());
        Random random = new Random(seed);
        for (Slot slot : all.samples().slots()) {
            Timeline epoch = epochs.get(times.epochOf(slot.mjd()));
            if (epoch.size() < ONE_IN) {
                for (int sample = slot.start(); sample < slot.end(); sample++) {
                    held.set(sample, random.nextInt(ONE_IN) == 0);
                }
            } else {
                long stretch = (long) epoch.nearest(slot.mjd()) * Math.min(stretches, epoch.size()) / epoch.size();
                held.set(slot.start(), slot.end(), stretch % ONE_IN == ONE_IN / 2);
            }
        }
        shown = all.withFlags(held::get);
    }

    Observation shown() {
        return shown;
    }

    /** What the held-out samples add to χ², which also counts their closures with samples that were shown. */
    Score score(TrialModel trial, TrialRound round) {
        VisibilityBuffer model = trial.model();
        Misfit fitted = trial.misfit(round, shown, model);
        Misfit whole = trial.misfit(round, all, model);
        if (whole.count() == fitted.count()) {
            throw new InputException("the data are too few to hold any out, so a change could not be told from noise");
        }
        return new Score(
                fitted, Misfit.of(whole.sumOfSquares() - fitted.sumOfSquares(), whole.count() - fitted.count()));
    }
}
