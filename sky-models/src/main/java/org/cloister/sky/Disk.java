package org.cloister.sky;

import java.util.Arrays;
import java.util.List;
import org.cloister.api.plugin.VisibilityBuffer;
import org.cloister.api.sky.Canvas;
import org.cloister.api.sky.Parameter;
import org.cloister.api.sky.Shape;
import org.cloister.api.sky.SkyContext;

/**
 * A disk whose brightness is a sum of powers of μ = √(1 − r²/R²). The power μᵃ has the flux 1/(a + 2), and the
 * visibility of a {@link BesselProfile} of order a/2 + 1 at π · diameter · |b|.
 */
final class Disk implements Shape {
    enum Law {
        UNIFORM,
        /** I = 1 − u (1 − μ). */
        LINEAR,
        /** I = μ^alpha. */
        POWER
    }

    /** From a radius of so many pixels, the samples of a disk sum to its flux to about 10⁻⁴. */
    private static final double RESOLVED_PIXELS = 64;

    private final Law law;
    private final List<Parameter> parameters;

    /** π |b| at each point. */
    private final double[] rates;

    Disk(SkyContext context, Law law) {
        this.law = law;
        // The longest baseline then sees 70% of the flux, well within the first lobe.
        Parameter diameter = Parameter.size("diameter", context.resolution().times(0.5));
        // The starts are those of a star like the Sun in the near infrared. Each range allows a brightened limb, so
        // that a uniform disk lies inside it.
        parameters = switch (law) {
            case UNIFORM -> List.of(diameter);
            case LINEAR -> List.of(diameter, Parameter.number("u", 0.3).between(-1, 1));
            case POWER -> List.of(diameter, Parameter.number("alpha", 0.2).between(-0.5, 4));
        };
        rates = new double[context.pointCount()];
        Arrays.setAll(rates, i -> Math.PI * Math.hypot(context.u(i), context.v(i)));
    }

    @Override
    public List<Parameter> parameters() {
        return parameters;
    }

    @Override
    public void observe(double[] values, VisibilityBuffer visibilities) {
        double[] real = visibilities.real();
        double share = shareOfCosine(values);
        BesselProfile main = new BesselProfile(power(values) / 2 + 1);
        for (int i = 0; i < rates.length; i++) {
            main.moveTo(rates[i] * values[0]);
            real[i] = (1 - share) * main.value();
        }
        if (law == Law.LINEAR) {
            BesselProfile cosine = new BesselProfile(1.5);
            for (int i = 0; i < rates.length; i++) {
                cosine.moveTo(rates[i] * values[0]);
                real[i] += share * cosine.value();
            }
        }
        Arrays.fill(visibilities.imaginary(), 0);
    }

    @Override
    public void pullBack(double[] values, VisibilityBuffer visibilityGradient, double[] gradient) {
        double share = shareOfCosine(values);
        Pull main = pull(power(values) / 2 + 1, values[0], visibilityGradient.real());
        gradient[0] += (1 - share) * main.byDiameter;
        if (law == Law.POWER) {
            gradient[1] += main.byOrder / 2;
        } else if (law == Law.LINEAR) {
            Pull cosine = pull(1.5, values[0], visibilityGradient.real());
            gradient[0] += share * cosine.byDiameter;
            gradient[1] += (cosine.byShare - main.byShare) * 6 / ((3 - values[1]) * (3 - values[1]));
        }
    }

    @Override
    public void draw(double[] values, Canvas canvas) {
        double radius = values[0] / 2;
        if (radius == 0) {
            canvas.addPoint(0, 0, 1);
            return;
        }
        double pixel = canvas.pixelRadians();
        if (radius >= RESOLVED_PIXELS * pixel) {
            // The mean over an annulus one pixel wide, which turns the limb into a ramp.
            canvas.addSamples(0, 0, radius + pixel / 2, (east, north) -> {
                double outer = Math.hypot(east, north) + pixel / 2;
                double inner = Math.max(0, outer - pixel);
                return (beyond(inner / radius, values) - beyond(outer / radius, values))
                        / (Math.PI * (outer * outer - inner * inner));
            });
            return;
        }
        Annuli annuli = new Annuli(canvas, 0, radius);
        double half = annuli.step() / 2;
        double[] even = new double[annuli.angles().length];
        Arrays.fill(even, 1);
        annuli.draw(r -> beyond((r - half) / radius, values) - beyond((r + half) / radius, values), r -> even);
    }

    /** The share of the flux that lies beyond a share of the radius. */
    private double beyond(double radius, double[] values) {
        double mu = Math.sqrt(Math.max(0, 1 - radius * radius));
        double share = shareOfCosine(values);
        return (1 - share) * Math.pow(mu, power(values) + 2) + share * mu * mu * mu;
    }

    private double power(double[] values) {
        return law == Law.POWER ? values[1] : 0;
    }

    /** The linear law's share of the flux in its term u · μ. */
    private double shareOfCosine(double[] values) {
        return law == Law.LINEAR ? 2 * values[1] / (3 - values[1]) : 0;
    }

    private record Pull(double byShare, double byDiameter, double byOrder) {}

    private Pull pull(double order, double diameter, double[] visibilityGradient) {
        BesselProfile profile = new BesselProfile(order);
        double byShare = 0;
        double byDiameter = 0;
        double byOrder = 0;
        for (int i = 0; i < rates.length; i++) {
            profile.moveTo(rates[i] * diameter);
            byShare += visibilityGradient[i] * profile.value();
            byDiameter += visibilityGradient[i] * profile.slope() * rates[i];
            byOrder += visibilityGradient[i] * profile.byOrder();
        }
        return new Pull(byShare, byDiameter, byOrder);
    }
}
