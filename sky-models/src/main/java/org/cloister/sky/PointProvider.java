package org.cloister.sky;

import java.util.Arrays;
import org.cloister.api.plugin.Options;
import org.cloister.api.plugin.VisibilityBuffer;
import org.cloister.api.sky.Canvas;
import org.cloister.api.sky.Shape;
import org.cloister.api.sky.ShapeProvider;
import org.cloister.api.sky.SkyContext;

/** {@code point}: V = 1. */
public final class PointProvider implements ShapeProvider {
    @Override
    public String name() {
        return "point";
    }

    @Override
    public String description() {
        return "An unresolved source";
    }

    @Override
    public Shape bind(SkyContext context, Options options) {
        return new Point();
    }

    private static final class Point implements Shape {
        @Override
        public void observe(double[] values, VisibilityBuffer visibilities) {
            Arrays.fill(visibilities.real(), 1);
            Arrays.fill(visibilities.imaginary(), 0);
        }

        /** A point has only the flux and position that every shape is given. */
        @Override
        public void pullBack(double[] values, VisibilityBuffer visibilityGradient, double[] gradient) {}

        @Override
        public void draw(double[] values, Canvas canvas) {
            canvas.addPoint(0, 0, 1);
        }
    }
}
