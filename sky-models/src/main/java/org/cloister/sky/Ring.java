package org.cloister.sky;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.cloister.api.plugin.Option;
import org.cloister.api.plugin.Options;
import org.cloister.api.plugin.VisibilityBuffer;
import org.cloister.api.sky.Canvas;
import org.cloister.api.sky.Parameter;
import org.cloister.api.sky.Shape;
import org.cloister.api.sky.SkyContext;
import org.cloister.numerics.internal.Filters;

/**
 * A thin circle that goes as 1 + Σ aₘ cos m(θ − paₘ), blurred by a Gaussian. On a baseline b at position angle φ,
 * V = exp(−2π²σ²b²) · (J₀(x) + Σ iᵐ aₘ Jₘ(x) cos m(φ − paₘ)), with x = 2π · radius · b.
 *
 * <p>Its values are the diameter, the blur's FWHM, and then aₘ and paₘ for each m from 1.
 */
final class Ring implements Shape {
    static final Option<String> DIAMETER_AT = Option.choice(
                    "diameter-at",
                    "Whether the diameter is the blurred ring's peak or the circle before blurring",
                    "ridge",
                    "circle")
            .withoutDefault();

    /** Beyond this many σ from the circle lies under 10⁻⁵ of the flux. */
    private static final double REACH = 4.5;

    /** Of the radius. A thinner ring is drawn as this, which no picture can tell from it. */
    private static final double THINNEST_DRAWN = 1e-4;

    private final List<Parameter> parameters;
    private final int order;
    private final boolean isAtRidge;

    /** 2π |b|, and the cosine and sine of φ, at each point. */
    private final double[] rates;

    private final double[] cosines;
    private final double[] sines;

    /**
     * A ring with some modes.
     *
     * @param modes aₘ and paₘ for each
     * @param diameterAt what the diameter is of, unless the options say
     */
    Ring(SkyContext context, List<Parameter> modes, Options options, String diameterAt) {
        // The longest baseline then lies just past the first null, as it must for a ring to be known as one.
        List<Parameter> all = new ArrayList<>(List.of(
                Parameter.size("diameter", context.resolution()),
                Parameter.size("width", context.resolution().times(0.3))));
        all.addAll(modes);
        parameters = List.copyOf(all);
        order = modes.size() / 2;
        isAtRidge = options.find(DIAMETER_AT).orElse(diameterAt).equals("ridge");
        rates = new double[context.pointCount()];
        cosines = new double[rates.length];
        sines = new double[rates.length];
        for (int i = 0; i < rates.length; i++) {
            double length = Math.hypot(context.u(i), context.v(i));
            rates[i] = 2 * Math.PI * length;
            cosines[i] = length > 0 ? context.v(i) / length : 1;
            sines[i] = length > 0 ? context.u(i) / length : 0;
        }
    }

    @Override
    public List<Parameter> parameters() {
        return parameters;
    }

    @Override
    public void observe(double[] values, VisibilityBuffer visibilities) {
        Modes modes = new Modes(values);
        for (int i = 0; i < rates.length; i++) {
            double blur = modes.moveTo(i);
            double real = modes.bessel.value(0);
            double imaginary = 0;
            for (int m = 1; m <= order; m++) {
                double term = sign(m) * values[2 * m] * modes.bessel.value(m) * modes.along[m];
                real += m % 2 == 0 ? term : 0;
                imaginary += m % 2 == 0 ? 0 : term;
            }
            visibilities.real()[i] = blur * real;
            visibilities.imaginary()[i] = blur * imaginary;
        }
    }

    @Override
    public void pullBack(double[] values, VisibilityBuffer visibilityGradient, double[] gradient) {
        Modes modes = new Modes(values);
        double byRadius = 0;
        double bySigma = 0;
        for (int i = 0; i < rates.length; i++) {
            double blur = modes.moveTo(i);
            double real = blur * visibilityGradient.real()[i];
            double imaginary = blur * visibilityGradient.imaginary()[i];
            double sum = real * modes.bessel.value(0);
            double slope = real * modes.bessel.slope(0);
            for (int m = 1; m <= order; m++) {
                double pull = sign(m) * (m % 2 == 0 ? real : imaginary);
                double byAmplitude = pull * modes.bessel.value(m) * modes.along[m];
                sum += values[2 * m] * byAmplitude;
                slope += values[2 * m] * pull * modes.bessel.slope(m) * modes.along[m];
                gradient[2 * m] += byAmplitude;
                gradient[2 * m + 1] += values[2 * m] * pull * modes.bessel.value(m) * m * modes.across[m];
            }
            byRadius += slope * rates[i];
            bySigma -= sum * rates[i] * rates[i] * modes.sigma;
        }
        gradient[0] += byRadius * modes.circle.byRidge() / 2;
        gradient[1] += (bySigma + byRadius * modes.circle.bySigma()) / Filters.FWHM_PER_SIGMA;
    }

