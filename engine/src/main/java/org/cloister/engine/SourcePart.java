package org.cloister.engine;

import org.cloister.api.Angle;
import org.cloister.engine.internal.run.FoundPart;

/** A star, knot or patch of emission that was found beside the main source. It is drawn in the image. */
public final class SourcePart {
    private final FoundPart part;
    private final double wholeFlux;

    SourcePart(FoundPart part, double wholeFlux) {
        this.part = part;
        this.wholeFlux = wholeFlux;
    }

    public String name() {
        return part.name();
    }

    /** How far east of the main source it lies. */
    public Angle east() {
        return part.east();
    }

    /** How far north of the main source it lies. */
    public Angle north() {
        return part.north();
    }

    /** Its full width at half maximum; zero for a point. */
    public Angle fwhm() {
        return part.fwhm();
    }

    /** In Jy or, for optical data, as a fraction of the total. */
    public double flux() {
        return part.share() * wholeFlux;
    }

    /** How far it stands above the noise, in σ. */
    public double significance() {
        return part.significance();
    }
}
