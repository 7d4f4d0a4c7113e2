package org.cloister.api;

import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** Where, when and at what frequency an image shows the sky. */
public final class ImageHeader {
    /** The header of an image that is tied to no observation. */
    public static final ImageHeader NONE = of(Target.UNKNOWN);

    private final Target target;
    private final double frequencyHz;
    private final double mjd;
    private final Angle eastOffset;
    private final Angle northOffset;
    private final @Nullable Beam beam;
    private final double outsideFluxJy;

    private ImageHeader(
            Target target,
            double frequencyHz,
            double mjd,
            Angle eastOffset,
            Angle northOffset,
            @Nullable Beam beam,
            double outsideFluxJy) {
        this.target = target;
        this.frequencyHz = frequencyHz;
        this.mjd = mjd;
        this.eastOffset = eastOffset;
        this.northOffset = northOffset;
        this.beam = beam;
        this.outsideFluxJy = outsideFluxJy;
    }

    /** A header for a frame centred on the target. */
    public static ImageHeader of(Target target) {
        return new ImageHeader(target, Double.NaN, Double.NaN, Angle.ZERO, Angle.ZERO, null, 0);
    }

    public ImageHeader withFrequencyHz(double frequency) {
        return new ImageHeader(target, frequency, mjd, eastOffset, northOffset, beam, outsideFluxJy);
    }

    public ImageHeader withMjd(double modifiedJulianDate) {
        return new ImageHeader(target, frequencyHz, modifiedJulianDate, eastOffset, northOffset, beam, outsideFluxJy);
    }

    /** Puts the centre of the frame this far from the target. */
    public ImageHeader withOffset(Angle east, Angle north) {
        return new ImageHeader(target, frequencyHz, mjd, east, north, beam, outsideFluxJy);
    }

    /** Records that the image has been blurred by a beam. Its pixels are still in Jy per pixel. */
    public ImageHeader withBeam(Beam restoring) {
        return new ImageHeader(target, frequencyHz, mjd, eastOffset, northOffset, restoring, outsideFluxJy);
    }

    /**
     * Records flux that is too widely spread to be in the pixels.
     *
     * @throws InputException if it is negative or not finite
     */
    public ImageHeader withOutsideFluxJy(double fluxJy) {
        if (!(fluxJy >= 0 && Double.isFinite(fluxJy))) {
            throw new InputException("the flux outside the field must be 0 Jy or more, not " + fluxJy);
        }
        return new ImageHeader(target, frequencyHz, mjd, eastOffset, northOffset, beam, fluxJy);
    }

    public Target target() {
        return target;
    }

    public OptionalDouble frequencyHz() {
        return frequencyHz > 0 ? OptionalDouble.of(frequencyHz) : OptionalDouble.empty();
    }

    /** The start of the observation as a modified Julian date. */
    public OptionalDouble mjd() {
        return Double.isFinite(mjd) ? OptionalDouble.of(mjd) : OptionalDouble.empty();
    }

    /** How far east of the target the centre of the frame is. */
    public Angle eastOffset() {
        return eastOffset;
    }

    /** How far north of the target the centre of the frame is. */
    public Angle northOffset() {
        return northOffset;
    }

    /** The beam that the image has been blurred by, as a CLEAN map is. */
    public Optional<Beam> beam() {
        return Optional.ofNullable(beam);
    }

    /** Flux that is not in the pixels, and that only baselines within a site see; usually zero. */
    public double outsideFluxJy() {
        return outsideFluxJy;
    }
}
