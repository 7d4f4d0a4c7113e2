package org.cloister.sky.scattering;

import java.util.List;
import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.cloister.api.Angle;
import org.cloister.api.InputException;
import org.cloister.api.internal.AssumedNoise;
import org.cloister.api.internal.Earth;
import org.cloister.api.plugin.Option;
import org.cloister.api.plugin.Options;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.hipparchus.special.Gamma;

/**
 * The statistics of a thin screen of plasma: the dipole model of Johnson et al. 2018. Its phase has the power spectrum
 * Q ∝ q^−(α+2) · exp(−q²·r²) · (1 + k·sin²ψ)^(−(α+2)/2), with r the inner scale and ψ measured from the major axis.
 */
final class LineOfSight {
    static final Option<Angle> MAJOR = Option.angle("major", "The blur's greatest FWHM at a wavelength of 1 cm")
            .positive()
            .withDefault(Angle.parse("1.380mas"));
    static final Option<Angle> MINOR =
            Option.angle("minor", "Its least FWHM").positive().withDefault(Angle.parse("0.703mas"));
    static final Option<Angle> PA =
            Option.angle("pa", "Its major axis, east of north").withDefault(Angle.parse("81.9deg"));
    static final Option<Double> ALPHA = Option.number("alpha", "The turbulence's index; Kolmogorov's is 1.67")
            .between(0.1, 1.95)
            .withDefault(1.38);
    static final Option<Double> INNER_SCALE = Option.number("inner-km", "The turbulence's inner scale, in km")
            .between(1e-3, 1e9)
            .withDefault(800.0);
    static final Option<Double> NEAR = Option.number("screen-kpc", "The distance from us to the screen, in kpc")
            .between(1e-6, 1e7)
            .withDefault(2.82);
    static final Option<Double> FAR = Option.number("source-kpc", "The distance from the screen to the source, in kpc")
            .between(1e-6, 1e7)
            .withDefault(5.53);

    /** The defaults are those toward Sgr A*. */
    static final List<Option<?>> OPTIONS = List.of(MAJOR, MINOR, PA, ALPHA, INNER_SCALE, NEAR, FAR);

    private static final double REFERENCE_METRES = 0.01;
    private static final double METRES_PER_KPC = 3.085677581e19;

    /** A narrower blur has a spectrum too sharp for {@link #DIRECTIONS}, and none so narrow is known. */
    private static final double MOST_ELONGATION = 10;

    /** Directions in a quadrant, for means over ψ that are good to a part in 10⁶. */
    private static final int DIRECTIONS = 1000;

    /** The structure function along an axis at 1 cm: near · x² within the inner scale, and far · x^α well beyond it. */
    private record Axis(double near, double far, double alpha) {
        double structure(double x) {
            double s = Math.pow(2 * near / (alpha * far), 2 / (2 - alpha));
            return far * Math.pow(s, -alpha / 2) * Math.expm1(alpha / 2 * Math.log1p(s * x * x));
        }
    }

    private final Options options;
    private final double alpha;
    private final double innerMetres;
    private final double screenMetres;

    /** 1 + M, by which a baseline is longer than the distance between its two rays at the screen. */
    private final double spread;

    private final double sin;
    private final double cos;
    private final double anisotropy;
    private final Axis major;
    private final Axis minor;

    /** Q at 1 cm over its shape, in m². */
    private final double strength;

    LineOfSight(Options options) {
        this.options = options;
        double elongation = options.get(MAJOR).radians() / options.get(MINOR).radians();
        if (elongation < 1 || elongation > MOST_ELONGATION) {
            throw new InputException(String.format(
                    Locale.ROOT,
                    "major must be 1 to %.0f times minor, and they are %s and %s",
                    MOST_ELONGATION,
                    options.get(MAJOR),
                    options.get(MINOR)));
        }
        alpha = options.get(ALPHA);
        innerMetres = 1000 * options.get(INNER_SCALE);
        screenMetres = METRES_PER_KPC * options.get(NEAR);
        spread = 1 + options.get(NEAR) / options.get(FAR);
        sin = Math.sin(options.get(PA).radians());
        cos = Math.cos(options.get(PA).radians());
        anisotropy = anisotropyOf(elongation);

        double total = near(options.get(MAJOR)) + near(options.get(MINOR));
        double moment = total / Math.exp(Gamma.logGamma(1 - alpha / 2)) / mean(anisotropy, psi -> 1);
        // 4·∫ t^−(α+1) · (1 − cos t) dt
        double reach = 2 * Math.PI / (Gamma.gamma(1 + alpha) * Math.sin(Math.PI * alpha / 2));
        major = new Axis(
                near(options.get(MAJOR)),
                reach * moment * mean(anisotropy, psi -> Math.pow(Math.cos(psi), alpha)),
                alpha);
        minor = new Axis(
                near(options.get(MINOR)),
                reach * moment * mean(anisotropy, psi -> Math.pow(Math.sin(psi), alpha)),
                alpha);
        strength = 4 * Math.PI * innerMetres * innerMetres * moment;
    }

