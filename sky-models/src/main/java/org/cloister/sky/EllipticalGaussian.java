package org.cloister.sky;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.cloister.api.Angle;
import org.cloister.api.Beam;
import org.cloister.api.plugin.VisibilityBuffer;
import org.cloister.api.sky.Canvas;
import org.cloister.api.sky.Parameter;
import org.cloister.api.sky.Shape;
import org.cloister.api.sky.SkyContext;

/** A Gaussian whose values are its FWHM along pa, then that across it or the ratio of the two, and pa. */
final class EllipticalGaussian implements Shape {
    /** −ln V over (FWHM · baseline)². */
    static final double RATE = Math.PI * Math.PI / GaussianProvider.FOUR_LN_2;

    /** Far enough from round that the data can turn it. */
    private static final double STARTING_RATIO = 0.7;

    /** In FWHM. Further than it is framed, so that no edge shows on a log scale. */
    private static final double SAMPLED_REACH = 2.5;

    private static final int FEWEST_SAMPLES = 64;

    private final SkyContext points;
    private final boolean isRatio;
    private final List<Parameter> parameters;

    EllipticalGaussian(SkyContext points, Parameter fwhm, boolean isRatio) {
        this.points = points;
        this.isRatio = isRatio;
        Parameter across = isRatio
                ? Parameter.number("ratio", STARTING_RATIO).between(0, 1)
                : Parameter.size("minor", Angle.ofRadians(STARTING_RATIO * fwhm.start()));
        parameters = List.of(fwhm, across, Parameter.direction("pa"));
    }

    @Override
    public List<Parameter> parameters() {
        return parameters;
    }

    @Override
    public void observe(double[] values, VisibilityBuffer visibilities) {
        double minor = minor(values);
        double sin = Math.sin(values[2]);
        double cos = Math.cos(values[2]);
        for (int i = 0; i < points.pointCount(); i++) {
            double along = values[0] * (points.u(i) * sin + points.v(i) * cos);
            double across = minor * (points.u(i) * cos - points.v(i) * sin);
            visibilities.real()[i] = Math.exp(-RATE * (along * along + across * across));
        }
        Arrays.fill(visibilities.imaginary(), 0);
    }

    @Override
    public void pullBack(double[] values, VisibilityBuffer visibilityGradient, double[] gradient) {
        double major = values[0];
        double minor = minor(values);
        double sin = Math.sin(values[2]);
        double cos = Math.cos(values[2]);
        double byMajor = 0;
        double byMinor = 0;
        double byTurn = 0;
        for (int i = 0; i < points.pointCount(); i++) {
            double along = points.u(i) * sin + points.v(i) * cos;
            double across = points.u(i) * cos - points.v(i) * sin;
            double exponent = major * major * along * along + minor * minor * across * across;
            double pull = -2 * RATE * visibilityGradient.real()[i] * Math.exp(-RATE * exponent);
            byMajor += pull * major * along * along;
            byMinor += pull * minor * across * across;
            byTurn += pull * along * across;
        }
        gradient[0] += isRatio ? byMajor + byMinor * values[1] : byMajor;
        gradient[1] += isRatio ? byMinor * major : byMinor;
        gradient[2] += byTurn * (major * major - minor * minor);
    }

    @Override
    public void draw(double[] values, Canvas canvas) {
        Beam shape = Beam.of(Angle.ofRadians(values[0]), Angle.ofRadians(minor(values)), Angle.ofRadians(values[2]));
        draw(canvas, shape, 0, 0, 1);
    }

    /** Unless the pixels resolve it, it is sampled along its own axes, so that it may be as thin as a line. */
    static void draw(Canvas canvas, Beam shape, double east, double north, double share) {
        double major = shape.major().radians();
        double minor = shape.minor().radians();
        double sin = Math.sin(shape.positionAngle().radians());
        double cos = Math.cos(shape.positionAngle().radians());
        if (Math.min(major, minor) >= GaussianProvider.RESOLVED_PIXELS * canvas.pixelRadians()) {
            double peak = share / shape.solidAngleSteradians();
            canvas.addSamples(east, north, SAMPLED_REACH * Math.max(major, minor), (x, y) -> {
                double along = (x * sin + y * cos) / major;
                double across = (x * cos - y * sin) / minor;
                return peak * Math.exp(-GaussianProvider.FOUR_LN_2 * (along * along + across * across));
            });
            return;
        }
        double[] lengthwise = profile(major, canvas);
        double[] crosswise = profile(minor, canvas);
        for (int i = 0; i < lengthwise.length; i++) {
            double along = major * place(i, lengthwise.length);
            for (int j = 0; j < crosswise.length; j++) {
                double across = minor * place(j, crosswise.length);
                canvas.addPoint(
                        east + along * sin + across * cos,
                        north + along * cos - across * sin,
                        share * lengthwise[i] * crosswise[j]);
            }
        }
    }

    private double minor(double[] values) {
        return isRatio ? values[0] * values[1] : values[1];
    }

    /** Each sample's share of the flux, along one axis. */
    private static double[] profile(double fwhm, Canvas canvas) {
        int count = fwhm == 0 ? 1 : canvas.samplesAlong(2 * GaussianProvider.REACH * fwhm, FEWEST_SAMPLES);
        double[] shares = IntStream.range(0, count)
                .mapToDouble(i -> Math.exp(-GaussianProvider.FOUR_LN_2 * Math.pow(place(i, count), 2)))
                .toArray();
        double sum = Arrays.stream(shares).sum();
        return Arrays.stream(shares).map(share -> share / sum).toArray();
    }

    /** In units of the FWHM. */
    private static double place(int sample, int count) {
        return GaussianProvider.REACH * ((2.0 * sample + 1) / count - 1);
    }
}
