package org.cloister.engine.internal.sky;

import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import org.cloister.api.Angle;
import org.cloister.api.Grid;
import org.cloister.api.plugin.Options;
import org.cloister.api.plugin.VisibilityBuffer;
import org.cloister.api.sky.Canvas;
import org.cloister.api.sky.Parameter;
import org.cloister.api.sky.Shape;
import org.cloister.api.sky.ShapeProvider;
import org.cloister.api.sky.SkyContext;
import org.cloister.numerics.internal.Kernels;
import org.jspecify.annotations.Nullable;

/**
 * A shape whose values are all known, as in a simulation. Angles are in radians. It binds its plugin anew for each use,
 * so threads may share it.
 *
 * @param reference the data at whose frequency it is drawn
 * @param values of its own parameters, by their short names
 */
public record StatedShape(
        ShapeProvider provider,
        Options options,
        SkyContext reference,
        Map<String, Double> values,
        double fluxJy,
        double east,
        double north) {
    public StatedShape movedBy(double eastward, double northward) {
        return new StatedShape(provider, options, reference, values, fluxJy, east + eastward, north + northward);
    }

    public void addTo(VisibilityBuffer sky, SkyContext points, @Nullable Smearing smearing) {
        Shape shape = provider.bind(points, options);
        VisibilityBuffer own = new VisibilityBuffer(points.pointCount());
        shape.observe(valuesFor(shape), own);
        Displacement displacement = new Displacement(points, smearing);
        displacement.moveTo(east, north);
        displacement.addMoved(own, fluxJy, sky);
    }

    /** Adds the flux that falls within the frame. */
    public void draw(Grid grid, double[] pixels) {
        Shape shape = provider.bind(reference, options);
        Canvas canvas = new Canvas(grid, Angle.ofRadians(east), Angle.ofRadians(north));
        shape.draw(valuesFor(shape), canvas);
        Kernels.BEST.addScaled(pixels, fluxJy, canvas.image().toArray(), pixels);
    }

    /** How far from the origin it is drawn, along either axis. */
    public double reach() {
        Shape shape = provider.bind(reference, options);
        return Math.max(Math.abs(east), Math.abs(north)) + ShapePictures.reach(shape, valuesFor(shape));
    }

    /** The least of its sizes; zero if it has none. */
    public double detail() {
        return provider.bind(reference, options).parameters().stream()
                .filter(parameter -> parameter.quantity() == Parameter.Quantity.SIZE)
                .mapToDouble(this::valueOf)
                .min()
                .orElse(0);
    }

    public Optional<String> warning() {
        Shape shape = provider.bind(reference, options);
        return ShapePictures.negativeBrightness("the shape '" + provider.name() + "'", shape, valuesFor(shape));
    }

    private double[] valuesFor(Shape shape) {
        return shape.parameters().stream()
                .flatMap(parameter -> Collections.nCopies(parameter.count(), valueOf(parameter)).stream())
                .mapToDouble(Double::doubleValue)
                .toArray();
    }

    private double valueOf(Parameter parameter) {
        return values.getOrDefault(parameter.name(), parameter.start());
    }
}
