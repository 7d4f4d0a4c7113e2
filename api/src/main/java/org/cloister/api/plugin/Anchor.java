package org.cloister.api.plugin;

import java.util.Map;
import org.cloister.api.Image;

/**
 * Tells an image model that it will be sampled, and near what. It may choose its parameters to suit, and free the
 * numbers that shape its prior. The density of images that it stands for must not depend on the anchor.
 */
public final class Anchor {
    private final Image image;
    private final double noiseJy;
    private final boolean isFluxMeasured;
    private final Map<String, Double> namedValues;

    private Anchor(Image image, double noiseJy, boolean isFluxMeasured, Map<String, Double> namedValues) {
        this.image = image;
        this.noiseJy = noiseJy;
        this.isFluxMeasured = isFluxMeasured;
        this.namedValues = Map.copyOf(namedValues);
    }

    /** An anchor for data that do not measure the image's flux, with no named values. */
    public static Anchor of(Image image, double noiseJy) {
        if (!(noiseJy > 0 && image.fluxJy() > 0)) {
            throw new IllegalArgumentException("an anchor needs flux and noise above zero");
        }
        return new Anchor(image, noiseJy, false, Map.of());
    }

    public Anchor withFluxMeasured(boolean isMeasured) {
        return new Anchor(image, noiseJy, isMeasured, namedValues);
    }

    public Anchor withNamedValues(Map<String, Double> values) {
        return new Anchor(image, noiseJy, isFluxMeasured, values);
    }

    /** An image that fits the data. */
    public Image image() {
        return image;
    }

    /** The error of one pixel, were all the others known. */
    public double noiseJy() {
        return noiseJy;
    }

    /** Whether the model should leave the flux to the data. Otherwise it holds it near the context's. */
    public boolean isFluxMeasured() {
        return isFluxMeasured;
    }

    /** The {@link ImageModel#namedValues} of a recent draw; empty before the first. */
    public Map<String, Double> namedValues() {
        return namedValues;
    }
}
