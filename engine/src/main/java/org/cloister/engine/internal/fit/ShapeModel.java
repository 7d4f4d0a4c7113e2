package org.cloister.engine.internal.fit;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cloister.api.InputException;
import org.cloister.api.internal.AssumedNoise;
import org.cloister.api.sky.Parameter;
import org.cloister.engine.internal.sky.ShapeEquation;
import org.cloister.engine.internal.sky.ShapePart;
import org.cloister.engine.internal.sky.Unknown;

/** The unknowns and parts of a sky of shapes, and the rules that their values keep. It is immutable. */
final class ShapeModel {
    /** A size of zero is a saddle that no descent leaves, and no data tell this many resolutions from zero. */
    private static final double LEAST_SIZE = 1e-3;

    /** Two parts with no flux are both given this share, so that it can be scaled. */
    private static final double LEAST_SHARE = 1e-9;

    /** What counts as a large change: in resolutions, and otherwise in radians or in shares of a range or a flux. */
    private static final double LARGE = 0.25;

    final List<Unknown> unknowns;
    final List<ShapePart> parts;

    /** In radians. */
    final double resolution;

    /** The sum of the shapes' fluxes if that is held, and otherwise a guess at it. */
    final double totalJy;

    final boolean holdsTotal;

    private final List<BitSet> owners;

    ShapeModel(ShapeEquation equation, double resolution) {
        this.resolution = resolution;
        unknowns = equation.unknowns().stream().map(this::offZero).toList();
        parts = equation.parts();
        holdsTotal = equation.holdsTotalFlux();
        totalJy = equation.unitJy();
        owners = Stream.generate(BitSet::new).limit(unknowns.size()).toList();
        for (int k = 0; k < parts.size(); k++) {
            for (int index : parts.get(k).all()) {
                owners.get(index).set(k);
            }
        }
    }

    Unknown unknown(int index) {
        return unknowns.get(index);
    }

    IntStream indices() {
        return IntStream.range(0, unknowns.size());
    }

    /** Every part, at its start. */
    TrialSky start() {
        BitSet all = new BitSet();
        all.set(0, parts.size());
        return new TrialSky(unknowns.stream().mapToDouble(Unknown::start).toArray(), all, Double.POSITIVE_INFINITY);
    }

    Stream<ShapePart> partsOf(TrialSky trial) {
        return trial.present().stream().mapToObj(parts::get);
    }

    double fluxOf(TrialSky trial) {
        return partsOf(trial).mapToDouble(part -> trial.value(part.flux())).sum();
    }

    ShapePart brightest(TrialSky trial) {
        return partsOf(trial)
                .max(Comparator.comparingDouble(part -> trial.value(part.flux())))
                .orElse(parts.get(0));
    }

    /** The largest size of a part; zero for a point. */
    double sizeOf(ShapePart part, TrialSky trial) {
        double largest = 0;
        for (int index : part.own()) {
            largest = Math.max(largest, unknown(index).is(Parameter.Quantity.SIZE) ? trial.value(index) : 0);
        }
        return largest;
    }

    /** The parts that have an unknown: several if it is tied, and none if it is a corruption's. */
    BitSet ownersOf(int index) {
        return owners.get(index);
    }

    /** The largest size of the first part that has an unknown. */
    double sizeOfOwner(int index, TrialSky trial) {
        return ownersOf(index).isEmpty() ? 0 : sizeOf(parts.get(ownersOf(index).nextSetBit(0)), trial);
    }

    /** Whether an unknown changes a trial's model. */
    boolean isUsed(int index, TrialSky trial) {
        return ownersOf(index).isEmpty() || ownersOf(index).intersects(trial.present());
    }

    /** Whether a part may move against the others. One that is held does so when they all move. */
    boolean canMove(ShapePart part) {
        return Stream.of(part.east(), part.north())
                .anyMatch(index -> unknown(index).role() != Unknown.Role.FIXED
                        && ownersOf(index).cardinality() == 1);
    }

