package org.cloister.engine.internal.sky;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import org.cloister.api.Angle;
import org.cloister.api.Grid;
import org.cloister.api.sky.Canvas;
import org.cloister.api.sky.Shape;

/** What a shape's own picture tells of it. */
final class ShapePictures {
    /** Enough to show the twentieth mode of a ring. */
    private static final int PIXELS = 96;

    /** Of the flux. Less is left at the edges of a shape that is drawn as a difference of two. */
    private static final double LEAST_NEGATIVE_SHARE = 1e-3;

    private ShapePictures() {}

    /** How far from its centre it is drawn, along either axis, in radians. */
    static double reach(Shape shape, double[] values) {
        // One pixel that is wider than any shape makes this quick.
        Canvas canvas = new Canvas(Grid.of(1, 1, Angle.ofDegrees(90)), Angle.ZERO, Angle.ZERO);
        shape.draw(values, canvas);
        return canvas.reach().radians();
    }

    /** A warning, if the shape's brightness is negative somewhere. */
    static Optional<String> negativeBrightness(String title, Shape shape, double[] values) {
        double reach = reach(shape, values);
        if (!(reach > 0)) {
            return Optional.empty();
        }
        Canvas canvas = new Canvas(Grid.square(PIXELS, Angle.ofRadians(2.1 * reach)), Angle.ZERO, Angle.ZERO);
        shape.draw(values, canvas);
        double negative = -Arrays.stream(canvas.image().toArray())
                .filter(each -> each < 0)
                .sum();
        return negative < LEAST_NEGATIVE_SHARE
                ? Optional.empty()
                : Optional.of(String.format(
                        Locale.ROOT,
                        "%s is negative in places, by %.1f%% of its flux in all, which no real source is",
                        title,
                        100 * negative));
    }
}
