package org.cloister.bench.random;

import java.util.List;
import org.cloister.api.Beam;

/** Shares the sky out among the pieces of a truth: each has an ellipse of its own radius and a part of the beam. */
record Apertures(List<Piece> pieces, Beam beam) {
    /** In FWHM of the beam. A point blurred by the whole beam keeps 79% of its flux inside. */
    private static final double MARGIN = 0.75;

    /** Beyond this many apertures from every piece, a place is away from all true emission. */
    private static final double AWAY = 1.5;

    /** The flux in each aperture. Where two overlap the nearer has it, and a skirt has only what no other has. */
    double[] fluxes(List<Dot> dots) {
        double[] fluxes = new double[pieces.size()];
        for (Dot dot : dots) {
            int owner = -1;
            double nearest = Double.POSITIVE_INFINITY;
            for (int i = 0; i < fluxes.length; i++) {
                double distance = distance(pieces.get(i), dot);
                double rank = distance + (pieces.get(i).surrounds() ? 1 : 0);
                if (distance <= 1 && rank < nearest) {
                    nearest = rank;
                    owner = i;
                }
            }
            if (owner >= 0) {
                fluxes[owner] += dot.flux();
            }
        }
        return fluxes;
    }

    boolean isAway(Dot place) {
        return pieces.stream().allMatch(piece -> distance(piece, place) > AWAY);
    }

    /** 1 on the aperture's edge. */
    private double distance(Piece piece, Dot dot) {
        double sin = Math.sin(beam.positionAngle().radians());
        double cos = Math.cos(beam.positionAngle().radians());
        double east = dot.east() - piece.east();
        double north = dot.north() - piece.north();
        double along = (east * sin + north * cos)
                / (piece.radius() + MARGIN * beam.major().radians());
        double across = (east * cos - north * sin)
                / (piece.radius() + MARGIN * beam.minor().radians());
        return Math.sqrt(along * along + across * across);
    }
}
