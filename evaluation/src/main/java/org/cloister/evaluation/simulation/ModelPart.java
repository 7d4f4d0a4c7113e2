package org.cloister.evaluation.simulation;

import org.cloister.api.plugin.VisibilityBuffer;
import org.cloister.api.sky.SkyContext;
import org.cloister.engine.internal.sky.Smearing;
import org.cloister.engine.internal.sky.StatedShape;
import org.jspecify.annotations.Nullable;

/** One of a {@link SkyModel}'s shapes, and how it moves. */
record ModelPart(StatedShape shape, Trajectory trajectory) {
    ModelPart movedBy(double east, double north) {
        return new ModelPart(shape.movedBy(east, north), trajectory);
    }

    /** The shape where it is at some time, standing still. */
    ModelPart at(double mjd, double firstMjd) {
        if (!trajectory.moves()) {
            return this;
        }
        double[] shift = trajectory.shift(shape.east(), shape.north(), mjd, firstMjd);
        return new ModelPart(shape.movedBy(shift[0], shift[1]), Trajectory.STILL);
    }

    /** Adds its visibilities, each from where it is at that point's time. */
    void addTo(VisibilityBuffer sky, SkyContext points, @Nullable Smearing smearing, double firstMjd) {
        if (!trajectory.moves()) {
            shape.addTo(sky, points, smearing);
            return;
        }
        VisibilityBuffer own = new VisibilityBuffer(points.pointCount());
        shape.addTo(own, points, smearing);
        for (int i = 0; i < own.size(); i++) {
            double[] shift = trajectory.shift(shape.east(), shape.north(), points.mjd(i), firstMjd);
            double phase = 2 * Math.PI * (points.u(i) * shift[0] + points.v(i) * shift[1]);
            double cos = Math.cos(phase);
            double sin = Math.sin(phase);
            sky.add(i, own.real()[i] * cos - own.imaginary()[i] * sin, own.real()[i] * sin + own.imaginary()[i] * cos);
        }
    }
}
