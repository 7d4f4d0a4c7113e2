package org.cloister.bench.random;

import org.cloister.api.Angle;
import org.cloister.api.Beam;
import org.cloister.evaluation.simulation.SkyModel;

/**
 * The main source or one part of a sky. Lengths are in radians.
 *
 * @param shape centred on the origin
 * @param radius that of a circle about the centre that holds nearly all of it
 * @param surrounds whether it lies around the main source, as a skirt does
 */
record Piece(SkyModel shape, double east, double north, double radius, boolean surrounds) {
    static Piece of(SkyModel shape, double radius) {
        return new Piece(shape, 0, 0, radius, false);
    }

    /** A circle of one FWHM in radius holds 94% of a round Gaussian. */
    static Piece gaussian(double fluxJy, double fwhm, double axisRatio, double direction) {
        Angle major = Angle.ofRadians(fwhm);
        return of(SkyModel.gaussian(fluxJy, Beam.of(major, major.times(axisRatio), Angle.ofRadians(direction))), fwhm);
    }

    static Piece disk(double fluxJy, double diameter) {
        return of(SkyModel.disk(fluxJy, Angle.ofRadians(diameter)), diameter / 2);
    }

    /** The same piece, moved along a position angle. */
    Piece moved(double distance, double direction) {
        return new Piece(
                shape,
                east + distance * Math.sin(direction),
                north + distance * Math.cos(direction),
                radius,
                surrounds);
    }

    Piece surrounding() {
        return new Piece(shape, east, north, radius, true);
    }

    SkyModel placed() {
        return shape.movedBy(Angle.ofRadians(east), Angle.ofRadians(north));
    }

    double fluxJy() {
        return shape.fluxJy();
    }

    double distance() {
        return Math.hypot(east, north);
    }
}
