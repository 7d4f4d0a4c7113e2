package org.cloister.sky.movie;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.cloister.api.data.Observation;
import org.cloister.api.data.Slot;

/** Distinct times in rising order, as modified Julian dates: those of data, or of frames. */
final class Timeline {
    static final double MINUTES_PER_DAY = 1440;

    /** A longer gap, in days, ends an epoch. An array that observes night after night rests for longer. */
    private static final double EPOCH_GAP = 0.3;

    /** Times within a twentieth of a second, as two bands of one integration may have, are one. */
    private static final double SAME_TIME = 0.05 / 86_400;

    /** A stretch of data that is shorter than this share of a step gets one frame, and not one at each end. */
    private static final double BRIEF = 0.4;

    /** Where a time falls: a share of the way from one of the times to the next. */
    record Place(int before, int after, double share) {}

    private final double[] mjds;
    private final int[] epochIndices;

    private Timeline(double[] mjds) {
        this.mjds = mjds;
        epochIndices = new int[mjds.length];
        for (int k = 1; k < mjds.length; k++) {
            epochIndices[k] = epochIndices[k - 1] + (mjds[k] - mjds[k - 1] > EPOCH_GAP ? 1 : 0);
        }
    }

    static Timeline of(DoubleStream times) {
        double[] sorted = times.sorted().toArray();
        int count = 0;
        for (double time : sorted) {
            if (count == 0 || time - sorted[count - 1] > SAME_TIME) {
                sorted[count++] = time;
            }
        }
        return new Timeline(Arrays.copyOf(sorted, count));
    }

    static Timeline of(Observation observation) {
        return of(observation.samples().slots().stream().mapToDouble(Slot::mjd));
    }

    int size() {
        return mjds.length;
    }

    double mjd(int index) {
        return mjds[index];
    }

    DoubleStream stream() {
        return Arrays.stream(mjds);
    }

    double spanDays() {
        return mjds[size() - 1] - mjds[0];
    }

    double middle() {
        return mjds[0] + spanDays() / 2;
    }

    /** The share of the span since its middle. */
    double phaseOf(double mjd) {
        return (mjd - middle()) / spanDays();
    }

    /** The ends hold beyond themselves. */
    Place placeOf(double mjd) {
        int found = Arrays.binarySearch(mjds, mjd);
        int before = Math.max(0, found >= 0 ? found : -found - 2);
        return mjd <= mjds[before] || before == size() - 1
                ? new Place(before, before, 0)
                : new Place(before, before + 1, (mjd - mjds[before]) / (mjds[before + 1] - mjds[before]));
    }

    int nearest(double mjd) {
        Place place = placeOf(mjd);
        return place.share() > 0.5 ? place.after() : place.before();
    }

    List<Timeline> epochs() {
        return split(EPOCH_GAP);
    }

    /** The index among {@link #epochs} of the one that is nearest to a time. */
    int epochOf(double mjd) {
        return epochIndices[nearest(mjd)];
    }

    /** Frames for data at these times: at most a step apart where there are data, and some in every epoch. */
    Timeline framesEvery(double stepDays) {
        return of(split(Math.min(stepDays, EPOCH_GAP)).stream().flatMapToDouble(stretch -> {
            double steps = Math.ceil(stretch.spanDays() / stepDays);
            if (stretch.spanDays() < BRIEF * stepDays) {
                return DoubleStream.of(stretch.middle());
            }
            return steps + 1 >= stretch.size() ? stretch.stream() : even(stretch.mjd(0), stretch.spanDays(), steps);
        }));
    }

    /** These times, with more in each gap within an epoch that is over twice a step. */
    Timeline filled(double stepDays) {
        DoubleStream added = IntStream.range(1, size()).boxed().flatMapToDouble(k -> {
            double gap = mjds[k] - mjds[k - 1];
            return gap > EPOCH_GAP
                    ? DoubleStream.empty()
                    : even(mjds[k - 1], gap, Math.max(1, Math.floor(gap / stepDays)));
        });
        return of(DoubleStream.concat(stream(), added));
    }

    /** So many times from the first to the last. */
    Timeline evenly(int count) {
        return of(even(mjds[0], spanDays(), count - 1));
    }

    /** The median time from one to the next; zero if there is only one. */
    double usualStepDays() {
        double[] steps = IntStream.range(1, size())
                .mapToDouble(k -> mjds[k] - mjds[k - 1])
                .sorted()
                .toArray();
        return steps.length == 0 ? 0 : steps[steps.length / 2];
    }

    private List<Timeline> split(double gapDays) {
        List<Timeline> stretches = new ArrayList<>();
        int start = 0;
        for (int end = 1; end <= size(); end++) {
            if (end == size() || mjds[end] - mjds[end - 1] > gapDays) {
                stretches.add(new Timeline(Arrays.copyOfRange(mjds, start, end)));
                start = end;
            }
        }
        return stretches;
    }

    private static DoubleStream even(double start, double length, double steps) {
        return IntStream.rangeClosed(0, (int) steps).mapToDouble(k -> start + length * k / steps);
    }
}
