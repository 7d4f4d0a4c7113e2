package org.cloister.engine;

import org.cloister.api.Image;

/** A model of the sky: an image, and flux that is spread too widely for its field. */
record Estimate(Image image, double outsideFluxJy) {
    static Estimate of(Image image) {
        return new Estimate(image, 0);
    }

    Estimate withImage(Image other) {
        return new Estimate(other, outsideFluxJy);
    }

    /** The same sky, scaled so that the image has this flux. */
    Estimate withFluxJy(double fluxJy) {
        return new Estimate(image.withFluxJy(fluxJy), outsideShare() * fluxJy);
    }

    /** The outside flux over the image's. */
    double outsideShare() {
        return outsideFluxJy / image.fluxJy();
    }
}
