package org.cloister.engine.internal.calibration;

import static org.cloister.api.data.Correlations.HANDS;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.cloister.api.data.Correlations;
import org.cloister.api.data.Jones;
import org.cloister.api.data.Observation;
import org.cloister.api.data.Samples;
import org.cloister.api.data.Slot;

/** Each station's ratio r = g_R/g_L in some slots of one band, held as the two parts of ln r. */
final class GainRatios {
    /** A prior so wide about the first guess only settles what the data leave open. */
    private static final double STEADY_SIGMA = 1;

    /** How far a ratio drifts from its mean, in radians or in its logarithm, unless the data show more. */
    private static final double DRIFT_SIGMA = 0.2;

    /** A prior so narrow holds an amplitude where it is. */
    private static final double HELD_SIGMA = 1e-12;

    private final List<Slot> slots;
    private final double[] logs;
    private final double[] centres;
    private final double sigma;
    private final boolean phaseOnly;

    private GainRatios(List<Slot> slots, double[] centres, double sigma, boolean phaseOnly) {
        this.slots = slots;
        this.centres = centres;
        this.sigma = sigma;
        this.phaseOnly = phaseOnly;
        logs = centres.clone();
    }

    static GainRatios near(double[] phases, List<Slot> slots, boolean phaseOnly) {
        double[] logs = new double[2 * phases.length];
        for (int station = 0; station < phases.length; station++) {
            logs[2 * station + 1] = phases[station];
        }
        return new GainRatios(slots, logs, STEADY_SIGMA, phaseOnly);
    }

    /** Ratios that may drift from these, in fewer slots. */
    GainRatios within(List<Slot> fewer) {
        return new GainRatios(fewer, logs.clone(), DRIFT_SIGMA, phaseOnly);
    }

    List<Slot> slots() {
        return slots;
    }

    /** diag(√r, 1/√r). */
    Jones of(int station) {
        double root = Math.exp(logs[2 * station] / 2);
        double cos = Math.cos(logs[2 * station + 1] / 2);
        double sin = Math.sin(logs[2 * station + 1] / 2);
        return Jones.gains(root * cos, root * sin, cos / root, -sin / root);
    }

    void addPrior(FeedEquations equations) {
        for (int k = 0; k < logs.length; k++) {
            equations.addPrior(k, logs[k] - centres[k], phaseOnly && k % 2 == 0 ? HELD_SIGMA : sigma);
        }
    }

    void move(double[] step) {
        for (int k = 0; k < logs.length; k++) {
            logs[k] += step[k];
        }
    }

    /** The ratio of each station that has data from both feeds. */
    List<StationGain> table(Observation observation) {
        Samples samples = observation.samples();
        Correlations data = observation.correlations();
        BitSet feeds = new BitSet();
        for (Slot slot : slots) {
            IntStream.range(HANDS * slot.start(), HANDS * slot.end())
                    .filter(at -> !data.isMissing(at / HANDS, at % HANDS))
                    .forEach(at -> {
                        feeds.set(2 * samples.firstStation(at / HANDS) + at % HANDS / 2);
                        feeds.set(2 * samples.secondStation(at / HANDS) + at % 2);
                    });
        }
        return IntStream.range(0, logs.length / 2)
                .filter(station -> feeds.get(2 * station) && feeds.get(2 * station + 1))
                .mapToObj(station -> new StationGain(
                        observation.stations().get(station).name(),
                        slots.get(0),
                        slots.get(slots.size() - 1),
                        observation.bands().get(slots.get(0).band()).frequencyHz(),
                        Math.exp(logs[2 * station]),
                        Math.IEEEremainder(logs[2 * station + 1], 2 * Math.PI)))
                .toList();
    }
}
