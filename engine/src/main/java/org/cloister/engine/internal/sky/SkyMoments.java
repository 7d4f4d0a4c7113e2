package org.cloister.engine.internal.sky;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.cloister.api.Image;
import org.cloister.numerics.internal.Kernels;
import org.jspecify.annotations.Nullable;

/** The running mean and scatter of skies that have the same parts, by Welford's method. */
public final class SkyMoments {
    /** A value that scatters by less than this share of itself is fixed, but for rounding. */
    private static final double ROUNDING = 1e-12;

    /** Arrays are keyed by their parameter's name, or by their image's label, which has no dot. */
    private final Map<String, double[]> means = new LinkedHashMap<>();

    private final Map<String, double[]> squares = new HashMap<>();
    private @Nullable SkyEstimate first;
    private long count;

    public void add(SkyEstimate sky) {
        first = first == null ? sky : first;
        add(SkyEstimate.IMAGE, sky.image().toArray(), 1);
        sky.windows().forEach((label, window) -> add(label, window.toArray(), 1));
        sky.withImageFluxes().forEach((name, block) -> add(name, block.values(), 1));
        count++;
    }

    /** Adds all that another has been given. */
    public void addAll(SkyMoments other) {
        first = first == null ? other.first : first;
        other.means.forEach((key, mean) -> {
            add(key, mean, other.count);
            double[] own = requireNonNull(squares.get(key));
            Kernels.BEST.addScaled(own, 1, requireNonNull(other.squares.get(key)), own);
        });
        count += other.count;
    }

    /**
     * The largest √(variance of all draws / variance within a run) of any parameter or pixel, for runs of about equal
     * length. It tends to one as they come to agree.
     */
    public static double rHat(List<SkyMoments> runs) {
        SkyMoments all = new SkyMoments();
        runs.forEach(all::addAll);
        double largest = 1;
        for (String key : all.means.keySet()) {
            double[] total = all.deviationsOf(key);
            List<double[]> within =
                    runs.stream().map(run -> run.deviationsOf(key)).toList();
            for (int i = 0; i < total.length; i++) {
                int index = i;
                double variance = within.stream()
                        .mapToDouble(each -> each[index] * each[index])
                        .average()
                        .orElseThrow();
                largest = total[i] > ROUNDING * Math.abs(requireNonNull(all.means.get(key))[i])
                        ? Math.max(largest, total[i] / Math.sqrt(variance))
                        : largest;
            }
        }
        // A chain that never moves agrees with itself, and has shown nothing.
        return Arrays.stream(all.pixelDeviations()).anyMatch(sigma -> sigma > 0) ? largest : Double.POSITIVE_INFINITY;
    }

    public SkyEstimate mean() {
        SkyEstimate like = requireNonNull(first);
        Map<String, Image> windows = new LinkedHashMap<>(like.windows());
        windows.replaceAll((label, window) -> window.withPixels(meanOf(label)));
        Map<String, SkyEstimate.Block> blocks = new LinkedHashMap<>(like.blocks());
        blocks.replaceAll((name, block) -> new SkyEstimate.Block(block.quantity(), meanOf(name)));
        return new SkyEstimate(like.image().withPixels(meanOf(SkyEstimate.IMAGE)), windows, blocks, like.shapeFluxes());
    }

    /** The standard deviation of each pixel of the image. */
    public double[] pixelDeviations() {
        return deviationsOf(SkyEstimate.IMAGE);
    }

    /** The standard deviations of the named parameters. */
    public Map<String, double[]> deviations() {
        Map<String, double[]> all = new HashMap<>();
        requireNonNull(first).withImageFluxes().keySet().forEach(name -> all.put(name, deviationsOf(name)));
        return all;
    }

    private void add(String key, double[] values, long weight) {
        double[] mean = means.computeIfAbsent(key, unused -> new double[values.length]);
        double[] square = squares.computeIfAbsent(key, unused -> new double[values.length]);
        double share = (double) weight / (double) (count + weight);
        for (int i = 0; i < values.length; i++) {
            double step = values[i] - mean[i];
            mean[i] += share * step;
            square[i] += share * (double) count * step * step;
        }
    }

    private double[] meanOf(String key) {
        return requireNonNull(means.get(key)).clone();
    }

    private double[] deviationsOf(String key) {
        return Arrays.stream(requireNonNull(squares.get(key)))
                .map(square -> Math.sqrt(square / (double) Math.max(1, count - 1)))
                .toArray();
    }
}