    /** A change of an unknown that alters the model much. */
    double largeChange(int index) {
        Unknown unknown = unknown(index);
        double range = unknown.most() - unknown.least();
        return LARGE
                * switch (unknown.quantity()) {
                    case OFFSET, SIZE -> resolution;
                    case FLUX -> totalJy;
                    case DIRECTION -> Math.PI;
                    default -> Double.isFinite(range) ? range : 1;
                };
    }

    /** The nearest sky that has the held offsets at their starts, the total flux, and every value in bounds. */
    TrialSky settled(TrialSky trial) {
        double[] values = trial.values().clone();
        recentre(values, ShapePart::east);
        recentre(values, ShapePart::north);
        Arrays.setAll(values, i -> unknown(i).isFree() ? values[i] : unknown(i).start());
        TrialSky settled = trial.withValues(values);
        if (holdsTotal) {
            shareOut(settled);
        }
        Arrays.setAll(values, i -> unknown(i).isFree() ? unknown(i).clip(values[i]) : values[i]);
        return settled;
    }

    /** Refuses fixed and bounded fluxes that rule out a total that is known. */
    void requireRoomForTotal() {
        ToDoubleFunction<ToDoubleFunction<Unknown>> sum = bound -> parts.stream()
                .map(part -> unknown(part.flux()))
                .mapToDouble(flux -> flux.isFree() ? bound.applyAsDouble(flux) : flux.start())
                .sum();
        if (holdsTotal
                && (sum.applyAsDouble(Unknown::least) >= totalJy || sum.applyAsDouble(Unknown::most) < totalJy)) {
            throw new InputException("the fluxes, as they are fixed and bounded, cannot add up to the total of "
                    + AssumedNoise.threeDigits(totalJy) + ". For optical data each is a fraction of all the light");
        }
    }

    /** The free fluxes of the parts that are there, each once. */
    int[] freeFluxes(TrialSky trial) {
        return partsOf(trial)
                .mapToInt(ShapePart::flux)
                .filter(index -> unknown(index).isFree())
                .distinct()
                .toArray();
    }

    /** How many of the parts that are there have this flux. */
    double timesUsed(int flux, TrialSky trial) {
        return (double) partsOf(trial).filter(part -> part.flux() == flux).count();
    }

    private void recentre(double[] values, ToIntFunction<ShapePart> axis) {
        int[] offsets = parts.stream().mapToInt(axis).distinct().toArray();
        if (unknown(offsets[0]).role() == Unknown.Role.HELD) {
            double shift = unknown(offsets[0]).start() - values[offsets[0]];
            for (int index : offsets) {
                values[index] += shift;
            }
        }
    }

    /** Scales the free fluxes to the total, in place. Those that reach a bound stay there while the rest make it up. */
    private void shareOut(TrialSky trial) {
        double[] values = trial.values();
        int[] open = freeFluxes(trial);
        for (int index : open) {
            values[index] = Math.max(values[index], LEAST_SHARE * totalJy);
        }
        while (open.length > 0) {
            double own = Arrays.stream(open)
                    .mapToDouble(index -> timesUsed(index, trial) * values[index])
                    .sum();
            double factor = (totalJy - (fluxOf(trial) - own)) / own;
            int[] within = Arrays.stream(open)
                    .filter(index -> unknown(index).clip(factor * values[index]) == factor * values[index])
                    .toArray();
            for (int index : open) {
                values[index] = unknown(index).clip(factor * values[index]);
            }
            open = within.length == open.length ? new int[0] : within;
        }
    }

    private Unknown offZero(Unknown unknown) {
        double least = Math.min(Math.max(unknown.least(), LEAST_SIZE * resolution), unknown.most() / 2);
        return unknown.is(Parameter.Quantity.SIZE) && unknown.isFree() && least > unknown.least()
                ? new Unknown(
                        unknown.name(),
                        unknown.quantity(),
                        unknown.start(),
                        least,
                        unknown.most(),
                        unknown.role(),
                        unknown.isStarted())
                : unknown;
    }
}
