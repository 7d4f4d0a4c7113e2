package org.cloister.engine.internal.fit;

import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import org.cloister.api.sky.Parameter;
import org.cloister.engine.internal.recipe.Spot;
import org.cloister.engine.internal.sky.ShapePart;
import org.cloister.engine.internal.sky.Unknown;

/** Seeded starts for descents, from what each unknown measures and the scales that the baselines see. */
final class RandomStarts {
    /** In resolutions. A descent finds any smaller size or offset from here. */
    private static final double SMALLEST = 0.1;

    /** A part that is added among the others starts with at least this share of their flux. */
    private static final double FAINTEST = 0.03;

    /** Nor is it more than so many times as bright as they are. */
    private static final double BRIGHTEST = 3;

    /** In resolutions. */
    private static final double LONGEST_HOP = 3;

    private final ShapeModel model;
    private final SplittableRandom random;

    /** The fringe of the shortest baselines, in radians: they see little of anything wider. */
    private final double widest;

    RandomStarts(ShapeModel model, double widest, long seed) {
        this.model = model;
        this.widest = Math.max(widest, 2 * model.resolution);
        random = new SplittableRandom(seed);
    }

    /** How many free unknowns a part has beside its flux and place. */
    int freedomOf(ShapePart part) {
        return (int) part.own().stream()
                .filter(index -> model.unknown(index).isFree())
                .count();
    }

    /** Adds a part in any form on or near one of the others, or anywhere within tight bounds. */
    TrialSky among(TrialSky others, int added) {
        ShapePart part = model.parts.get(added);
        double[] values = others.values().clone();
        part.own().forEach(index -> draw(values, index));
        List<ShapePart> there = model.partsOf(others).toList();
        if (!there.isEmpty()) {
            ShapePart host = there.get(random.nextInt(there.size()));
            double farthest = Math.max(2 * model.resolution, model.sizeOf(host, others));
            double radius = logUniform(SMALLEST * model.resolution, random.nextBoolean() ? farthest : widest);
            double angle = random.nextDouble(2 * Math.PI);
            place(
                    values,
                    part,
                    others.value(host.east()) + radius * Math.sin(angle),
                    others.value(host.north()) + radius * Math.cos(angle));
        }
        return withShare(others.withValues(values), added, logUniform(FAINTEST, BRIGHTEST));
    }

    /** Adds a part where a map has a peak, about as wide as that, with a share of the others' flux. */
    TrialSky at(TrialSky others, int added, Spot peak, double share) {
        ShapePart part = model.parts.get(added);
        double[] values = others.values().clone();
        double width = Math.max(peak.fwhm(), model.resolution / 2);
        for (int index : part.own()) {
            draw(values, index);
            if (model.unknown(index).is(Parameter.Quantity.SIZE) && isOwn(index)) {
                values[index] = logUniform(width / 2, 2 * width);
            }
        }
        place(values, part, peak.east(), peak.north());
        return withShare(others.withValues(values), added, share);
    }

    /** Whether a part could be put at a spot. The first may go anywhere in reach, since the others then move. */
    boolean allows(ShapePart part, Spot spot) {
        return allows(model.unknown(part.east()), spot.east()) && allows(model.unknown(part.north()), spot.north());
    }

    /** Draws one size of a part again, or else all its other unknowns, which may only help together. */
    TrialSky reshaped(TrialSky trial, ShapePart part) {
        double[] values = trial.values().clone();
        int chosen = part.own().get(random.nextInt(part.own().size()));
        IntPredicate isSize = index -> model.unknown(index).is(Parameter.Quantity.SIZE);
        part.own().stream()
                .filter(index -> index == chosen || !(isSize.test(index) || isSize.test(chosen)))
                .forEach(index -> draw(values, index));
        return trial.withValues(values);
    }

    /** Moves a part by a few fringes, since in sparse data each has a minimum of its own. */
    TrialSky hopped(TrialSky trial, ShapePart part) {
        double[] values = trial.values().clone();
        double radius = LONGEST_HOP * model.resolution * Math.sqrt(random.nextDouble());
        double angle = random.nextDouble(2 * Math.PI);
        place(
                values,
                part,
                trial.value(part.east()) + radius * Math.sin(angle),
                trial.value(part.north()) + radius * Math.cos(angle));
        return trial.withValues(values);
    }

