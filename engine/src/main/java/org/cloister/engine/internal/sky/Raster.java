package org.cloister.engine.internal.sky;

import java.util.Arrays;
import java.util.Map;
import org.cloister.api.Image;
import org.cloister.api.plugin.ImageContext;
import org.cloister.api.plugin.ImageModel;
import org.cloister.api.plugin.ModelImage;
import org.cloister.api.plugin.VisibilityBuffer;

/** An image model, and the way from its pixels to visibilities. Regularizers see it between the two passes. */
public final class Raster implements Profile, AutoCloseable {
    private final ImageContext context;
    private final ImageModel model;
    private final PixelMap map;
    private final boolean hasUnitFlux;
    private final double[] pixelGradient;
    private final double[] ownCoordinates;
    private final double[] ownGradient;
    private double[] coordinates;
    private ModelImage image;
    private double divisor = 1;

    /** With unit flux, the visibilities are divided by the sum of the pixels, whatever the image model makes that. */
    Raster(ImageContext context, ImageModel model, PixelMap map, boolean hasUnitFlux) {
        this.context = context;
        this.model = model;
        this.map = map;
        this.hasUnitFlux = hasUnitFlux;
        pixelGradient = new double[context.grid().size()];
        ownCoordinates = new double[model.parameterCount()];
        ownGradient = new double[model.parameterCount()];
        coordinates = ownCoordinates;
        image = ModelImage.of(new double[0]);
    }

    public ImageContext context() {
        return context;
    }

    /** The image last rendered. */
    public ModelImage image() {
        return image;
    }

    /** The gradient with respect to the pixels, which rendering clears. */
    public double[] pixelGradient() {
        return pixelGradient;
    }

    @Override
    public void observe(VisibilityBuffer visibilities) {
        map.observe(image.pixels(), visibilities);
        if (hasUnitFlux) {
            divisor = 0;
            for (double pixel : image.pixels()) {
                divisor += pixel;
            }
            Buffers.scale(visibilities, 1 / divisor);
        }
    }

    @Override
    public void pullBack(VisibilityBuffer visibilities, VisibilityBuffer gradient) {
        if (hasUnitFlux) {
            Buffers.scale(gradient, 1 / divisor);
            double byFlux = Buffers.dot(visibilities, gradient);
            for (int i = 0; i < pixelGradient.length; i++) {
                pixelGradient[i] -= byFlux;
            }
        }
        map.pullBack(gradient, pixelGradient);
    }

    @Override
    public boolean isPolarised() {
        return map.isPolarised();
    }

    @Override
    public void close() {
        map.close();
    }

    PixelMap map() {
        return map;
    }

    int coordinateCount() {
        return ownCoordinates.length;
    }

    void encode(Image start, double[] all, int offset) {
        Image scaled = hasUnitFlux ? start.withFluxJy(context.fluxJy()) : start;
        System.arraycopy(model.parametersOf(scaled.toArray()), 0, all, offset, coordinateCount());
    }

    /** A raster that has all the coordinates works in the optimizer's own arrays. */
    void render(double[] all, int offset) {
        coordinates = all.length == coordinateCount() ? all : ownCoordinates;
        if (all.length != coordinateCount()) {
            System.arraycopy(all, offset, coordinates, 0, coordinateCount());
        }
        image = model.render(coordinates);
        Arrays.fill(pixelGradient, 0);
    }

    /** Of the raster whose coordinates come first. */
    Map<String, Double> namedValues(double[] all) {
        return model.namedValues(Arrays.copyOf(all, coordinateCount()));
    }

    /** Takes pixels as they are, which the image model may be unable to render exactly. */
    void show(Image given) {
        image = ModelImage.of(given.toArray());
    }

    Image picture() {
        return context.prior().withPixels(image.pixels());
    }

    /** Overwrites its part of the gradient from that of the pixels, and returns the image model's prior cost. */
    double finish(double priorWeight, double[] all, int offset) {
        double[] gradient = all.length == coordinateCount() ? all : ownGradient;
        Arrays.fill(gradient, 0);
        model.pullBack(pixelGradient, gradient);
        double cost = model.priorCost(coordinates, priorWeight, gradient);
        if (all.length != coordinateCount()) {
            System.arraycopy(gradient, 0, all, offset, coordinateCount());
        }
        return cost;
    }
}
