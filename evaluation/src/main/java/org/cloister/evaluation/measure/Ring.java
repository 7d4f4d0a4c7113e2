package org.cloister.evaluation.measure;

import java.util.Optional;
import org.cloister.api.Angle;
import org.cloister.api.Image;
import org.cloister.numerics.internal.RingFinder;

/** The measures of a ring in an image. They are taken along rays from its centre, and need no hint of its size. */
public final class Ring {
    private final RingFinder.Found found;

    private Ring(RingFinder.Found found) {
        this.found = found;
    }

    /**
     * Measures the ring that an image's bright part forms, or gives nothing if it forms none. A ring is round (the
     * radius of its ridge varies by under 25%), hollow (the centre is below 0.85 of the ridge) and closed (in 70% of
     * directions the ridge is above the centre, and above 8% of its brightest point).
     */
    public static Optional<Ring> find(Image image) {
        return RingFinder.find(image).map(Ring::new);
    }

    /** How far east of the centre of the frame the ring's centre is. */
    public Angle east() {
        return found.east();
    }

    /** How far north of the centre of the frame the ring's centre is. */
    public Angle north() {
        return found.north();
    }

    /** Twice the mean radius of peak brightness. */
    public Angle diameter() {
        return found.diameter();
    }

    /** The mean full width at half maximum across the ring. */
    public Angle width() {
        return found.width();
    }

    /** The direction of the bright side, from 0° to 360° east of north. It means little on an even ring. */
    public Angle brightSide() {
        return found.brightSide();
    }

    /** The a of a brightness that goes round the ring as 1 + a · cos(θ − brightSide). */
    public double asymmetry() {
        return found.asymmetry();
    }

    /** The central depression: the mean brightness within a quarter of the radius, over the mean along the ridge. */
    public double centralBrightness() {
        return found.centralBrightness();
    }
}