    /** Draws every part afresh. */
    TrialSky scattered(TrialSky like) {
        TrialSky drawn = new TrialSky(like.values(), new BitSet(), Double.POSITIVE_INFINITY);
        for (int part : like.present().stream().toArray()) {
            drawn = among(drawn, part);
        }
        return drawn;
    }

    /** Turned by 180° about the first part, which amplitudes cannot tell. */
    TrialSky mirrored(TrialSky trial) {
        double[] values = trial.values().clone();
        ShapePart first = model.partsOf(trial).findFirst().orElseThrow();
        for (ShapePart part : model.parts) {
            values[part.east()] = 2 * trial.value(first.east()) - trial.value(part.east());
            values[part.north()] = 2 * trial.value(first.north()) - trial.value(part.north());
        }
        model.indices()
                .filter(index -> model.unknown(index).is(Parameter.Quantity.DIRECTION))
                .forEach(index -> values[index] += trial.value(index) > 0 ? -Math.PI : Math.PI);
        return trial.withValues(values);
    }

    /** With two parts in each other's place, with each other's flux, and with their sizes drawn about the other's. */
    TrialSky swapped(TrialSky trial, ShapePart one, ShapePart other) {
        double[] values = trial.values().clone();
        for (List<ShapePart> pair : List.of(List.of(one, other), List.of(other, one))) {
            ShapePart to = pair.get(0);
            ShapePart from = pair.get(1);
            place(values, to, trial.value(from.east()), trial.value(from.north()));
            values[to.flux()] = trial.value(from.flux());
            double width = Math.max(SMALLEST * model.resolution, model.sizeOf(from, trial));
            to.own().stream()
                    .filter(index -> model.unknown(index).is(Parameter.Quantity.SIZE))
                    .forEach(index -> values[index] = logUniform(width / 2, 2 * width));
        }
        return trial.withValues(values);
    }

    private TrialSky withShare(TrialSky others, int added, double share) {
        int flux = model.parts.get(added).flux();
        double[] values = others.values().clone();
        double before = model.fluxOf(others);
        // Amplitudes that are fitted may have fixed the total already, or only the others' own flux.
        double dimming = model.holdsTotal || random.nextBoolean() ? 1 : 1 / (1 + share);
        for (int index : model.freeFluxes(others)) {
            values[index] *= dimming;
        }
        if (!model.ownersOf(flux).intersects(others.present())) {
            values[flux] = before > 0 ? share * dimming * before : model.totalJy;
        }
        return others.withValues(values).withPart(added, true);
    }

    private void place(double[] values, ShapePart part, double east, double north) {
        if (model.canMove(part)) {
            values[part.east()] = within(model.unknown(part.east()), east);
            values[part.north()] = within(model.unknown(part.north()), north);
        }
    }

    private double within(Unknown offset, double value) {
        return !offset.isFree() || offset.clip(value) == value
                ? value
                : random.nextDouble(offset.least(), offset.most());
    }

    private boolean allows(Unknown offset, double value) {
        double nearest = offset.role() == Unknown.Role.FIXED ? offset.start() : offset.clip(value);
        return Math.abs(nearest - value) < model.resolution / 2;
    }

    /** A start that the user gave is kept in half of the draws. */
    private void draw(double[] values, int index) {
        Unknown unknown = model.unknown(index);
        if (!unknown.isFree() || (unknown.isStarted() && random.nextBoolean())) {
            values[index] = unknown.start();
        } else if (unknown.is(Parameter.Quantity.SIZE)) {
            double most = unknown.least() < widest / 2 ? Math.min(widest, unknown.most()) : unknown.most();
            values[index] =
                    logUniform(Math.max(unknown.least(), Math.min(SMALLEST * model.resolution, most / 2)), most);
        } else if (unknown.is(Parameter.Quantity.OFFSET)) {
            values[index] = within(unknown, random.nextGaussian(unknown.start(), model.resolution));
        } else if (Double.isFinite(unknown.most() - unknown.least())) {
            values[index] = random.nextDouble(unknown.least(), unknown.most());
        } else if (unknown.is(Parameter.Quantity.DIRECTION)) {
            values[index] = random.nextDouble(-Math.PI, Math.PI);
        } else {
            values[index] = random.nextGaussian(unknown.start(), 2 * model.largeChange(index));
        }
    }

    private boolean isOwn(int index) {
        return model.ownersOf(index).cardinality() == 1;
    }

    private double logUniform(double least, double most) {
        return least * Math.pow(most / least, random.nextDouble());
    }
}
