package org.cloister.engine.internal.sky;

import static java.util.Objects.requireNonNull;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.cloister.api.Image;
import org.cloister.numerics.internal.Kernels;
import org.cloister.numerics.internal.StoredArrays;
import org.jspecify.annotations.Nullable;

/** The running mean and scatter of skies that have the same parts, by Welford's method. */
public final class SkyMoments {
    private static final String PICTURE = "the picture";

    /** Arrays are keyed by their parameter's name, or by their image's label, which has no dot. */
    private final Map<String, double[]> means = new LinkedHashMap<>();

    private final Map<String, double[]> squares = new HashMap<>();
    private @Nullable SkyEstimate first;
    private long count;

    public void add(SkyEstimate sky) {
        add(sky, Optional.empty());
    }

    /** Every sky comes with a picture of all its parts, or none does. */
    public void add(SkyEstimate sky, Optional<Image> picture) {
        picture.ifPresent(whole -> add(PICTURE, whole.toArray(), 1));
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

    public void save(DataOutput state) throws IOException {
        state.writeLong(count);
        state.writeInt(means.size());
        for (Map.Entry<String, double[]> mean : means.entrySet()) {
            state.writeUTF(mean.getKey());
            StoredArrays.write(state, mean.getValue());
            StoredArrays.write(state, requireNonNull(squares.get(mean.getKey())));
        }
    }

    /** Takes what {@link #save} wrote, and a sky with the same parts. */
    public void restore(DataInput state, SkyEstimate like) throws IOException {
        first = like;
        count = state.readLong();
        for (int left = state.readInt(); left > 0; left--) {
            String key = state.readUTF();
            means.put(key, StoredArrays.read(state));
            squares.put(key, StoredArrays.read(state));
        }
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

    /** The same of the pictures, if there were any. It has the covariance of the image with the other parts. */
    public Optional<double[]> pictureDeviations() {
        return Optional.of(PICTURE).filter(means::containsKey).map(this::deviationsOf);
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
