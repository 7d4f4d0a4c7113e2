package org.cloister.engine.internal.posterior;

import java.util.random.RandomGenerator;
import org.cloister.api.plugin.SamplerContext;
import org.cloister.engine.internal.sampling.Draw;
import org.cloister.engine.internal.sampling.Target;

/** One chain's posterior, in the coordinates that its {@link Pilot} chose. Their origin is the pilot's last draw. */
final class ImageTarget implements Target {
    private final AnchoredDensity density;
    private final Whitening whitening;
    private final ImageDraws draws;

    ImageTarget(AnchoredDensity density, Whitening whitening, ImageDraws draws) {
        this.density = density;
        this.whitening = whitening;
        this.draws = draws;
    }

    @Override
    public SamplerContext density() {
        return SamplerContext.of(whitening.of(density), whitening.size());
    }

    @Override
    public double[] start(RandomGenerator random) {
        return new double[whitening.size()];
    }

    @Override
    public Draw draw(double[] point) {
        return draws.at(density, whitening.pointOf(point));
    }

    @Override
    public boolean sharesCoordinates() {
        return false;
    }

    @Override
    public void close() {
        density.close();
    }
}
