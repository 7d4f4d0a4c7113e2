package org.cloister.engine.internal.posterior;

import java.util.Map;
import java.util.Optional;
import org.cloister.api.Image;
import org.cloister.engine.internal.recipe.Settings;
import org.cloister.engine.internal.sampling.Draw;
import org.cloister.engine.internal.sampling.PixelProbes;
import org.cloister.engine.internal.search.Fitter;
import org.cloister.engine.internal.sky.SkyEstimate;
import org.cloister.numerics.internal.Projection;

/** Turns a point of a chain into a sky on the run's own grid, and the numbers that are reported of it. */
public final class ImageDraws {
    private static final String FLUX = "sky.flux";
    private static final String FIT = "sky.chi2";

    private final ImageProblem problem;
    private final String modelName;
    private final boolean measuresFlux;
    private final double fluxJy;
    private final Projection projection;
    private final PixelProbes probes;
    private final Optional<RingMeasures> ring;

    /** The sky is the one that was fitted, and the picture shows every part of it. */
    public ImageDraws(Fitter fitter, ImageProblem problem, SkyEstimate sky, Image picture) {
        this.problem = problem;
        modelName = fitter.plan().get(Settings.IMAGE_MODEL);
        measuresFlux = problem.measuresFlux(fitter);
        fluxJy = sky.fluxJy();
        projection = new Projection(problem.context().grid(), sky.image().grid());
        probes = new PixelProbes(projection.of(problem.reference().image()));
        ring = RingMeasures.of(picture, sky.blocks().keySet());
    }

    public Optional<RingMeasures> ring() {
        return ring;
    }

    Draw at(AnchoredDensity density, double[] point) {
        SkyEstimate own = density.equation().decode(point);
        SkyEstimate redrawn = own.withImage(projection.of(own.image()));
        SkyEstimate sky = measuresFlux ? redrawn : redrawn.withFluxJy(fluxJy);
        Draw draw = Draw.of(sky, problem.data().observation());
        if (measuresFlux) {
            draw = draw.with(FLUX, sky.fluxJy(), "Jy");
        }
        draw = draw.with(FIT, density.fit(point).reduced(), "");
        for (Map.Entry<String, Double> value :
                density.equation().imageValues(point).entrySet()) {
            draw = draw.with(modelName + "." + value.getKey(), value.getValue(), "");
        }
        Image picture = density.picture(sky);
        draw = ring.isPresent() ? ring.get().addTo(draw, picture) : draw;
        return probes.addTo(sky.hasParts() ? draw.showing(picture) : draw);
    }
}
