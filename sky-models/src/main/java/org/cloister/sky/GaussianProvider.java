package org.cloister.sky;

import java.util.Arrays;
import java.util.List;
import org.cloister.api.plugin.Options;
import org.cloister.api.plugin.VisibilityBuffer;
import org.cloister.api.sky.Canvas;
import org.cloister.api.sky.Parameter;
import org.cloister.api.sky.Shape;
import org.cloister.api.sky.ShapeProvider;
import org.cloister.api.sky.SkyContext;

/** {@code gaussian}: V = exp(−(π · fwhm · |b|)²/(4 ln 2)). */
public final class GaussianProvider implements ShapeProvider {
    private static final double FOUR_LN_2 = 4 * Math.log(2);

    /** Beyond this many FWHM lies 2⁻¹⁶ of the flux. */
    private static final double REACH = 2;

    @Override
    public String name() {
        return "gaussian";
    }

    @Override
    public String description() {
        return "A round Gaussian, whose parameter is its fwhm";
    }

    @Override
    public Shape bind(SkyContext context, Options options) {
        return new Gaussian(context);
    }

    private static final class Gaussian implements Shape {
        private final List<Parameter> parameters;

        /** −ln V over fwhm², at each point. */
        private final double[] rates;

        Gaussian(SkyContext context) {
            // At this width the longest baseline sees 40% of the flux, so the gradient is far from vanishing.
            parameters = List.of(Parameter.size("fwhm", context.resolution().times(0.5)));
            rates = new double[context.pointCount()];
            Arrays.setAll(rates, i -> Math.pow(Math.PI * Math.hypot(context.u(i), context.v(i)), 2) / FOUR_LN_2);
        }

        @Override
        public List<Parameter> parameters() {
            return parameters;
        }

        @Override
        public void observe(double[] values, VisibilityBuffer visibilities) {
            for (int i = 0; i < rates.length; i++) {
                visibilities.real()[i] = Math.exp(-rates[i] * values[0] * values[0]);
                visibilities.imaginary()[i] = 0;
            }
        }

        @Override
        public void pullBack(double[] values, VisibilityBuffer visibilityGradient, double[] gradient) {
            double fwhm = values[0];
            for (int i = 0; i < rates.length; i++) {
                gradient[0] -= visibilityGradient.real()[i] * 2 * rates[i] * fwhm * Math.exp(-rates[i] * fwhm * fwhm);
            }
        }

        @Override
        public void draw(double[] values, Canvas canvas) {
            double fwhm = values[0];
            canvas.addBrightness(
                    REACH * fwhm,
                    (east, north) -> Math.exp(-FOUR_LN_2 * (east * east + north * north) / (fwhm * fwhm)),
                    1);
        }
    }
}
