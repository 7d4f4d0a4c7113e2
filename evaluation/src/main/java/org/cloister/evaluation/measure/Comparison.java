package org.cloister.evaluation.measure;

import java.util.Arrays;
import org.cloister.api.Angle;
import org.cloister.api.Beam;
import org.cloister.api.Grid;
import org.cloister.api.Image;
import org.cloister.api.InputException;
import org.cloister.numerics.internal.Spline;

/**
 * How close an image is to a reference. Closure data fix neither flux nor position, so both are scaled to unit flux,
 * resampled by cubic splines to the finer of their pixels, blurred, and aligned to a fraction of a pixel.
 *
 * <p>It holds both spectra: keep its numbers, not thousands of comparisons.
 */
public final class Comparison {
    /** The share of the fitted clean beam by which Chael et al. 2018 blur before they compare. */
    public static final double PAPER_BEAM_FRACTION = 1.0 / 3;

    /** Leaves room to move an image by half its field before it wraps round. */
    private static final double PADDING = 1.5;

    /** Bounds the memory and time of the two spectra, when a wide image meets a fine one. */
    private static final int MOST_PIXELS = 1536;

    private static final Beam NO_BLUR = Beam.circular(Angle.ZERO);

    private final Image image;
    private final Image reference;
    private final Spectrum moved;
    private final Spectrum fixed;
    private final double eastShift;
    private final double northShift;

    private Comparison(Image image, Beam imageBeam, Image reference, Beam referenceBeam) {
        this.image = image;
        this.reference = reference;
        double widest = Math.max(
                image.grid().fieldOfView().radians(),
                reference.grid().fieldOfView().radians());
        double coarser = Math.max(pixel(image), pixel(reference));
        double field = Math.max(PADDING * widest, widest + 2 * Beams.widest(imageBeam)) + coarser;
        Angle finer =
                (pixel(image) < pixel(reference) ? image : reference).grid().pixelSize();
        Angle pixel = field / finer.radians() > MOST_PIXELS ? Angle.ofRadians(field / MOST_PIXELS) : finer;
        Grid frame = Spectrum.frame((int) Math.ceil(field / pixel.radians()), pixel);

        Image first = normalized(image, pixel, "the image");
        Image second = normalized(reference, pixel, "the reference");
        Spectrum unmoved = Spectrum.of(first, frame).blurredBy(imageBeam);
        fixed = Spectrum.of(second, frame).blurredBy(referenceBeam);
        double[] shift = fixed.timesConjugateOf(unmoved).peak();
        moved = unmoved.movedBy(shift[0], shift[1]);
        // The spectra share a corner, but a shift is reported between the centres.
        eastShift = pixel.radians()
                * Math.IEEEremainder(
                        shift[0] + (first.grid().width() - second.grid().width()) / 2.0, frame.width());
        northShift = pixel.radians()
                * Math.IEEEremainder(
                        shift[1] + (first.grid().height() - second.grid().height()) / 2.0, frame.height());
    }

    /**
     * Compares two images after blurring both by a beam, which may have no width.
     *
     * @throws InputException if either has no flux
     */
    public static Comparison of(Image image, Image reference, Beam beam) {
        return new Comparison(image, beam, reference, beam);
    }

    /**
     * Compares an image with a map that has been restored with a beam already, as a CLEAN map has. Only the image is
     * blurred, by the map's beam.
     *
     * @throws InputException if the map's header has no beam, or either has no flux
     */
    public static Comparison ofRestored(Image image, Image map) {
        Beam beam = map.header()
                .beam()
                .orElseThrow(() -> new InputException("the reference states no beam (BMAJ, BMIN, BPA)"));
        return new Comparison(image, beam, map, NO_BLUR);
    }

    /** ‖A − B‖ / ‖B‖, for the image A and the reference B: 0 for a perfect match. */
    public double nrmse() {
        double power = fixed.dot(fixed);
        return Math.sqrt(Math.max(0, moved.dot(moved) - 2 * moved.dot(fixed) + power) / power);
    }

    /** A·B / (‖A‖ ‖B‖): 1 for a perfect match. No mean is subtracted, so empty sky around a source changes nothing. */
    public double crossCorrelation() {
        return Math.min(1, moved.dot(fixed) / Math.sqrt(moved.dot(moved) * fixed.dot(fixed)));
    }

    /**
     * The {@link #nrmse} of ln(max(I, floor) / floor), which gives faint structure its say.
     *
     * @param dynamicRange the blurred reference's peak over the floor
     * @throws InputException if it is not above 1
     */
    public double logNrmse(double dynamicRange) {
        if (!(dynamicRange > 1 && Double.isFinite(dynamicRange))) {
            throw new InputException("the dynamic range must be above 1, not " + dynamicRange);
        }
        double[] first = moved.toPixels();
        double[] second = fixed.toPixels();
        double floor = Arrays.stream(second).max().orElseThrow() / dynamicRange;
        double error = 0;
        double power = 0;
        for (int i = 0; i < first.length; i++) {
            double expected = Math.log(Math.max(1, second[i] / floor));
            error += Math.pow(Math.log(Math.max(1, first[i] / floor)) - expected, 2);
            power += expected * expected;
        }
        return Math.sqrt(error / power);
    }

    /** How far the image was moved to the east, with the centres of the two frames together at the start. */
    public Angle eastShift() {
        return Angle.ofRadians(eastShift);
    }

    /** How far the image was moved to the north. */
    public Angle northShift() {
        return Angle.ofRadians(northShift);
    }

    /** The image moved onto the reference's frame, neither blurred nor scaled. What falls outside it is lost. */
    public Image aligned() {
        return Beams.withoutRinging(Spline.resample(image, reference.grid(), -eastShift, -northShift), image)
                .withHeader(image.header()
                        .withOffset(
                                reference.header().eastOffset(),
                                reference.header().northOffset()));
    }

    private static double pixel(Image image) {
        return image.grid().pixelSize().radians();
    }

    private static Image normalized(Image image, Angle pixel, String role) {
        if (!(image.fluxJy() > 0 && Double.isFinite(image.fluxJy()))) {
            throw new InputException(role + " has no flux: its pixels sum to " + image.fluxJy() + " Jy");
        }
        return Spline.resample(image, Spline.cover(image.grid(), pixel), 0, 0).withFluxJy(1);
    }
}
