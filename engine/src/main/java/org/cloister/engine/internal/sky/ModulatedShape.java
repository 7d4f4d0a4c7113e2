package org.cloister.engine.internal.sky;

import java.util.Arrays;
import java.util.List;
import org.cloister.api.plugin.VisibilityBuffer;
import org.cloister.api.plugin.Workers;
import org.cloister.api.sky.SkyContext;

/** A shape times what sky effects make of one pixel of unit value, which gives it a polarisation or a spectrum. */
final class ModulatedShape implements Profile {
    /** A pixel at the origin with no width has its own value at every point. */
    private static final class Point implements PixelMap {
        @Override
        public void observe(double[] pixels, VisibilityBuffer visibilities) {
            Arrays.fill(visibilities.real(), pixels[0]);
            Arrays.fill(visibilities.imaginary(), 0);
        }

        @Override
        public void pullBack(VisibilityBuffer gradient, double[] pixelGradient) {
            for (double each : gradient.real()) {
                pixelGradient[0] += each;
            }
        }

        @Override
        public String transformName() {
            return "point";
        }

        @Override
        public void close() {}
    }

    private final double[] unit = {1};
    private final BoundShape shape;
    private final PlaneStack effects;
    private final VisibilityBuffer plain;
    private final VisibilityBuffer plainGradient;
    private final VisibilityBuffer factors;
    private final VisibilityBuffer factorGradient;

    ModulatedShape(BoundShape shape, EffectChain chain, SkyContext points) {
        this.shape = shape;
        effects = new PlaneStack(chain, points, Workers.CALLER, (indices, workers) -> new Point());
        plain = new VisibilityBuffer(points.pointCount());
        plainGradient = new VisibilityBuffer(points.pointCount());
        factors = Buffers.of(points.pointCount(), effects.isPolarised());
        factorGradient = Buffers.like(factors);
    }

    @Override
    public void observe(VisibilityBuffer visibilities) {
        shape.observe(plain);
        effects.observe(unit, factors);
        for (int s = 0; s < Buffers.stokesCount(factors); s++) {
            double[] factor = Buffers.stokes(factors, s).real();
            VisibilityBuffer out = Buffers.stokes(visibilities, s);
            for (int i = 0; i < factor.length; i++) {
                out.real()[i] = factor[i] * plain.real()[i];
                out.imaginary()[i] = factor[i] * plain.imaginary()[i];
            }
        }
    }

    @Override
    public void pullBack(VisibilityBuffer visibilities, VisibilityBuffer gradient) {
        plainGradient.clear();
        for (int s = 0; s < Buffers.stokesCount(factors); s++) {
            double[] factor = Buffers.stokes(factors, s).real();
            double[] byFactor = Buffers.stokes(factorGradient, s).real();
            VisibilityBuffer pull = Buffers.stokes(gradient, s);
            for (int i = 0; i < factor.length; i++) {
                plainGradient.add(i, factor[i] * pull.real()[i], factor[i] * pull.imaginary()[i]);
                byFactor[i] = pull.real()[i] * plain.real()[i] + pull.imaginary()[i] * plain.imaginary()[i];
            }
        }
        effects.pullBack(factorGradient, new double[1]);
        shape.pullBack(plain, plainGradient);
    }

    @Override
    public boolean isPolarised() {
        return effects.isPolarised();
    }

    @Override
    public List<OwnedValues> effectOwners() {
        return effects.owners();
    }

    @Override
    public IntrinsicLight light() {
        return effects.light(unit);
    }
}
