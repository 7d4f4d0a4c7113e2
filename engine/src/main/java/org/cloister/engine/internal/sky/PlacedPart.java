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
        own = Buffers.of(points.pointCount(), profile.isPolarised());
    }

    Profile profile() {
        return profile;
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
        for (int s = 0; s < Buffers.stokesCount(own); s++) {
            displacement.addMoved(Buffers.stokes(own, s), placement.values[FLUX], Buffers.stokes(sky, s));
        }
    }

    void pullBack(VisibilityBuffer skyGradient, VisibilityBuffer scratch) {
        if (!isPresent) {
            return;
        }
        for (int s = 0; s < Buffers.stokesCount(own); s++) {
            unplace(Buffers.stokes(own, s), Buffers.stokes(skyGradient, s), Buffers.stokes(scratch, s));
        }
        profile.pullBack(own, scratch);
    }

    /** The chain rule through the flux and the place, for one Stokes parameter. */
    private void unplace(VisibilityBuffer centred, VisibilityBuffer skyGradient, VisibilityBuffer scratch) {
        double flux = placement.values[FLUX];
        double byFlux = 0;
        for (int i = 0; i < centred.size(); i++) {
            double real = skyGradient.real()[i];
            double imaginary = skyGradient.imaginary()[i];
            double backReal = real * displacement.real(i) + imaginary * displacement.imaginary(i);
            double backImaginary = imaginary * displacement.real(i) - real * displacement.imaginary(i);
            byFlux += backReal * centred.real()[i] + backImaginary * centred.imaginary()[i];
            displacement.addSlopes(
                    i,
                    flux * (real * centred.real()[i] + imaginary * centred.imaginary()[i]),
                    flux * (imaginary * centred.real()[i] - real * centred.imaginary()[i]),
                    placement.gradient,
                    EAST);
            scratch.real()[i] = flux * backReal;
            scratch.imaginary()[i] = flux * backImaginary;
        }
        placement.gradient[FLUX] += byFlux;
    }
}
