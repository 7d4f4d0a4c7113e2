package org.cloister.formats.internal;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import org.cloister.api.Target;
import org.cloister.api.data.Feeds;
import org.cloister.api.data.FieldRotation;
import org.cloister.api.data.Station;
import org.jspecify.annotations.Nullable;

/**
 * Decides how two parallel hands make Stokes I, as {@link HandAlignment} does. Where all four hands are kept, a cell
 * should be one sample and not two, so it also tries whether they differ by field rotation, and else takes the first.
 */
public final class ParallelHands {
    private static final int SIZE_WITH_FOUR_HANDS = 3;

    /** A cell that has only the second hand stays a sample, for its four hands, but counts for nothing in Stokes I. */
    private static final double NEXT_TO_NO_WEIGHT = 1e-12;

    private final HandAlignment steady = new HandAlignment();
    private final HandAlignment rotating = new HandAlignment();
    private final IntFunction<Station> stations;
    private final @Nullable FieldRotation rotation;
    private final Map<Integer, Double> anglesNow = new HashMap<>();
    private double mjd;
    private boolean isDecided;
    private boolean followsRotation;
    private boolean takesOnlyFirst;

    /** What field rotation adds to the first hand's phase, less the second's, on the baseline last set. */
    private double rotationRadians;

    private int first;
    private int second;

    public ParallelHands(Target target, IntFunction<Station> stations, boolean keepsFourHands) {
        this.stations = stations;
        rotation = keepsFourHands ? FieldRotation.of(target) : null;
    }

    /** Sets the time and the baseline of the cells that follow. */
    public void locate(double time, int firstStation, int secondStation) {
        first = firstStation;
        second = secondStation;
        if (rotation != null && (followsRotation || !isDecided)) {
            if (time != mjd) {
                anglesNow.clear();
                mjd = time;
            }
            rotationRadians = 2 * (angleOf(second, rotation) - angleOf(first, rotation));
        }
    }

    /** Adds a cell in which both hands are sound. Each is its real part, imaginary part and weight. */
    public void compare(int window, double[] one, double[] other) {
        steady.add(window, first, second, one, other);
        if (rotation != null) {
            double[] turned = other.clone();
            HandAlignment.turn(turned, rotationRadians);
            rotating.add(window, first, second, one, turned);
        }
    }

    /** Decides what to do, and says so unless the hands can be averaged as they are. */
    public Optional<String> decide(String one, String other) {
        IntFunction<String> names = station -> stations.apply(station).name();
        Optional<String> verdict = steady.decide(one, other, names);
        isDecided = true;
        rotationRadians = 0;
        if (rotation == null) {
            return verdict;
        }
        rotating.decide(one, other, names);
        followsRotation = !rotating.keepsApart() && (steady.keepsApart() || rotating.agreesBetterThan(steady));
        if (followsRotation) {
            return Optional.of(("%s and %s differ as they do when field rotation is not corrected, so for Stokes I %2$s"
                            + " was turned to %1$s; the four hands are as the file has them")
                    .formatted(one, other));
        }
        if (steady.keepsApart()) {
            takesOnlyFirst = true;
            return Optional.of(("%s and %s differ by station phases that change, and not as the mounts would have it,"
                            + " so Stokes I is %1$s alone; the four hands are as the file has them")
                    .formatted(one, other));
        }
        return verdict.map(
                remark -> remark.replace("--hand reads only one", "the four hands are as the file has them"));
    }

    /** Whether each hand must be a sample of Stokes I, in a band of its own. */
    public boolean keepsApart() {
        return rotation == null && steady.keepsApart();
    }

    /** What to multiply the second hand's weight by, in the mean that is Stokes I. */
    public double shareOfSecond() {
        return takesOnlyFirst ? NEXT_TO_NO_WEIGHT : 1;
    }

    /** The memory that a cell takes, in samples of Stokes I. A file's parts are so many times shorter. */
    public int sizeOfCell() {
        return rotation != null ? SIZE_WITH_FOUR_HANDS : keepsApart() ? 2 : 1;
    }

    /** The angle that turns the second hand to the first, on the baseline last set. */
    public double radians(int window) {
        return followsRotation
                ? rotationRadians + rotating.radians(window, first, second)
                : steady.radians(window, first, second);
    }

    /** Makes a cell of the second hand, as its real part, imaginary part and weight, ready for the mean. */
    public void align(int window, double[] cell) {
        double radians = radians(window);
        if (radians != 0) {
            HandAlignment.turn(cell, radians);
        }
        cell[2] *= shareOfSecond();
    }

    /** Turning linear feeds changes no phase. */
    private double angleOf(int number, FieldRotation sky) {
        return anglesNow.computeIfAbsent(number, key -> {
            Station station = stations.apply(key);
            return station.feeds() == Feeds.CIRCULAR && sky.whyUnknown(station).isEmpty()
                    ? sky.radians(station, mjd)
                    : 0;
        });
    }
}
