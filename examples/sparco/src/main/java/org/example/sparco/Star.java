package org.example.sparco;

import java.util.List;
import org.cloister.api.plugin.Options;
import org.cloister.api.plugin.VisibilityBuffer;
import org.cloister.api.sky.Canvas;
import org.cloister.api.sky.Parameter;
import org.cloister.api.sky.Shape;
import org.cloister.api.sky.ShapeProvider;
import org.cloister.api.sky.SkyContext;

/**
 * An unresolved star that is bluer than its surroundings: the SPARCO method of Kluska et al. 2014 (A&amp;A 564, A80).
 * Its visibility is (ν/ν₀)^slope. Cloister gives it a flux, adds it to the image, and normalizes each channel, so the
 * slope is the star's spectral index less the image's.
 */
public final class Star implements ShapeProvider {
    @Override
    public String name() {
        return "star";
    }

    @Override
    public String description() {
        return "A central star with a spectral slope of its own";
    }

    @Override
    public Shape bind(SkyContext points, Options options) {
        return new Shape() {
            /** The star is the origin, which closure phases would otherwise leave free. */
            @Override
            public List<Parameter> parameters() {
                return List.of(
                        Parameter.number("slope", 2), // a Rayleigh-Jeans star in grey surroundings
                        Parameter.flux("flux", 0.5),
                        Parameter.offset("east").fixed(),
                        Parameter.offset("north").fixed());
            }

            @Override
            public void observe(double[] values, VisibilityBuffer visibilities) {
                for (int i = 0; i < points.pointCount(); i++) {
                    visibilities.real()[i] = Math.exp(values[0] * logRatio(i));
                    visibilities.imaginary()[i] = 0;
                }
            }

            @Override
            public void pullBack(double[] values, VisibilityBuffer visibilityGradient, double[] gradient) {
                for (int i = 0; i < points.pointCount(); i++) {
                    gradient[0] += visibilityGradient.real()[i] * logRatio(i) * Math.exp(values[0] * logRatio(i));
                }
            }

            @Override
            public void draw(double[] values, Canvas canvas) {
                canvas.addPoint(0, 0, 1);
            }

            private double logRatio(int point) {
                return Math.log(points.frequencyHz(point) / points.referenceFrequencyHz());
            }
        };
    }
}
