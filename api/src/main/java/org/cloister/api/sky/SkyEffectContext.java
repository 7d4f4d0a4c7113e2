package org.cloister.api.sky;

import java.util.List;
import org.cloister.api.plugin.ImageContext;

/** The planes that a sky effect is given, their frame, and the points at which its own will be seen. */
public final class SkyEffectContext {
    private final ImageContext image;
    private final List<Plane> input;
    private final SkyContext points;

    private SkyEffectContext(ImageContext image, List<Plane> input, SkyContext points) {
        this.image = image;
        this.input = List.copyOf(input);
        this.points = points;
    }

    public static SkyEffectContext of(ImageContext image, List<Plane> input, SkyContext points) {
        return new SkyEffectContext(image, input, points);
    }

    /** The frame and the prior of the image that the planes come from. */
    public ImageContext image() {
        return image;
    }

    /** What each array of the input shows. For the first effect it is {@link Plane#BASE} alone. */
    public List<Plane> input() {
        return input;
    }

    public SkyContext points() {
        return points;
    }
}
