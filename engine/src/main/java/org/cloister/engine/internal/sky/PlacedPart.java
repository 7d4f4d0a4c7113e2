package org.cloister.engine.internal.sky;

import org.cloister.api.plugin.VisibilityBuffer;
import org.cloister.api.sky.SkyContext;

/** A profile P of unit flux, given a flux and a place: V = flux · exp(2πi(u · east + v · north)) · P. */
final class PlacedPart {
    static final int FLUX = 0;
    static final int EAST = 1;
    static final int NORTH = 2;

    private final Profile profile;
    private final OwnedValues placement;
    private final SkyContext points;
    private final VisibilityBuffer own;
    private final VisibilityBuffer phasors;
    private double phasorsEast = Double.NaN;
    private double phasorsNorth = Double.NaN;

    /** The placement holds the flux, east and north, in that order. */
    PlacedPart(Profile profile, OwnedValues placement, SkyContext points) {
        this.profile = profile;
        this.placement = placement;
        this.points = points;
        own = new VisibilityBuffer(points.pointCount());
        phasors = new VisibilityBuffer(points.pointCount());
    }

    OwnedValues placement() {
        return placement;
    }

    String fluxName() {
        return placement.declarations.get(FLUX).name();
    }

    /** Its visibilities before it was placed, as {@link #addTo} left them. */
    VisibilityBuffer own() {
        return own;
    }

    void addTo(VisibilityBuffer sky) {
        profile.observe(own);
        turnPhasors();
        double flux = placement.values[FLUX];
        for (int i = 0; i < own.size(); i++) {
            sky.add(i, flux * placedReal(i), flux * placedImaginary(i));
        }
    }

    void pullBack(VisibilityBuffer skyGradient, VisibilityBuffer scratch) {
        double flux = placement.values[FLUX];
        for (int i = 0; i < own.size(); i++) {
            double real = skyGradient.real()[i];
            double imaginary = skyGradient.imaginary()[i];
            double byTurns = 2 * Math.PI * flux * (imaginary * placedReal(i) - real * placedImaginary(i));
            placement.gradient[FLUX] += real * placedReal(i) + imaginary * placedImaginary(i);
            placement.gradient[EAST] += byTurns * points.u(i);
            placement.gradient[NORTH] += byTurns * points.v(i);
            scratch.real()[i] = flux * (real * phasors.real()[i] + imaginary * phasors.imaginary()[i]);
            scratch.imaginary()[i] = flux * (imaginary * phasors.real()[i] - real * phasors.imaginary()[i]);
        }
        profile.pullBack(own, scratch);
    }

    private double placedReal(int i) {
        return own.real()[i] * phasors.real()[i] - own.imaginary()[i] * phasors.imaginary()[i];
    }

    private double placedImaginary(int i) {
        return own.real()[i] * phasors.imaginary()[i] + own.imaginary()[i] * phasors.real()[i];
    }

    /** Most parts never move, and the sines are most of a point's cost. */
    private void turnPhasors() {
        if (placement.values[EAST] == phasorsEast && placement.values[NORTH] == phasorsNorth) {
            return;
        }
        phasorsEast = placement.values[EAST];
        phasorsNorth = placement.values[NORTH];
        for (int i = 0; i < phasors.size(); i++) {
            double phase = 2 * Math.PI * (points.u(i) * phasorsEast + points.v(i) * phasorsNorth);
            phasors.real()[i] = Math.cos(phase);
            phasors.imaginary()[i] = Math.sin(phase);
        }
    }
}
