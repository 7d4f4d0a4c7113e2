package org.cloister.polarization;

import static org.cloister.api.data.Correlations.LL;
import static org.cloister.api.data.Correlations.RR;

import java.util.Arrays;
import java.util.List;
import org.cloister.api.data.Correlations;
import org.cloister.api.data.Feeds;
import org.cloister.api.data.Jones;
import org.cloister.api.data.Station;

/**
 * A first estimate of the phase of g_R/g_L for each station and session. It needs no image, since RR·conj(LL) has no
 * gain that the hands share, and nearly no phase of the source.
 */
final class HandPhases {
    /** A phase passes from one station to the next in a sweep, and then settles in a few more. */
    private static final int SWEEPS = 20;

    /** Leakage and polarisation move RR·conj(LL) by about this share, however bright it is. */
    private static final double SYSTEMATIC = 0.03;

    private final int stations;
    private final int reference;
    private final boolean holdsReference;
    private final double[][] radians;

    HandPhases(Receivers receivers, int reference) {
        this.reference = reference;
        stations = receivers.stationCount();
        // Linear feeds that turn on the sky tell their X−Y phase from the source's V, so nothing need be assumed.
        holdsReference = receivers.observation().stations().get(reference).feeds() == Feeds.CIRCULAR;
        radians = Arrays.stream(links(receivers)).map(this::solve).toArray(double[][]::new);
    }

    int reference() {
        return reference;
    }

    /** Whether a station's phase is taken to be zero, which fixes the EVPA. */
    boolean isHeld(int station) {
        return holdsReference && station == reference;
    }

    double radians(int session, int station) {
        return radians[session][station];
    }

    /** For each session and ordered pair of stations, Σ RR·conj(LL)/σ² without what field rotation does to it. */
    private double[][][] links(Receivers receivers) {
        double[][][] links = new double[receivers.sessions().count()][stations][2 * stations];
        Correlations data = receivers.observation().correlations().withAddedNoise(SYSTEMATIC);
        List<Station> all = receivers.observation().stations();
        for (int i = 0; i < data.size(); i++) {
            Receivers.Pointing one = receivers.pointings().get(receivers.first(i));
            Receivers.Pointing other = receivers.pointings().get(receivers.second(i));
            Jones plain = perfect(one, all).times(perfect(other, all).adjoint());
            Jones seen = Jones.gains(data.real(i, RR), data.imaginary(i, RR), data.real(i, LL), data.imaginary(i, LL))
                    .times(Jones.gains(plain.real(RR), -plain.imaginary(RR), plain.real(LL), -plain.imaginary(LL)));
            double weight = 1 / (Math.pow(data.sigma(i, RR), 2) + Math.pow(data.sigma(i, LL), 2));
            double real = weight * (seen.real(RR) * seen.real(LL) + seen.imaginary(RR) * seen.imaginary(LL));
            double imaginary = weight * (seen.imaginary(RR) * seen.real(LL) - seen.real(RR) * seen.imaginary(LL));
            double[][] session = links[one.session()];
            session[one.station()][2 * other.station()] += real;
            session[one.station()][2 * other.station() + 1] += imaginary;
            session[other.station()][2 * one.station()] += real;
            session[other.station()][2 * one.station() + 1] -= imaginary;
        }
        return links;
    }

    /** From the sky's circular hands to what the file has of a station with no leakage. */
    private static Jones perfect(Receivers.Pointing pointing, List<Station> stations) {
        return stations.get(pointing.station())
                .feeds()
                .from(Feeds.CIRCULAR)
                .times(Jones.of(pointing.after()))
                .times(Jones.of(pointing.before()));
    }

    private double[] solve(double[][] links) {
        double[] phases = new double[stations];
        boolean[] isKnown = new boolean[stations];
        isKnown[reference] = true;
        for (int sweep = 0; sweep < SWEEPS; sweep++) {
            for (int station = 0; station < stations; station++) {
                double real = 0;
                double imaginary = 0;
                for (int other = 0; other < stations; other++) {
                    double cos = isKnown[other] ? Math.cos(phases[other]) : 0;
                    double sin = isKnown[other] ? Math.sin(phases[other]) : 0;
                    real += links[station][2 * other] * cos - links[station][2 * other + 1] * sin;
                    imaginary += links[station][2 * other] * sin + links[station][2 * other + 1] * cos;
                }
                if (station != reference && Math.hypot(real, imaginary) > 0) {
                    phases[station] = Math.atan2(imaginary, real);
                    isKnown[station] = true;
                }
            }
        }
        return phases;
    }
}
