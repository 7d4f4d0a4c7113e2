package org.cloister.evaluation.simulation;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cloister.api.Image;
import org.cloister.api.InputException;
import org.cloister.api.data.Observation;
import org.cloister.api.data.Slot;
import org.cloister.api.plugin.VisibilityBuffer;
import org.cloister.engine.Imager;

/** A sky that changes: frames, which are blended linearly in time. The first and the last hold beyond their times. */
public final class Movie {
    /** Data may lie so many days beyond the frames and still be of their night. */
    private static final double SAME_NIGHT = 0.5;

    private final List<Image> frames;
    private final double[] mjds;

    private Movie(List<Image> frames) {
        this.frames = List.copyOf(frames);
        mjds = frames.stream()
                .mapToDouble(frame -> frame.header().mjd().orElse(Double.NaN))
                .toArray();
    }

    /**
     * A movie of frames whose headers give their times.
     *
     * @throws InputException unless there are frames, each has flux, and their times rise
     */
    public static Movie of(List<Image> frames) {
        Movie movie = new Movie(frames);
        if (frames.isEmpty()
                || Double.isNaN(movie.mjds[0])
                || !IntStream.range(1, frames.size()).allMatch(k -> movie.mjds[k] > movie.mjds[k - 1])) {
            throw new InputException("a movie needs frames, each with an MJD that is later than the one before");
        }
        frames.forEach(Simulator::requireFlux);
        return movie;
    }

    public List<Image> frames() {
        return frames;
    }

    /** What may surprise the user, in words: that some of the data lie beyond the frames. */
    public Optional<String> note(Observation data) {
        List<Slot> slots = data.samples().slots();
        long beyond = slots.stream().filter(slot -> isBeyond(slot.mjd(), 1e-6)).count();
        return beyond == 0
                ? Optional.empty()
                : Optional.of("%d of the %d times lie before or after the movie, and see its first or last frame"
                        .formatted(beyond, slots.size()));
    }

    VisibilityBuffer visibilities(Observation data, Imager imager) {
        List<Slot> slots = data.samples().slots();
        if (slots.stream().allMatch(slot -> isBeyond(slot.mjd(), SAME_NIGHT))) {
            throw new InputException("the movie runs from MJD %s to %s, and no data lie near those times"
                    .formatted((float) mjds[0], (float) mjds[mjds.length - 1]));
        }
        double[] places = new double[data.samples().size()];
        slots.forEach(slot -> Arrays.fill(places, slot.start(), slot.end(), placeOf(slot.mjd())));
        VisibilityBuffer sum = new VisibilityBuffer(places.length);
        for (int k = 0; k < mjds.length; k++) {
            int frame = k;
            int[] seeing = IntStream.range(0, places.length)
                    .filter(sample -> Math.abs(places[sample] - frame) < 1)
                    .toArray();
            if (seeing.length > 0) {
                VisibilityBuffer own = imager.predict(
                        data.select(sample -> Math.abs(places[sample] - frame) < 1), frames.get(k), "auto");
                for (int i = 0; i < seeing.length; i++) {
                    double share = 1 - Math.abs(places[seeing[i]] - k);
                    sum.add(seeing[i], share * own.real()[i], share * own.imaginary()[i]);
                }
            }
        }
        return sum;
    }

    private boolean isBeyond(double mjd, double days) {
        return mjd < mjds[0] - days || mjd > mjds[mjds.length - 1] + days;
    }

    /** A frame's index, and the share of the way to the next. */
    private double placeOf(double mjd) {
        int found = Arrays.binarySearch(mjds, mjd);
        int before = found >= 0 ? found : -found - 2;
        return before < 0 || before == mjds.length - 1
                ? Math.max(0, before)
                : before + (mjd - mjds[before]) / (mjds[before + 1] - mjds[before]);
    }
}
