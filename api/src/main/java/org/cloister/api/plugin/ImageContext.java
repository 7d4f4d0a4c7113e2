package org.cloister.api.plugin;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.cloister.api.Angle;
import org.cloister.api.Grid;
import org.cloister.api.Image;
import org.cloister.api.InputException;

/** The image that a regularizer or an image model is bound to: its frame, prior, flux and mask. */
public final class ImageContext {
    private final Image prior;
    private final double fluxJy;
    private final Angle resolution;
    private final BitSet masked;
    private final Optional<Anchor> anchor;

    private ImageContext(Image prior, Angle resolution, BitSet masked, Optional<Anchor> anchor) {
        this.prior = prior;
        this.fluxJy = prior.fluxJy();
        this.resolution = resolution;
        this.masked = masked;
        this.anchor = anchor;
    }

    /** A context with no mask. Every pixel of the prior must be above zero. */
    public static ImageContext of(Image prior, Angle resolution) {
        if (!Arrays.stream(prior.toArray()).allMatch(pixel -> pixel > 0)) {
            throw new IllegalArgumentException("every pixel of the prior must be above zero");
        }
        return new ImageContext(prior, resolution, new BitSet(), Optional.empty());
    }

    /**
     * A context in which only the given pixels may hold flux.
     *
     * @throws InputException if there are none
     */
    public ImageContext withFreePixels(IntPredicate isFree) {
        BitSet blocked = new BitSet();
        IntStream.range(0, grid().size()).filter(isFree.negate()).forEach(blocked::set);
        if (blocked.cardinality() == grid().size()) {
            throw new InputException("the mask leaves no pixel of the field free");
        }
        return new ImageContext(prior, resolution, blocked, anchor);
    }

    /** A context for sampling near an anchor, which is on the same grid. */
    public ImageContext withAnchor(Anchor near) {
        if (!near.image().grid().equals(grid())) {
            throw new IllegalArgumentException("the anchor must be on the prior's grid");
        }
        return new ImageContext(prior, resolution, masked, Optional.of(near));
    }

    /** Present if the image will be sampled, and not fitted. */
    public Optional<Anchor> anchor() {
        return anchor;
    }

    public Grid grid() {
        return prior.grid();
    }

    /** What the image is expected to look like, above zero everywhere. */
    public Image prior() {
        return prior;
    }

    /** The total flux to aim for, which is the prior's. */
    public double fluxJy() {
        return fluxJy;
    }

    /** One over the longest baseline. */
    public Angle resolution() {
        return resolution;
    }

    /** The resolution over the pixel size, for scaling a weight so that it means the same on any grid. */
    public double pixelsPerResolution() {
        return resolution.radians() / grid().pixelSize().radians();
    }

    /** Whether the pixel may hold flux. */
    public boolean isFree(int pixel) {
        return !masked.get(pixel);
    }
}