    /** Blurred, mode m goes as exp(−(r² + R²)/2σ²) · Iₘ(rR/σ²). */
    @Override
    public void draw(double[] values, Canvas canvas) {
        double radius = circle(values).radius();
        double sigma = Math.max(values[1] / Filters.FWHM_PER_SIGMA, THINNEST_DRAWN * radius);
        if (sigma == 0) {
            canvas.addPoint(0, 0, 1);
        } else if (values[1] >= GaussianProvider.RESOLVED_PIXELS * canvas.pixelRadians()) {
            canvas.addSamples(
                    0, 0, radius + REACH * sigma, (east, north) -> brightness(values, radius, sigma, east, north));
        } else {
            drawThin(values, radius, sigma, canvas);
        }
    }

    private double brightness(double[] values, double radius, double sigma, double east, double north) {
        double r = Math.hypot(east, north);
        double off = (r - radius) / sigma;
        // Further out than it is framed, so that no edge shows on a log scale.
        if (Math.abs(off) > 2 * REACH) {
            return 0;
        }
        double[] scaled = BesselOrders.scaledModified(r * radius / (sigma * sigma), order);
        double sum = scaled[0];
        for (int m = 1; m <= order; m++) {
            sum += values[2 * m] * scaled[m] * Math.cos(m * (Math.atan2(east, north) - values[2 * m + 1]));
        }
        return sum * Math.exp(-0.5 * off * off) / (2 * Math.PI * sigma * sigma);
    }

    private void drawThin(double[] values, double radius, double sigma, Canvas canvas) {
        Annuli annuli = new Annuli(canvas, Math.max(0, radius - REACH * sigma), radius + REACH * sigma);
        double[][] waves = new double[order + 1][];
        Arrays.setAll(
                waves,
                m -> Arrays.stream(annuli.angles())
                        .map(angle -> m == 0 ? 1 : values[2 * m] * Math.cos(m * (angle - values[2 * m + 1])))
                        .toArray());
        double rate = radius / (sigma * sigma);
        annuli.draw(
                r -> r
                        * Math.exp(-0.5 * Math.pow((r - radius) / sigma, 2))
                        * BesselOrders.scaledModified(r * rate, 0)[0],
                r -> {
                    double[] scaled = BesselOrders.scaledModified(r * rate, order);
                    double[] pattern = new double[annuli.angles().length];
                    for (int m = 0; m <= order; m++) {
                        for (int i = 0; i < pattern.length; i++) {
                            pattern[i] += waves[m][i] * scaled[m] / scaled[0];
                        }
                    }
                    return pattern;
                });
    }

    private Ridge circle(double[] values) {
        return isAtRidge ? Ridge.at(values[0] / 2, values[1] / Filters.FWHM_PER_SIGMA) : new Ridge(values[0] / 2, 1, 0);
    }

    /** iᵐ is this, times i if m is odd. */
    private static int sign(int m) {
        return m % 4 < 2 ? 1 : -1;
    }

    /** What the modes are made of at one point. */
    private final class Modes {
        final Ridge circle;
        final double sigma;
        final BesselOrders bessel = new BesselOrders(order);

        /** The cosine and sine of m(φ − paₘ). */
        final double[] along = new double[order + 1];

        final double[] across = new double[order + 1];
        private final double[] ownCosines = new double[order + 1];
        private final double[] ownSines = new double[order + 1];

        Modes(double[] values) {
            circle = circle(values);
            sigma = values[1] / Filters.FWHM_PER_SIGMA;
            for (int m = 1; m <= order; m++) {
                ownCosines[m] = Math.cos(m * values[2 * m + 1]);
                ownSines[m] = Math.sin(m * values[2 * m + 1]);
            }
        }

        /** Returns the blur's visibility. */
        double moveTo(int point) {
            bessel.moveTo(rates[point] * circle.radius());
            double cos = 1;
            double sin = 0;
            for (int m = 1; m <= order; m++) {
                double next = cos * cosines[point] - sin * sines[point];
                sin = sin * cosines[point] + cos * sines[point];
                cos = next;
                along[m] = cos * ownCosines[m] + sin * ownSines[m];
                across[m] = sin * ownCosines[m] - cos * ownSines[m];
            }
            return Math.exp(-0.5 * rates[point] * rates[point] * sigma * sigma);
        }
    }
}
