package org.cloister.engine.internal.sky;

import org.cloister.api.plugin.VisibilityBuffer;
import org.cloister.api.sky.SkyContext;
import org.jspecify.annotations.Nullable;

/** A profile P of unit flux, given a flux and a place: V = flux · {@link Displacement} · P. */
final class PlacedPart {
    static final int FLUX = 0;
    static final int EAST = 1;
    static final int NORTH = 2;

    private final Profile profile;
    private final OwnedValues placement;
    private final Displacement displacement;
    private final VisibilityBuffer own;
    private boolean isPresent = true;

    /** The place that its offsets are measured from, in radians from the phase centre. */
    private double fromEast;

    private double fromNorth;

    /** The placement holds the flux, east and north, in that order. */
    PlacedPart(Profile profile, OwnedValues placement, SkyContext points, @Nullable Smearing smearing) {
        this.profile = profile;
        this.placement = placement;
        displacement = new Displacement(points, smearing);
        own = new VisibilityBuffer(points.pointCount());
    }

    OwnedValues placement() {
        return placement;
    }

    String fluxName() {
        return placement.declarations.get(FLUX).name();
    }

    /** As last lent; zero if it is left out. */
    double flux() {
        return isPresent ? placement.values[FLUX] : 0;
    }

    /** A part that is left out adds nothing, and costs no time. */
    void setPresent(boolean present) {
        isPresent = present;
    }

    /** Makes a place the phase centre for this part. */
    void seeFrom(double east, double north) {
        fromEast = east;
        fromNorth = north;
    }

    double startingShare() {
        return placement.declarations.get(FLUX).parameter().start();
    }

    /** From the phase centre, in radians. */
    double startingRadius() {
        return Math.hypot(
                placement.declarations.get(EAST).parameter().start(),
                placement.declarations.get(NORTH).parameter().start());
    }

    /** Its visibilities before it was placed, as {@link #addTo} left them. */
    VisibilityBuffer own() {
        return own;
    }

    void addTo(VisibilityBuffer sky) {
        if (!isPresent) {
            return;
        }
        profile.observe(own);
        displacement.moveTo(placement.values[EAST] - fromEast, placement.values[NORTH] - fromNorth);
        displacement.addMoved(own, placement.values[FLUX], sky);
    }

    void pullBack(VisibilityBuffer skyGradient, VisibilityBuffer scratch) {
        if (!isPresent) {
            return;
        }
        double flux = placement.values[FLUX];
        double byFlux = 0;
        for (int i = 0; i < own.size(); i++) {
            double real = skyGradient.real()[i];
            double imaginary = skyGradient.imaginary()[i];
            double backReal = real * displacement.real(i) + imaginary * displacement.imaginary(i);
            double backImaginary = imaginary * displacement.real(i) - real * displacement.imaginary(i);
            byFlux += backReal * own.real()[i] + backImaginary * own.imaginary()[i];
            displacement.addSlopes(
                    i,
                    flux * (real * own.real()[i] + imaginary * own.imaginary()[i]),
                    flux * (imaginary * own.real()[i] - real * own.imaginary()[i]),
                    placement.gradient,
                    EAST);
            scratch.real()[i] = flux * backReal;
            scratch.imaginary()[i] = flux * backImaginary;
        }
        placement.gradient[FLUX] += byFlux;
        profile.pullBack(own, scratch);
    }
}
