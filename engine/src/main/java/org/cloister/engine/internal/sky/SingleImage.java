package org.cloister.engine.internal.sky;

import java.util.List;
import java.util.Map;
import org.cloister.api.plugin.VisibilityBuffer;

/** A sum of one part, which needs no flux or place of its own and no buffer between it and the model. */
record SingleImage(Raster raster) implements Sky {
    @Override
    public List<Raster> rasters() {
        return List.of(raster);
    }

    @Override
    public List<OwnedValues> owners() {
        return List.of();
    }

    @Override
    public void observe(VisibilityBuffer model) {
        raster.observe(model);
    }

    @Override
    public double pullBack(VisibilityBuffer model, VisibilityBuffer gradient, UnseenFlux unseen) {
        double cost = unseen.charge(model, raster.context().fluxJy(), gradient);
        raster.pullBack(model, gradient);
        return cost;
    }

    @Override
    public SkyEstimate estimate(Map<String, SkyEstimate.Block> blocks) {
        return new SkyEstimate(raster.picture(), Map.of(), blocks, List.of());
    }
}
