package org.cloister.evaluation.measure;

import java.util.Arrays;
import java.util.Optional;
import org.cloister.api.Angle;
import org.cloister.api.Beam;
import org.cloister.api.Grid;
import org.cloister.api.Image;
import org.cloister.api.InputException;
import org.cloister.api.data.Observation;
import org.cloister.api.data.Samples;
import org.cloister.api.data.Visibilities;
import org.cloister.numerics.internal.Filters;

/** Fits the clean beam of an observation, and blurs images by a beam. */
public final class Beams {
    /** Below e⁻²⁸, about 10⁻¹², a taper is taken as zero. */
    static final double NEGLIGIBLE_EXPONENT = -28;

    /** Points along one line resolve nothing across it; the beam is then cut off at this many times its width. */
    private static final double GREATEST_ELONGATION = 100;

    /** Two FWHM are 4.7 σ: so little flux goes further that none is seen to wrap round. */
    private static final double PADDING_WIDTHS = 2;

    /** A wider beam leaves a flat image, so it is taken for a slip of the unit. It also bounds the padding. */
    private static final double WIDEST_BEAM_FIELDS = 4;

    private Beams() {}

    /**
     * The Gaussian that has the curvature of the dirty beam at its peak, with every sample weighted alike.
     *
     * @throws InputException if every baseline has zero length
     */
    public static Beam fit(Observation observation) {
        Samples samples = observation.samples();
        Optional<Visibilities> visibilities = observation.find(Visibilities.class);
        Covariance sum = new Covariance(0, 0, 0);
        int count = 0;
        for (int i = 0; i < samples.size(); i++) {
            if (visibilities.isEmpty() || !visibilities.get().isFlagged(i)) {
                double u = samples.u(i);
                double v = samples.v(i);
                sum = sum.plus(new Covariance(u * u, u * v, v * v));
                count++;
            }
        }
        if (sum.largest() == 0) {
            throw new InputException("there is no baseline of any length to fit a beam to");
        }
        // Near its peak the dirty beam is 1 − 2π²·⟨(u·x)²⟩, and a Gaussian is 1 − x²/2σ².
        double scale = Filters.FWHM_PER_SIGMA * Math.sqrt(count) / (2 * Math.PI);
        double minor = scale / Math.sqrt(sum.largest());
        double major = Math.min(scale / Math.sqrt(sum.smallest()), GREATEST_ELONGATION * minor);
        return Beam.of(
                Angle.ofRadians(major), Angle.ofRadians(minor), Angle.ofDegrees((sum.directionDegrees() + 90) % 180));
    }

    /**
     * Convolves an image with a beam, on the same frame and still in Jy per pixel. Flux that leaves the frame is lost.
     * The header records the beam, together with any that the image had.
     *
     * @throws InputException if the beam is over four times as wide as the frame
     */
    public static Image blur(Image image, Beam beam) {
        Grid grid = image.grid();
        double widest = widest(beam);
        if (widest == 0) {
            return image;
        }
        if (widest > WIDEST_BEAM_FIELDS * grid.fieldOfView().radians()) {
            throw new InputException("the beam (%s) is far wider than the image (%s); check its unit"
                    .formatted(beam, grid.fieldOfView().rounded(3)));
        }
        int padding = (int) Math.ceil(PADDING_WIDTHS * widest / grid.pixelSize().radians());
        Grid frame = Spectrum.frame(Math.max(grid.width(), grid.height()) + padding, grid.pixelSize());
        double[] padded = Spectrum.of(image, frame).blurredBy(beam).toPixels();
        double[] pixels = new double[grid.size()];
        Arrays.setAll(pixels, i -> padded[i / grid.width() * frame.width() + i % grid.width()]);
        Beam total = image.header()
                .beam()
                .map(had -> Covariance.of(had).plus(Covariance.of(beam)).toBeam())
                .orElse(beam);
        return withoutRinging(image.withPixels(pixels), image)
                .withHeader(image.header().withBeam(total));
    }

    /** The larger FWHM, in radians. */
    static double widest(Beam beam) {
        return Math.max(beam.major().radians(), beam.minor().radians());
    }

    /** If the source has no negative pixel, those of the result are ringing: they are cleared, and the flux is kept. */
    static Image withoutRinging(Image result, Image source) {
        if (!(result.fluxJy() > 0) || Arrays.stream(source.toArray()).anyMatch(pixel -> pixel < 0)) {
            return result;
        }
        return result.withPixels(Arrays.stream(result.toArray())
                        .map(pixel -> Math.max(0, pixel))
                        .toArray())
                .withFluxJy(result.fluxJy());
    }
}
