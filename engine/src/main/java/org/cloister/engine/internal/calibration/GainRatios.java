package org.cloister.engine.internal.calibration;

import static org.cloister.api.data.Correlations.HANDS;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.cloister.api.data.Correlations;
import org.cloister.api.data.Jones;
import org.cloister.api.data.Observation;
import org.cloister.api.data.Samples;
import org.cloister.api.data.Slot;

/**
 * The steady gain of each feed in some slots of one band, beside the gain that a station's two feeds share. Only the
 * ratio of a station's two means anything. A feed is numbered 2 · station, or one more for L.
 */
final class GainRatios {
    /** Each sweep solves every feed exactly for the others as they are, on sums that are few. */
    private static final int SWEEPS = 50;

    /** The cross hands fix the phase between all R and all L only if they show it at this many σ. */
    private static final double LEAST_CROSS_SIGMAS = 5;

    /** Σ w·V·conj(M) and Σ w·|M|² for one hand of one baseline, whose model M has only the shared gains. */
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

    private final Observation observation;
    private final List<Slot> slots;
    private final double[] real;
    private final double[] imaginary;
    private final boolean[] isMeasured;
    private boolean crossHandsFixPhase;

    GainRatios(Observation observation, List<Slot> slots) {
        this.observation = observation;
        this.slots = slots;
        real = new double[2 * observation.stations().size()];
        imaginary = new double[real.length];
        isMeasured = new boolean[real.length];
        Arrays.fill(real, 1);
    }

    /** The same gains, to be fitted anew in fewer slots. */
    GainRatios within(List<Slot> fewer) {
        GainRatios own = new GainRatios(observation, fewer);
        System.arraycopy(real, 0, own.real, 0, real.length);
        System.arraycopy(imaginary, 0, own.imaginary, 0, real.length);
        return own;
    }

    List<Slot> slots() {
        return slots;
    }

    Jones of(int station) {
        return Jones.gains(
                real[2 * station], imaginary[2 * station], real[2 * station + 1], imaginary[2 * station + 1]);
    }

    /** g_R/g_L of each station that has both feeds. */
    List<StationGain> table() {
        List<StationGain> ratios = new ArrayList<>();
        for (int right = 0; right < real.length; right += 2) {
            if (isMeasured[right] && isMeasured[right + 1]) {
                ratios.add(new StationGain(
                        observation.stations().get(right / 2).name(),
                        slots.get(0),
                        slots.get(slots.size() - 1),
                        observation.bands().get(slots.get(0).band()).frequencyHz(),
                        modulus(right) / modulus(right + 1),
                        Math.IEEEremainder(radians(right) - radians(right + 1), 2 * Math.PI)));
            }
        }
        return ratios;
    }

    boolean crossHandsFixPhase() {
        return crossHandsFixPhase;
    }

    /** Fits the gains to the hands that are not missing from the data. */
    void fit(Correlations data, Correlations model, boolean phaseOnly) {
        List<Sums> all = sums(data, model);
        List<List<Sums>> byFeed = new ArrayList<>();
        Arrays.stream(real).forEach(feed -> byFeed.add(new ArrayList<>()));
        all.forEach(sums -> {
            byFeed.get(sums.first).add(sums);
            byFeed.get(sums.second).add(sums);
        });
        for (int sweep = 0; sweep < SWEEPS; sweep++) {
            for (int feed = 0; feed < real.length; feed++) {
                solve(feed, byFeed.get(feed), phaseOnly);
            }
            fitCrossPhase(all);
        }
        if (!crossHandsFixPhase) {
            turnLeft(meanPhaseRadians());
        }
        for (int right = 0; right < real.length; right += 2) {
            shareEvenly(right);
        }
    }

    /** Turns all L alike, so that the ratios' phases are on average those of a fit to more slots. */
    void keepPhaseOf(GainRatios wider) {
        double x = 0;
        double y = 0;
        for (int right = 0; right < real.length; right += 2) {
            if (isMeasured[right] && isMeasured[right + 1]) {
                double change = radians(right) - radians(right + 1) - wider.radians(right) + wider.radians(right + 1);
                x += Math.cos(change);
                y += Math.sin(change);
            }
        }
        turnLeft(Math.atan2(y, x));
    }

