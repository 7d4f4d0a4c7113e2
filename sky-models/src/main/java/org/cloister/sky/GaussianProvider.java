package org.cloister.sky;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.cloister.api.Angle;
import org.cloister.api.Beam;
import org.cloister.api.InputException;
import org.cloister.api.plugin.Option;
import org.cloister.api.plugin.Options;
import org.cloister.api.plugin.VisibilityBuffer;
import org.cloister.api.sky.Canvas;
import org.cloister.api.sky.Parameter;
import org.cloister.api.sky.Shape;
import org.cloister.api.sky.ShapeProvider;
import org.cloister.api.sky.SkyContext;

/** {@code gaussian}: V = exp(−(π · fwhm · |b|)²/(4 ln 2)), or an {@link EllipticalGaussian}. */
public final class GaussianProvider implements ShapeProvider {
    static final double FOUR_LN_2 = 4 * Math.log(2);

    /** Beyond this many FWHM lies 2⁻¹⁶ of the flux. */
    static final double REACH = 2;

    /** At a FWHM of so many pixels, a Gaussian's samples sum to its flux to 10⁻⁹. */
    static final double RESOLVED_PIXELS = 2.5;

    private static final Option<Boolean> ELLIPTICAL =
            Option.flag("elliptical", "Whether it has a ratio and a pa, if neither is named");
    private static final Option<String> RATIO = Option.text("ratio", "Name this parameter for an ellipse: minor/fwhm");
    private static final Option<String> MINOR = Option.text("minor", "Name this parameter in place of the ratio");
    private static final Option<String> PA = Option.text("pa", "Name this parameter for an ellipse: the way fwhm runs");

    @Override
    public String name() {
        return "gaussian";
    }

    @Override
    public String description() {
        return "A Gaussian with a fwhm, round or elliptical";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(ELLIPTICAL, RATIO, MINOR, PA);
    }

    @Override
    public Shape bind(SkyContext context, Options options) {
        // At this width the longest baseline sees 40% of the flux, so the gradient is far from vanishing.
        Parameter fwhm = Parameter.size("fwhm", context.resolution().times(0.5));
        boolean isNamed =
                Stream.of(RATIO, MINOR, PA).anyMatch(key -> options.find(key).isPresent());
        boolean isElliptical = options.find(ELLIPTICAL).orElse(isNamed);
        boolean hasMinor = options.find(MINOR).isPresent();
        if (isNamed && !isElliptical) {
            throw new InputException("a round Gaussian has no ratio, minor or pa");
        }
        if (hasMinor && options.find(RATIO).isPresent()) {
            throw new InputException("name either minor or ratio, not both");
        }
        return isElliptical ? new EllipticalGaussian(context, fwhm, !hasMinor) : new Gaussian(context, fwhm);
    }

    private static final class Gaussian implements Shape {
        private final List<Parameter> parameters;

        /** −ln V over fwhm², at each point. */
        private final double[] rates;

        Gaussian(SkyContext context, Parameter fwhm) {
            parameters = List.of(fwhm);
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
            EllipticalGaussian.draw(canvas, Beam.circular(Angle.ofRadians(values[0])), 0, 0, 1);
        }
    }
}
