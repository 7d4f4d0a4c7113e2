package org.cloister.engine.internal.sampling;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import org.cloister.api.InputException;
import org.cloister.api.plugin.Objective;
import org.cloister.api.plugin.Sampler;
import org.cloister.engine.internal.plugins.PluginFailure;
import org.cloister.engine.internal.sky.Buffers;
import org.cloister.engine.internal.sky.SkyEstimate;
import org.cloister.engine.internal.sky.SkyMoments;
import org.cloister.numerics.internal.StoredArrays;

/** One sampler on one target, with what it has drawn: a row of numbers for each draw, and only sums of the skies. */
public final class Chain {
    /** The name under which every chain watches its cost. */
    static final String COST = "the posterior density";

    /** Another machine's sums may round differently, by far less than this share of a cost. */
    private static final double ROUNDING = 1e-8;

    private final Target target;
    private final Objective objective;
    private final Sampler sampler;
    private final int movesPerDraw;
    private final long seed;
    private final List<double[]> rows = new ArrayList<>();
    private final int[] outcomes = new int[Sampler.Outcome.values().length];
    private final SkyMoments moments = new SkyMoments();
    private double[] point;
    private double[] firstKept = {};
    private int made;

    public Chain(Target target, Sampler sampler, int movesPerDraw, long seed) {
        this.movesPerDraw = movesPerDraw;
        this.target = target;
        this.sampler = sampler;
        this.seed = seed;
        objective = target.density().objective();
        point = target.start(randomFor(-1));
        if (!Double.isFinite(cost())) {
            throw new InputException("the posterior is zero where the chains were to start");
        }
    }

    /** How many draws of a warm-up are for learning. A fifth is left to settle a step. */
    static int learningOf(int warmUp) {
        return warmUp - warmUp / 5;
    }

    /** The warm-up's draws included. */
    int made() {
        return made;
    }

    void advance(int warmUp) {
        Sampler.Phase warming = made < learningOf(warmUp) ? Sampler.Phase.LEARN : Sampler.Phase.SETTLE;
        RandomGenerator random = randomFor(made);
        Sampler.Outcome worst = Sampler.Outcome.SOUND;
        for (int move = 0; move < movesPerDraw; move++) {
            Sampler.Outcome outcome = sampler.advance(point, made < warmUp ? warming : Sampler.Phase.KEEP, random);
            worst = outcome.compareTo(worst) > 0 ? outcome : worst;
        }
        if (made++ >= warmUp) {
            outcomes[worst.ordinal()]++;
            keep();
        }
    }

    int count(Sampler.Outcome outcome) {
        return outcomes[outcome.ordinal()];
    }

    /** The kept draws of one quantity. The values come first, and then what is watched. */
    double[] column(int index) {
        return rows.stream().mapToDouble(row -> row[index]).toArray();
    }

    SkyMoments moments() {
        return moments;
    }

    Draw latest() {
        Draw draw = target.draw(point);
        return target.sharesCoordinates() ? draw.watching(COST, cost()) : draw;
    }

    SkyEstimate firstSky() {
        return target.draw(firstKept).sky();
    }

    void save(DataOutput state) throws IOException {
        state.writeInt(made);
        StoredArrays.write(state, point);
        state.writeDouble(cost());
        StoredArrays.write(state, firstKept);
        StoredArrays.writeAll(state, rows.toArray(double[][]::new));
        for (int count : outcomes) {
            state.writeInt(count);
        }
        moments.save(state);
        sampler.save(state);
    }

    void restore(DataInput state) throws IOException {
        int size = point.length;
        made = state.readInt();
        point = StoredArrays.read(state);
        double cost = state.readDouble();
        if (point.length != size || !(Math.abs(cost() - cost) <= ROUNDING * (size + Math.abs(cost)))) {
            throw Checkpoints.refusal("its chains were drawn from another posterior; "
                    + "a plugin, a file that the recipe names or the machine has changed");
        }
        firstKept = StoredArrays.read(state);
        rows.addAll(List.of(StoredArrays.readAll(state)));
        for (int i = 0; i < outcomes.length; i++) {
            outcomes[i] = state.readInt();
        }
        moments.restore(state, latest().sky());
        sampler.restore(state);
    }

    private void keep() {
        if (!Buffers.isFinite(point)) {
            throw PluginFailure.of("the sampler gave a draw that is not a finite number", null);
        }
        Draw draw = latest();
        firstKept = rows.isEmpty() ? point.clone() : firstKept;
        moments.add(draw.sky(), draw.picture());
        rows.add(DoubleStream.concat(
                        draw.values().values().stream().mapToDouble(Reading::value),
                        draw.watched().values().stream().mapToDouble(Double::doubleValue))
                .toArray());
    }

    private double cost() {
        return objective.evaluate(point, new double[point.length]);
    }

    /** Each draw has a generator of its own, so that a checkpoint need hold none. */
    private RandomGenerator randomFor(int draw) {
        return new SplittableRandom(seed + draw).split();
    }
}
