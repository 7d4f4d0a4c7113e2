package org.cloister.samplers;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import org.cloister.api.plugin.Objective;
import org.cloister.api.plugin.Option;
import org.cloister.api.plugin.Options;
import org.cloister.api.plugin.Sampler;
import org.cloister.api.plugin.SamplerContext;
import org.cloister.numerics.internal.StoredArrays;

/**
 * Non-reversible parallel tempering (Syed, Bouchard-Côté, Deligiannidis and Doucet 2022). Its rungs lead from a
 * reference q, which is drawn from directly, to the density p, through p^β q^(1 − β). Unlike p^β, each of them can be
 * normalized, and a narrow mode that is known is not lost in a wide prior.
 */
final class Tempering implements Sampler {
    private static final Option<Long> RUNGS = Option.integer(
                    "rungs", "The tempered chains; 3 if several modes are known, and otherwise 12")
            .between(1, 200);
    private static final Option<Double> REACH = Option.number(
                    "reach", "How far to look for modes if none are known, in the first guess at each sigma")
            .positive()
            .withDefault(30.0);

    static final List<Option<?>> OPTIONS = List.of(RUNGS, REACH);

    /** A reference that is made of the known modes is already near to the density. */
    private static final long RUNGS_BETWEEN_KNOWN = 3;

    private static final long RUNGS_TO_SEARCH = 12;

    private final SamplerContext context;
    private final double reach;
    private final Ladder ladder;
    private final List<Nuts> explorers = new ArrayList<>();
    private final double[] spare;

    /** The centre of a reference that searches, which is the chain's start. */
    private double[] origin = {};

    private Reference reference = Reference.of(List.of());

    /** One for each rung, from the reference's to the density's; none until the first draw. */
    private double[][] points = {};

    private int sweeps;

    Tempering(SamplerContext context, Options options) {
        this.context = context;
        reach = options.get(REACH);
        spare = new double[context.parameterCount()];
        int rungs = options.find(RUNGS)
                .orElse(knowsModes() ? RUNGS_BETWEEN_KNOWN : RUNGS_TO_SEARCH)
                .intValue();
        ladder = new Ladder(rungs);
        for (int rung = 1; rung <= rungs; rung++) {
            explorers.add(
                    new Nuts(SamplerContext.of(tempered(rung), spare.length).withScales(context.scales()), options));
        }
    }

    @Override
    public Outcome advance(double[] point, Phase phase, RandomGenerator random) {
        int top = explorers.size();
        if (points.length == 0) {
            points = new double[top + 1][];
            Arrays.setAll(points, rung -> point.clone());
            referTo(point.clone());
        }
        Vectors.copy(point, points[top]);
        points[0] = reference.draw(random);
        Outcome outcome = Outcome.SOUND;
        for (int rung = 1; rung <= top; rung++) {
            outcome = explorers.get(rung - 1).advance(points[rung], phase, random);
        }
        swap(random);
        if (phase == Phase.LEARN) {
            ladder.learn();
        }
        Vectors.copy(points[top], point);
        return outcome;
    }

    /** Even and odd pairs take turns, so that a point keeps climbing or falling, and does not walk at random. */
    private void swap(RandomGenerator random) {
        double[] excess = Arrays.stream(points)
                .mapToDouble(each -> context.objective().evaluate(each, spare) - reference.evaluate(each, spare))
                .toArray();
        for (int rung = 0; rung + 1 < points.length; rung++) {
            double gain = (ladder.beta(rung + 1) - ladder.beta(rung)) * (excess[rung + 1] - excess[rung]) / 2;
            double chance = Double.isFinite(gain) ? Math.min(1, Math.exp(gain)) : 0;
            ladder.note(rung, chance);
            if ((rung + sweeps) % 2 == 0 && random.nextDouble() < chance) {
                double[] lower = points[rung];
                points[rung] = points[rung + 1];
                points[rung + 1] = lower;
            }
        }
        sweeps++;
    }

    private Objective tempered(int rung) {
        return (point, gradient) -> {
            double beta = ladder.beta(rung);
            double cost = context.objective().evaluate(point, gradient);
            if (beta == 1) {
                return cost;
            }
            double referenceCost = reference.evaluate(point, spare);
            Arrays.setAll(gradient, i -> beta * gradient[i] + (1 - beta) * spare[i]);
            return beta * cost + (1 - beta) * referenceCost;
        };
    }

    private boolean knowsModes() {
        return context.peaks().size() > 1;
    }

    private void referTo(double[] start) {
        origin = start;
        reference = knowsModes()
                ? Reference.of(context.peaks())
                : Reference.around(
                        start,
                        Arrays.stream(context.scales())
                                .map(scale -> reach * scale)
                                .toArray());
    }

    @Override
    public void save(DataOutput state) throws IOException {
        state.writeInt(sweeps);
        StoredArrays.write(state, origin);
        StoredArrays.writeAll(state, points);
        ladder.save(state);
        for (Nuts explorer : explorers) {
            explorer.save(state);
        }
    }

    @Override
    public void restore(DataInput state) throws IOException {
        sweeps = state.readInt();
        referTo(StoredArrays.read(state));
        points = StoredArrays.readAll(state);
        ladder.restore(state);
        for (Nuts explorer : explorers) {
            explorer.restore(state);
        }
    }
}
