package org.cloister.engine.internal.sky;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cloister.api.plugin.VisibilityBuffer;

/** The parts of the sky, bound to the samples of one observation. */
interface Sky extends AutoCloseable {
    /** The image, and then each window. */
    List<Raster> rasters();

    List<OwnedValues> owners();

    /** Overwrites the model with the sky's visibilities at the samples. */
    void observe(VisibilityBuffer model);

    /**
     * The chain rule, which uses up the gradient. It returns the cost of the flux that no baseline sees.
     *
     * @param model as {@link #observe} left it
     */
    double pullBack(VisibilityBuffer model, VisibilityBuffer gradient, UnseenFlux unseen);

    /** The sky that the rasters show, with these values of the named parameters. */
    SkyEstimate estimate(Map<String, SkyEstimate.Block> blocks);

    /** Whether it fills Q, U and V too. */
    default boolean isPolarised() {
        return false;
    }

    /** The shapes, with their places. */
    default Map<BoundShape, PlacedPart> shapes() {
        return Map.of();
    }

    /** Names a part whose visibilities, as they were last observed, are NaN or infinite. */
    default Optional<String> blame() {
        return Optional.empty();
    }

    @Override
    default void close() {
        rasters().forEach(Raster::close);
    }

    /** What is held because the data cannot fix it, in a sky that has no image. */
    default Gauge gauge() {
        return Gauge.NONE;
    }

    /** The flux that the starts of the parts' fluxes are shares of. */
    default double workingFluxJy() {
        return rasters().get(0).context().fluxJy();
    }

    /** The name of the flux of the part that starts brightest. */
    default String brightestFlux() {
        return SkyEstimate.fluxOf(SkyEstimate.IMAGE);
    }
}
