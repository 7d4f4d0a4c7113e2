package org.cloister.engine.internal.posterior;

import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.cloister.api.Angle;
import org.cloister.api.Image;
import org.cloister.engine.internal.sampling.Draw;
import org.cloister.numerics.internal.RingFinder;

/**
 * Measures the ring in each draw of a source that is one. A draw that is no ring has NaN for each measure.
 *
 * @param label what the measures' names start with
 * @param brightSideDegrees the fitted image's, within half a turn of which each draw's is given
 */
public record RingMeasures(String label, double brightSideDegrees) {
    private static final double TURN_DEGREES = 360;

    /** Empty if the fitted picture is no ring. A shape keeps its parameters' names. */
    static Optional<RingMeasures> of(Image picture, Set<String> parameters) {
        String label = parameters.stream().anyMatch(name -> name.startsWith("ring.")) ? "image-ring" : "ring";
        return RingFinder.find(picture)
                .map(ring -> new RingMeasures(label, ring.brightSide().in(Angle.Unit.DEGREE)));
    }

    public String diameter() {
        return label + ".diameter";
    }

    Draw addTo(Draw draw, Image picture) {
        Optional<RingFinder.Found> ring = RingFinder.find(picture);
        Function<Function<RingFinder.Found, Double>, Double> measure =
                each -> ring.map(each).orElse(Double.NaN);
        double side = measure.apply(each -> each.brightSide().in(Angle.Unit.DEGREE));
        return draw.with(diameter(), measure.apply(each -> each.diameter().in(Angle.Unit.MILLIARCSECOND)), "mas")
                .with(label + ".width", measure.apply(each -> each.width().in(Angle.Unit.MILLIARCSECOND)), "mas")
                .with(
                        label + ".bright-side",
                        brightSideDegrees + Math.IEEEremainder(side - brightSideDegrees, TURN_DEGREES),
                        "deg")
                .with(label + ".asymmetry", measure.apply(RingFinder.Found::asymmetry), "")
                .with(label + ".central-brightness", measure.apply(RingFinder.Found::centralBrightness), "");
    }
}