    private List<Sums> sums(Correlations data, Correlations model) {
        Samples samples = observation.samples();
        Map<Long, Sums> byFeeds = new LinkedHashMap<>();
        for (Slot slot : slots) {
            for (int at = HANDS * slot.start(); at < HANDS * slot.end(); at++) {
                int i = at / HANDS;
                int hand = at % HANDS;
                if (!data.isMissing(i, hand)) {
                    int first = 2 * samples.firstStation(i) + hand / 2;
                    int second = 2 * samples.secondStation(i) + hand % 2;
                    Sums sums = byFeeds.computeIfAbsent(
                            (long) first * real.length + second, key -> new Sums(first, second));
                    double weight = 1 / (data.sigma(i, hand) * data.sigma(i, hand));
                    double x = model.real(i, hand);
                    double y = model.imaginary(i, hand);
                    sums.real += weight * (data.real(i, hand) * x + data.imaginary(i, hand) * y);
                    sums.imaginary += weight * (data.imaginary(i, hand) * x - data.real(i, hand) * y);
                    sums.power += weight * (x * x + y * y);
                }
            }
        }
        return List.copyOf(byFeeds.values());
    }

    private void solve(int feed, List<Sums> baselines, boolean phaseOnly) {
        double x = 0;
        double y = 0;
        double power = 0;
        for (Sums sums : baselines) {
            int other = sums.first == feed ? sums.second : sums.first;
            double across = sums.first == feed ? sums.imaginary : -sums.imaginary;
            x += sums.real * real[other] - across * imaginary[other];
            y += sums.real * imaginary[other] + across * real[other];
            power += sums.power * (real[other] * real[other] + imaginary[other] * imaginary[other]);
        }
        double divisor = phaseOnly ? Math.hypot(x, y) : power;
        isMeasured[feed] = power > 0 && (x != 0 || y != 0);
        if (isMeasured[feed]) {
            real[feed] = x / divisor;
            imaginary[feed] = y / divisor;
        }
    }

    /** One feed at a time would creep along this direction, which the strong parallel hands do not see. */
    private void fitCrossPhase(List<Sums> all) {
        double x = 0;
        double y = 0;
        double power = 0;
        for (Sums sums : all) {
            if (sums.first % 2 != sums.second % 2) {
                double angle = Math.atan2(sums.imaginary, sums.real) - radians(sums.first) + radians(sums.second);
                double gain = modulus(sums.first) * modulus(sums.second);
                double length = gain * Math.hypot(sums.real, sums.imaginary);
                x += length * Math.cos(angle);
                y += length * Math.sin(angle) * (sums.first % 2 == 1 ? 1 : -1);
                power += gain * gain * sums.power;
            }
        }
        crossHandsFixPhase = Math.hypot(x, y) > LEAST_CROSS_SIGMAS * Math.sqrt(power);
        if (crossHandsFixPhase) {
            turnLeft(Math.atan2(y, x));
        }
    }

    private double meanPhaseRadians() {
        double x = 0;
        double y = 0;
        for (int right = 0; right < real.length; right += 2) {
            if (isMeasured[right] && isMeasured[right + 1]) {
                x += Math.cos(radians(right) - radians(right + 1));
                y += Math.sin(radians(right) - radians(right + 1));
            }
        }
        return Math.atan2(y, x);
    }

    void turnLeft(double angle) {
        for (int left = 1; left < real.length; left += 2) {
            set(left, modulus(left), radians(left) + angle);
        }
    }

    /** Leaves all that a station's feeds have in common to the shared gain, which is fitted next. */
    private void shareEvenly(int right) {
        boolean hasBoth = isMeasured[right] && isMeasured[right + 1];
        double root = hasBoth ? Math.sqrt(modulus(right) / modulus(right + 1)) : 1;
        double half = hasBoth ? Math.IEEEremainder(radians(right) - radians(right + 1), 2 * Math.PI) / 2 : 0;
        set(right, root, half);
        set(right + 1, 1 / root, -half);
    }

    private void set(int feed, double modulus, double radians) {
        real[feed] = modulus * Math.cos(radians);
        imaginary[feed] = modulus * Math.sin(radians);
    }

    private double modulus(int feed) {
        return Math.hypot(real[feed], imaginary[feed]);
    }

    private double radians(int feed) {
        return Math.atan2(imaginary[feed], real[feed]);
    }
}
