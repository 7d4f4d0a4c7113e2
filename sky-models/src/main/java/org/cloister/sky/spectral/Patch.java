package org.cloister.sky.spectral;

import java.util.List;

/**
 * A round Gaussian with a spectrum, which stands for a piece of the sky. Its place and σ are in radians, and its flux
 * is that at the reference frequency.
 */
record Patch(double flux, double east, double north, double sigma, double index, double curvature) {
    /** The one that has the flux, moments and mean spectrum of some others together. */
    static Patch sumOf(List<Patch> parts) {
        double flux = 0;
        double east = 0;
        double north = 0;
        double index = 0;
        double curvature = 0;
        for (Patch part : parts) {
            flux += part.flux;
            east += part.flux * part.east;
            north += part.flux * part.north;
            index += part.flux * part.index;
            curvature += part.flux * part.curvature;
        }
        Patch point = new Patch(flux, east / flux, north / flux, 0, index / flux, curvature / flux);
        double variance = 0;
        for (Patch part : parts) {
            variance += part.flux / flux * (part.sigma * part.sigma + point.squaredDistance(part) / 2);
        }
        return new Patch(flux, point.east, point.north, Math.sqrt(variance), point.index, point.curvature);
    }

    /** At x = ln(ν/ν₀). */
    double fluxAt(double x) {
        return flux * Math.exp(x * (index + x * curvature));
    }

    /** The same piece, with x for its reference. */
    Patch at(double x) {
        return new Patch(fluxAt(x), east, north, sigma, index + 2 * x * curvature, curvature);
    }

    Patch times(double factor) {
        return new Patch(factor * flux, east, north, sigma, index, curvature);
    }

    /** The share of its flux that a baseline sees. */
    double taper(double u, double v) {
        return Math.exp(-2 * Math.PI * Math.PI * sigma * sigma * (u * u + v * v));
    }

    double phase(double u, double v) {
        return 2 * Math.PI * (u * east + v * north);
    }

    double squaredDistance(Patch other) {
        return (east - other.east) * (east - other.east) + (north - other.north) * (north - other.north);
    }
}