    /** The share of a visibility that diffraction leaves, at (u,v) in wavelengths. */
    double kernel(double u, double v, double frequencyHz) {
        double squared = u * u + v * v;
        if (squared == 0) {
            return 1;
        }
        double wavelength = Earth.LIGHT_METRES_PER_SECOND / frequencyHz;
        double x = Math.sqrt(squared) * wavelength / (spread * innerMetres);
        double along = Math.pow(u * sin + v * cos, 2) / squared;
        double structure = along * major.structure(x) + (1 - along) * minor.structure(x);
        return Math.exp(-Math.pow(wavelength / REFERENCE_METRES, 2) * structure / 2);
    }

    /**
     * The power spectrum of the potential whose gradient on the sky is the angle by which refraction displaces the
     * image. Over (u,v) in wavelengths it adds up to the potential's variance, in rad⁴.
     */
    double refractivePower(double u, double v, double frequencyHz) {
        double squared = u * u + v * v;
        if (squared == 0) {
            return 0;
        }
        double wavelength = Earth.LIGHT_METRES_PER_SECOND / frequencyHz;
        double q = 2 * Math.PI * Math.sqrt(squared) / screenMetres * innerMetres;
        double across = Math.pow(u * cos - v * sin, 2) / squared;
        double phasePower = strength
                * Math.pow(wavelength / REFERENCE_METRES, 2)
                * Math.pow(q * q * (1 + anisotropy * across), -(alpha + 2) / 2)
                * Math.exp(-q * q);
        double fresnelAngleSquared = wavelength / (2 * Math.PI * screenMetres * spread);
        return phasePower * Math.pow(fresnelAngleSquared / screenMetres, 2);
    }

    /** The rms radius of the blur in its Gaussian limit, which the true blur's core is within. */
    double blurRadians(double frequencyHz) {
        return Math.hypot(options.get(MAJOR).radians(), options.get(MINOR).radians())
                / Math.sqrt(8 * Math.log(2))
                * Math.pow(Earth.LIGHT_METRES_PER_SECOND / frequencyHz / REFERENCE_METRES, 2);
    }

    /** Whether these are the numbers toward Sgr A*. */
    boolean isGalacticCentre() {
        return OPTIONS.stream().allMatch(option -> options.find(option).equals(option.defaultValue()));
    }

    @Override
    public String toString() {
        return String.format(
                Locale.ROOT,
                "%s by %s at 1 cm and %s, an index of %s and an inner scale of %s km, in a screen %s kpc from us and "
                        + "%s kpc from the source",
                options.get(MAJOR),
                options.get(MINOR),
                options.get(PA),
                alpha,
                AssumedNoise.threeDigits(options.get(INNER_SCALE)),
                options.get(NEAR),
                options.get(FAR));
    }

    /** What makes the kernel a Gaussian of that width on baselines within the inner scale. */
    private double near(Angle fwhm) {
        return Math.pow(Math.PI * fwhm.radians() * spread * innerMetres / REFERENCE_METRES, 2) / (2 * Math.log(2));
    }

    /** The k at which the blur has that ratio of its axes. */
    private double anisotropyOf(double elongation) {
        DoubleUnaryOperator excess = k -> mean(k, psi -> Math.pow(Math.cos(psi), 2))
                - elongation * elongation * mean(k, psi -> Math.pow(Math.sin(psi), 2));
        return new BrentSolver(1e-9).solve(200, excess::applyAsDouble, -0.5, 1e6, elongation * elongation);
    }

    /** The mean over directions of a function times the spectrum's shape. */
    private double mean(double k, DoubleUnaryOperator function) {
        return IntStream.range(0, DIRECTIONS)
                .mapToDouble(i -> (i + 0.5) * Math.PI / 2 / DIRECTIONS)
                .map(psi ->
                        function.applyAsDouble(psi) * Math.pow(1 + k * Math.pow(Math.sin(psi), 2), -(alpha + 2) / 2))
                .average()
                .orElseThrow();
    }
}
