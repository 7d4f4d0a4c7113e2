package org.cloister.engine;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cloister.api.Image;
import org.cloister.numerics.internal.Alignment;
import org.cloister.numerics.internal.Kernels;

/**
 * Reconstructions that fit equally well, aligned and at one flux.
 *
 * @param members those that agree with the leader, which is the one nearest to all the others
 * @param rivals those that do not
 */
record Ensemble(Candidate leader, List<Estimate> members, List<Estimate> rivals) {
    /** Images are taken for different solutions beyond this distance: ‖A − B‖ over the mean of their norms. */
    private static final double MOST_DISTANCE = 0.35;

    static Ensemble of(List<Candidate> candidates, boolean positionIsFree) {
        TermFit best = candidates.stream()
                .map(Candidate::fit)
                .min(Comparator.comparingDouble(TermFit::chiSquared))
                .orElseThrow();
        // The runner-up stays in any case, since one image has no spread.
        long count = Math.max(
                2,
                candidates.stream()
                        .filter(candidate -> candidate.fit().isAsGoodAs(best))
                        .count());
        List<Candidate> good = candidates.stream()
                .sorted(Comparator.comparingDouble(candidate -> candidate.fit().chiSquared()))
                .limit(count)
                .toList();
        double flux = good.stream()
                .mapToDouble(candidate -> candidate.image().fluxJy())
                .average()
                .orElseThrow();
        Function<Candidate, List<Estimate>> around = centre -> good.stream()
                .map(other -> other.estimate()
                        .withImage(
                                positionIsFree && !other.equals(centre)
                                        ? Alignment.onto(other.image(), centre.image())
                                        : other.image())
                        .withFluxJy(flux))
                .toList();
        List<Ensemble> choices = good.stream()
                .map(centre -> {
                    Image reference = centre.image().withFluxJy(flux);
                    Map<Boolean, List<Estimate>> near = around.apply(centre).stream()
                            .collect(Collectors.partitioningBy(
                                    other -> distance(other.image(), reference) < MOST_DISTANCE));
                    return new Ensemble(centre, requireNonNull(near.get(true)), requireNonNull(near.get(false)));
                })
                .toList();
        return choices.stream()
                .min(Comparator.comparingInt(
                                (Ensemble choice) -> choice.rivals().size())
                        .thenComparingDouble(choice -> choice.leader().fit().chiSquared()))
                .orElseThrow();
    }

    Estimate mean() {
        double[] sum = new double[leader.image().grid().size()];
        members.forEach(member ->
                Kernels.BEST.addScaled(sum, 1.0 / members.size(), member.image().toArray(), sum));
        return new Estimate(
                leader.image().withPixels(sum),
                members.stream().mapToDouble(Estimate::outsideFluxJy).average().orElseThrow());
    }

    /** The root mean square distance of members and rivals from the mean, in each pixel. */
    Image spread() {
        double[] mean = mean().image().toArray();
        List<double[]> all = Stream.concat(members.stream(), rivals.stream())
                .map(each -> each.image().toArray())
                .toList();
        double[] spread = new double[mean.length];
        Arrays.setAll(
                spread,
                i -> Math.sqrt(all.stream()
                                .mapToDouble(pixels -> Math.pow(pixels[i] - mean[i], 2))
                                .sum()
                        / Math.max(1, all.size() - 1)));
        return leader.image().withPixels(spread);
    }

    private static double distance(Image one, Image other) {
        double[] a = one.toArray();
        double[] b = other.toArray();
        double norms = Math.sqrt(Kernels.BEST.dot(a, a)) + Math.sqrt(Kernels.BEST.dot(b, b));
        Kernels.BEST.addScaled(a, -1, b, a);
        return 2 * Math.sqrt(Kernels.BEST.dot(a, a)) / norms;
    }
}
