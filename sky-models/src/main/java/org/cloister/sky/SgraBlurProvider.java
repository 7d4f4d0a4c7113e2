package org.cloister.sky;

import java.util.Arrays;
import org.cloister.api.Angle;
import org.cloister.api.Beam;
import org.cloister.api.internal.Earth;
import org.cloister.api.plugin.Options;
import org.cloister.api.plugin.VisibilityBuffer;
import org.cloister.api.sky.Corruption;
import org.cloister.api.sky.CorruptionContext;
import org.cloister.api.sky.CorruptionProvider;
import org.cloister.api.sky.SkyContext;

/** {@code sgra-blur}: M′ = K(u,v) · M, where K is the Galactic Centre's scattering kernel in its Gaussian limit. */
public final class SgraBlurProvider implements CorruptionProvider {
    /** The kernel at a wavelength of 1 cm (Johnson et al. 2018). It grows as λ². */
    private static final Beam KERNEL = Beam.of(Angle.parse("1.380mas"), Angle.parse("0.703mas"), Angle.ofDegrees(81.9));

    private static final double KERNEL_WAVELENGTH_METRES = 0.01;

    @Override
    public String name() {
        return "sgra-blur";
    }

    @Override
    public String description() {
        return "The Galactic Centre's scattering kernel; the setting deblur divides it out of the data instead";
    }

    @Override
    public Corruption bind(CorruptionContext context, Options options) {
        SkyContext points = SkyContext.of(context.observation());
        double[] tapers = new double[points.pointCount()];
        Arrays.setAll(tapers, i -> {
            double wavelength = Earth.LIGHT_METRES_PER_SECOND / points.frequencyHz(i);
            return KERNEL.times(Math.pow(wavelength / KERNEL_WAVELENGTH_METRES, 2))
                    .taper(points.u(i), points.v(i));
        });
        return new Taper(tapers);
    }

    private static final class Taper implements Corruption {
        private final double[] tapers;

        Taper(double[] tapers) {
            this.tapers = tapers;
        }

        @Override
        public void apply(double[] values, VisibilityBuffer model) {
            for (int i = 0; i < tapers.length; i++) {
                model.real()[i] *= tapers[i];
                model.imaginary()[i] *= tapers[i];
            }
        }

        @Override
        public void pullBack(
                double[] values, VisibilityBuffer input, VisibilityBuffer modelGradient, double[] gradient) {
            apply(values, modelGradient);
        }
    }
}
