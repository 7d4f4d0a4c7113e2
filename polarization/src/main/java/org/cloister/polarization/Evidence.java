package org.cloister.polarization;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;

/** Chooses the priors under which the data are likeliest, with the polarisation and the leakage integrated out. */
final class Evidence {
    /** The factor by which an rms or a length is tried. Within it, a parabola finds the best. */
    private static final double STRIDE = 2;

    private static final List<Spread> CHOSEN_FIRST =
            List.of(Spread.DRIFT, Spread.RATIO, Spread.LEAKAGE, Spread.LEAKAGE_CHANGE, Spread.WIDE, Spread.CIRCULAR);

    private record Choice(Priors priors, double cost) {}

    private final CompressedData data;
    private final Unknowns unknowns;
    private final List<int[]> groups;
    private final List<double[][]> covariances;

    /** The data are those of unknowns that were whitened by the first priors. */
    Evidence(CompressedData data, Unknowns unknowns) {
        this.data = data;
        this.unknowns = unknowns;
        groups = unknowns.groups();
        covariances =
                groups.stream().map(group -> data.covariance(group, i -> 1)).toList();
    }

    /** The best priors near some others. Those of the stations are chosen first, as they hardly depend on the rest. */
    Priors choose(Priors start, boolean choosesLength, boolean choosesRms) {
        Choice best = weigh(start);
        for (Spread spread : CHOSEN_FIRST) {
            best = unknowns.has(spread) ? withBestRms(best, spread) : best;
        }
        UnaryOperator<Choice> settled = choice -> choosesRms ? withBestRms(choice, Spread.LINEAR) : choice;
        Choice here = settled.apply(best);
        if (!choosesLength) {
            return here.priors();
        }
        return descend(
                        here,
                        here.priors().length(),
                        Priors.SHORTEST,
                        Priors.LONGEST,
                        (near, length) -> settled.apply(weigh(near.withLength(length))))
                .priors();
    }

    /** −2 ln(evidence), up to a constant. */
    double cost(Priors priors) {
        double[] widening = unknowns.widening(Priors.FIRST, priors);
        double[] weights = groups.stream()
                .mapToDouble(group -> Arrays.stream(group)
                        .mapToDouble(i -> widening[i] * widening[i])
                        .average()
                        .orElseThrow())
                .toArray();
        return new DataCovariance(covariances, weights).cost(data.measurements());
    }

    private Choice weigh(Priors priors) {
        return new Choice(priors, cost(priors));
    }

    private Choice withBestRms(Choice start, Spread spread) {
        return descend(
                start,
                start.priors().rms(spread),
                spread.least,
                spread.most,
                (near, rms) -> weigh(near.withRms(spread, rms)));
    }

    /** Strides downhill in one value until the cost rises again, and then tries the vertex of the last three. */
    private static Choice descend(
            Choice start, double value, double least, double most, BiFunction<Priors, Double, Choice> trial) {
        BiFunction<Choice, Double, Choice> bounded =
                (near, wanted) -> trial.apply(near.priors(), Math.max(least, Math.min(most, wanted)));
        Choice lower = bounded.apply(start, value / STRIDE);
        boolean falls = lower.cost() < start.cost();
        double stride = falls ? 1 / STRIDE : STRIDE;
        double at = falls ? value / STRIDE : value;
        Choice behind = falls ? start : lower;
        Choice best = falls ? lower : start;
        while (at > least || stride > 1) {
            Choice ahead = bounded.apply(best, at * stride);
            if (ahead.cost() >= best.cost()) {
                double bend = behind.cost() - 2 * best.cost() + ahead.cost();
                double strides = bend > 0 ? (behind.cost() - ahead.cost()) / (2 * bend) : 0;
                Choice vertex = bounded.apply(best, at * Math.pow(stride, strides));
                return vertex.cost() < best.cost() ? vertex : best;
            }
            behind = best;
            best = ahead;
            at *= stride;
            if (at >= most) {
                break;
            }
        }
        return best;
    }
}
