package org.cloister.sky.movie;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.cloister.api.Image;
import org.cloister.api.InputException;
import org.cloister.api.data.Observation;
import org.cloister.api.data.Slot;
import org.cloister.api.mode.Misfit;
import org.cloister.api.mode.ResultTable;
import org.cloister.api.mode.TrialModel;
import org.cloister.api.mode.TrialRound;
import org.cloister.api.plugin.VisibilityBuffer;
import org.cloister.numerics.internal.Statistics;

/** A row for each frame: its time and flux, the data that are nearer to it than to any other, and their fit. */
final class FrameTable {
    /** A frame with less than this share of the measurements of a well covered one rests on the prior. */
    private static final double LEAST_SHARE = 0.2;

    private FrameTable() {}

    static ResultTable of(TrialMovie movie, Image[] frames) {
        TrialModel trial = movie.model();
        Timeline times = movie.design().frames();
        List<List<Slot>> slots = new ArrayList<>();
        times.stream().forEach(mjd -> slots.add(new ArrayList<>()));
        trial.observation()
                .samples()
                .slots()
                .forEach(slot -> slots.get(times.nearest(slot.mjd())).add(slot));
        VisibilityBuffer model = trial.model();
        List<Misfit> fits = slots.stream().map(own -> fitOf(trial, own, model)).toList();
        double[] counts = fits.stream().mapToDouble(fit -> (double) fit.count()).toArray();
        double[] covered = Arrays.stream(counts).filter(count -> count > 0).toArray();
        double least = covered.length == 0 ? 1 : LEAST_SHARE * Statistics.quantile(covered, 0.75);
        return ResultTable.EMPTY
                .withNumbers("mjd", times.stream().toArray())
                .withNumbers(
                        "flux", Arrays.stream(frames).mapToDouble(Image::fluxJy).toArray())
                .withNumbers("measurements", counts)
                .withNumbers("chi2", fits.stream().mapToDouble(Misfit::reduced).toArray())
                .withText(
                        "rests_on",
                        Arrays.stream(counts)
                                .mapToObj(count -> count < least ? "prior" : "data")
                                .toList());
    }

    private static Misfit fitOf(TrialModel trial, List<Slot> slots, VisibilityBuffer model) {
        int[] samples = slots.stream()
                .flatMapToInt(slot -> IntStream.range(slot.start(), slot.end()))
                .toArray();
        if (samples.length == 0) {
            return Misfit.of(0, 0);
        }
        VisibilityBuffer own = new VisibilityBuffer(samples.length);
        for (int i = 0; i < samples.length; i++) {
            own.add(i, model.real()[samples[i]], model.imaginary()[samples[i]]);
        }
        Observation data = trial.observation().select(sample -> Arrays.binarySearch(samples, sample) >= 0);
        try {
            return trial.misfit(TrialRound.of(1).with("added-noise", 0), data, own);
        } catch (InputException tooFewStations) {
            return Misfit.of(0, 0);
        }
    }
}
