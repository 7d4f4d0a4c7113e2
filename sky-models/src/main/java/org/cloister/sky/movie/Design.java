package org.cloister.sky.movie;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.cloister.api.Image;
import org.cloister.api.InputException;
import org.cloister.api.plugin.ImageContext;
import org.cloister.api.sky.Plane;
import org.cloister.api.sky.SkyEffect;
import org.cloister.api.sky.SkyEffectContext;

/**
 * The prior of a movie, and the times of its frames.
 *
 * @param data the times of the data
 * @param flow what carries the change, if it does not happen in place
 */
record Design(Timeline data, Change change, Optional<Flow> flow, Timeline frames) {
    /** The blocks of parameters. Those that are called white are not listed in the results. */
    static final String CHANGES = "white-changes";

    static final String PATTERN = "white-pattern";
    static final String FLOW = "white-flow";
    static final String PATHS = "white-paths";

    /** In the order of an effect's values. */
    static final List<String> BLOCKS = List.of(FLOW, PATHS, PATTERN, CHANGES);

    /** A frame at each knot of the change. */
    static Design inPlace(Timeline data, Change change) {
        return new Design(data, change, Optional.empty(), change.knots(data));
    }

    /** A pattern that keeps its form, in frames that are so many steps to the span, but not over some number. */
    static Design carried(Timeline data, Flow flow, double steps, int mostFrames) {
        double allowed = Math.max(1, steps);
        while (allowed > 1 && data.framesEvery(data.spanDays() / allowed).size() > mostFrames) {
            allowed *= 0.9;
        }
        return new Design(data, Change.NONE, Optional.of(flow), data.framesEvery(data.spanDays() / allowed));
    }

    /** Another change, with frames that are at least as close as its knots. */
    Design withChange(Change other) {
        Timeline knots = other.knots(data);
        return new Design(data, other, flow, flow.isPresent() && frames.size() > knots.size() ? frames : knots);
    }

    boolean isStill() {
        return flow.isEmpty() && change.rms() == 0;
    }

    Design withFrames(Timeline times) {
        return new Design(data, change, flow, times);
    }

    Fluctuation fluctuation(ImageContext image) {
        return new Fluctuation(image, change, data);
    }

    /** The frames that an image gives, without any shapes that lie beside it. */
    double[][] draw(ImageContext context, Image image, double[] values) {
        double[][] drawn = new double[frames.size()][context.grid().size()];
        effect(context, mjd -> 1).apply(values, new double[][] {image.toArray()}, drawn);
        return drawn;
    }

    /** The light curve is a factor on the image's flux, by MJD. */
    SkyEffect bind(SkyEffectContext context, DoubleUnaryOperator lightCurve) {
        if (!context.input().equals(List.of(Plane.BASE))) {
            throw new InputException("its frames come from one image of total intensity, and not from several planes");
        }
        return effect(context.image(), lightCurve);
    }

    private Frames effect(ImageContext image, DoubleUnaryOperator lightCurve) {
        Motion motion = flow.isPresent()
                ? new CarriedPattern(image, flow.get(), fluctuation(image), data)
                : new ChangeInPlace(fluctuation(image));
        return new Frames(image.grid(), motion, frames, lightCurve);
    }
}
