package org.cloister.engine.internal.calibration;

import static org.cloister.api.data.Correlations.HANDS;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.cloister.api.data.Correlations;
import org.cloister.api.data.Samples;
import org.cloister.api.data.Slot;

/**
 * Finds the phase between each station's two feeds roughly, however large it is, from data whose gains have been fitted
 * to RR. A feed is numbered 2 · station, or one more for L.
 */
final class RatioGuess {
    /** Each sweep passes the phases on by at least one baseline, and arrays are only a few baselines deep. */
    private static final int SWEEPS = 30;

    /** The cross hands fix the phase between all R and all L only if they show it at this many σ. */
    private static final double LEAST_CROSS_SIGMAS = 5;

    /** Σ w·V·conj(M) and Σ w·|M|² for one hand of one baseline. */
    private static final class Sums {
        final int first;
        final int second;
        double real;
        double imaginary;
        double power;

        Sums(int first, int second) {
            this.first = first;
            this.second = second;
        }
    }

    private final Map<Long, Sums> byFeeds = new LinkedHashMap<>();
    private final List<List<Sums>> byFeed = new ArrayList<>();
    private final double[] radians;

    RatioGuess(Samples samples, int stations, List<Slot> slots, Correlations data, Correlations model) {
        radians = new double[2 * stations];
        while (byFeed.size() < radians.length) {
            byFeed.add(new ArrayList<>());
        }
        for (Slot slot : slots) {
            for (int at = HANDS * slot.start(); at < HANDS * slot.end(); at++) {
                int i = at / HANDS;
                int hand = at % HANDS;
                if (!data.isMissing(i, hand)) {
                    Sums sums = sumsOf(2 * samples.firstStation(i) + hand / 2, 2 * samples.secondStation(i) + hand % 2);
                    double weight = 1 / (data.sigma(i, hand) * data.sigma(i, hand));
                    double x = model.real(i, hand);
                    double y = model.imaginary(i, hand);
                    sums.real += weight * (data.real(i, hand) * x + data.imaginary(i, hand) * y);
                    sums.imaginary += weight * (data.imaginary(i, hand) * x - data.real(i, hand) * y);
                    sums.power += weight * (x * x + y * y);
                }
            }
        }
    }

    /** The phase of g_R/g_L at each station. Where the cross hands do not fix their mean, that is zero. */
    double[] phases() {
        boolean isFixed = false;
        for (int sweep = 0; sweep < SWEEPS; sweep++) {
            for (int left = 1; left < radians.length; left += 2) {
                place(left);
            }
            isFixed = fitCrossPhase();
        }
        double x = 0;
        double y = 0;
        for (int left = 1; left < radians.length && !isFixed; left += 2) {
            x += byFeed.get(left).isEmpty() ? 0 : Math.cos(radians[left]);
            y += byFeed.get(left).isEmpty() ? 0 : Math.sin(radians[left]);
        }
        double[] phases = new double[radians.length / 2];
        for (int station = 0; station < phases.length; station++) {
            phases[station] = Math.IEEEremainder(Math.atan2(y, x) - radians[2 * station + 1], 2 * Math.PI);
        }
        return phases;
    }

    private Sums sumsOf(int first, int second) {
        return byFeeds.computeIfAbsent((long) first * radians.length + second, key -> {
            Sums sums = new Sums(first, second);
            byFeed.get(first).add(sums);
            byFeed.get(second).add(sums);
            return sums;
        });
    }

    /** The phase that best agrees with the other feeds as they are. */
    private void place(int feed) {
        double x = 0;
        double y = 0;
        for (Sums sums : byFeed.get(feed)) {
            double other = radians[sums.first == feed ? sums.second : sums.first];
            double across = sums.first == feed ? sums.imaginary : -sums.imaginary;
            x += sums.real * Math.cos(other) - across * Math.sin(other);
            y += sums.real * Math.sin(other) + across * Math.cos(other);
        }
        radians[feed] = Math.atan2(y, x);
    }

    /** Turns all L alike. One at a time would creep along this direction, which the parallel hands do not see. */
    private boolean fitCrossPhase() {
        double x = 0;
        double y = 0;
        double power = 0;
        for (Sums sums : byFeeds.values()) {
            if (sums.first % 2 != sums.second % 2) {
                double angle = Math.atan2(sums.imaginary, sums.real) - radians[sums.first] + radians[sums.second];
                double length = Math.hypot(sums.real, sums.imaginary);
                x += length * Math.cos(angle);
                y += length * Math.sin(angle) * (sums.first % 2 == 1 ? 1 : -1);
                power += sums.power;
            }
        }
        boolean isClear = Math.hypot(x, y) > LEAST_CROSS_SIGMAS * Math.sqrt(power);
        for (int left = 1; left < radians.length && isClear; left += 2) {
            radians[left] += Math.atan2(y, x);
        }
        return isClear;
    }
}
