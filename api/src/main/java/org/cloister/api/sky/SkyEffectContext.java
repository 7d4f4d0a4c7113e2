package org.cloister.api.sky;

import java.util.List;
import org.cloister.api.plugin.ImageContext;
import org.cloister.api.plugin.Workers;

/** The planes that a sky effect is given, their frame, and the points at which its own will be seen. */
public final class SkyEffectContext {
    private final ImageContext image;
    private final List<Plane> input;
    private final SkyContext points;
    private final Workers workers;

    private SkyEffectContext(ImageContext image, List<Plane> input, SkyContext points, Workers workers) {
        this.image = image;
        this.input = List.copyOf(input);
        this.points = points;
        this.workers = workers;
    }

    public static SkyEffectContext of(ImageContext image, List<Plane> input, SkyContext points) {
        return new SkyEffectContext(image, input, points, Workers.CALLER);
    }

    public SkyEffectContext withWorkers(Workers lent) {
        return new SkyEffectContext(image, input, points, lent);
    }

    /** Threads for an effect that has many planes to make. */
    public Workers workers() {
        return workers;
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
