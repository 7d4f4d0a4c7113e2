package org.cloister.polarization;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.cloister.api.Angle;
import org.cloister.api.Grid;
import org.cloister.api.Image;
import org.cloister.api.sky.Plane;
import org.cloister.numerics.internal.Filters;
import org.cloister.numerics.internal.RingFinder;

/**
 * The usual summary of a polarised image, with P = Q + iU.
 *
 * @param net m_net = |ΣP|/ΣI
 * @param evpaDegrees half the phase of ΣP, east of north
 * @param mean ⟨|m|⟩ = Σ|P|/ΣI, of the blurred image
 * @param beta2 the modulus of ΣP·exp(−2i·PA)/ΣI, of the blurred image
 * @param isAboutRing whether PA is taken about the centre of a ring, and not about the centroid
 * @param circular ΣV/ΣI
 */
record Fractions(
        double net,
        double evpaDegrees,
        double mean,
        double beta2,
        double beta2Degrees,
        boolean isAboutRing,
        double circular) {
    static Fractions of(Map<Plane, Image> planes, Angle blur) {
        Function<Plane.Stokes, Image> plane = stokes -> requireNonNull(planes.get(Plane.BASE.withStokes(stokes)));
        Image intensity = plane.apply(Plane.Stokes.I);
        Grid grid = intensity.grid();
        double flux = intensity.fluxJy();
        Optional<RingFinder.Found> ring = RingFinder.find(intensity);
        double[] centroid = Filters.centroid(intensity);
        double pixel = grid.pixelSize().radians();
        double east = ring.map(found -> found.east().radians()).orElse(centroid[0] * pixel);
        double north = ring.map(found -> found.north().radians()).orElse(centroid[1] * pixel);
        double[] q = Filters.blur(plane.apply(Plane.Stokes.Q), blur).toArray();
        double[] u = Filters.blur(plane.apply(Plane.Stokes.U), blur).toArray();
        double polarised = 0;
        double real = 0;
        double imaginary = 0;
        for (int i = 0; i < q.length; i++) {
            double twice = 2
                    * Math.atan2(
                            grid.eastRadians(i % grid.width()) - east, grid.northRadians(i / grid.width()) - north);
            polarised += Math.hypot(q[i], u[i]);
            real += q[i] * Math.cos(twice) + u[i] * Math.sin(twice);
            imaginary += u[i] * Math.cos(twice) - q[i] * Math.sin(twice);
        }
        double netQ = plane.apply(Plane.Stokes.Q).fluxJy();
        double netU = plane.apply(Plane.Stokes.U).fluxJy();
        Image v = planes.get(Plane.BASE.withStokes(Plane.Stokes.V));
        return new Fractions(
                Math.hypot(netQ, netU) / flux,
                Math.toDegrees(Math.atan2(netU, netQ)) / 2,
                polarised / flux,
                Math.hypot(real, imaginary) / flux,
                Math.toDegrees(Math.atan2(imaginary, real)),
                ring.isPresent(),
                v == null ? 0 : v.fluxJy() / flux);
    }
}
