package org.cloister.engine.internal.calibration;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import org.cloister.numerics.internal.Statistics;

/**
 * Compares one slot with a reference, whatever its station gains. Each triangle that a baseline is in votes on the
 * phase of its gain, and each quadrangle on the amplitude. The baseline itself has no vote, so unlike a least-squares
 * fit the gain cannot be dragged by it. Misses and noise are in the reference's units.
 */
final class ClosureVotes {
    /** So many of the strongest stations vote, which keeps the work linear in the number of baselines. */
    private static final int VOTERS = 12;

    /** A closure objects beyond this many times its usual miss: more than five σ of the noise. */
    private static final double LIMIT = 4.5;

    /** Each leg may be off by this fraction, as errors that do not close make it. */
    private static final double FLOOR = 0.03;

    /** A sample within this many times its usual miss is well inside the limit, and needs no vote. */
    private static final double CLEAR = 3;

    /** What the other legs of each closure make one baseline's log gain or phase. */
    private static final class Votes {
        final double[] values = new double[2 * VOTERS];

        /** Three for each vote; a triangle's last is −1. */
        final int[] legs = new int[3 * values.length];

        int count;

        void add(double value, int out, int back, int across) {
            legs[3 * count] = out;
            legs[3 * count + 1] = back;
            legs[3 * count + 2] = across;
            values[count++] = value;
        }
    }

    private final SlotLegs legs;
    private final int start;
    private final Polar measured;
    private final Polar reference;
    private final BitSet dropped;
    private final int[] voters;

    /** By leg: its sample in the reference or −1, its ratio to that, and what is worked out on first use. */
    private final int[] twins;

    private final double[] logRatios;
    private final double[] turns;
    private final double[] logGains;
    private final double[] misses;
    private final double[] tolerances;

    /** Weighing a sample's votes takes the medians of other legs' votes. */
    private final Votes weighed = new Votes();

    private final Votes polled = new Votes();
    private final int[] otherVoters = new int[VOTERS];

    /** Samples that are dropped later stop voting then. A sample's twin in the reference is −1 if it has none. */
    ClosureVotes(SlotLegs legs, Polar measured, Polar reference, IntUnaryOperator twin, BitSet dropped) {
        this.legs = legs;
        this.measured = measured;
        this.reference = reference;
        this.dropped = dropped;
        start = legs.slot.start();
        twins = new int[legs.first.length];
        logRatios = new double[twins.length];
        turns = new double[twins.length];
        boolean[] isCompared = new boolean[legs.stationCount];
        for (int leg = 0; leg < twins.length; leg++) {
            twins[leg] = legs.isFlagged(leg) || dropped.get(start + leg) ? -1 : twin.applyAsInt(start + leg);
            if (twins[leg] >= 0) {
                logRatios[leg] = measured.logs[start + leg] - reference.logs[twins[leg]];
                turns[leg] = measured.phases[start + leg] - reference.phases[twins[leg]];
                isCompared[legs.first[leg]] = true;
                isCompared[legs.second[leg]] = true;
            }
        }
        int count = 0;
        for (int station = 0; station < isCompared.length && count < VOTERS; station++) {
            otherVoters[count] = station;
            count += isCompared[station] ? 1 : 0;
        }
        voters = Arrays.copyOf(otherVoters, count);
        logGains = new double[twins.length];
        Arrays.fill(logGains, Double.NaN);
        misses = logGains.clone();
        tolerances = logGains.clone();
    }

    /** Whether a miss, which is some multiple of its stated noise, is too small for any vote to go against it. */
    static boolean isClear(double miss, double overNoise, double usualMiss, double noiseScale) {
        return miss < CLEAR * usualMiss || overNoise < CLEAR * noiseScale;
    }

    /** How far a sample is from the reference once the median gain is taken out; NaN if it is in no closure. */
    double miss(int sample) {
        return twins[sample - start] < 0 ? Double.NaN : missOf(sample - start);
    }

    /** The stated σ of a miss. */
    double noise(int sample) {
        return twins[sample - start] < 0 ? Double.NaN : noiseOf(sample - start);
    }

    /** |ln(|V| / |reference|)| with the gains left in, to choose between baselines that no closure tells apart. */
    double rawChange(int sample) {
        return Math.abs(logRatios[sample - start]);
    }

    /**
     * Zero if most of the weight of its closures accepts a sample, and NaN if it is in none. Otherwise it grows with
     * the share that object, so it is higher for a bad baseline than for those that only share closures with it.
     *
     * @param noiseScale the usual miss over the stated noise
     * @param usualMiss that of each sample's own baseline, where it is larger. It must not change between calls.
     */
    double guilt(int sample, double noiseScale, IntToDoubleFunction usualMiss) {
        int leg = sample - start;
        if (twins[leg] < 0 || onPhase(leg, weighed).count == 0) {
            return Double.NaN;
        }
        double own = tolerance(leg, noiseScale, usualMiss);
        double expected = expected(leg);
        double mean = Math.sqrt(expected * calibrated(leg, logGain(leg)));
        Count byPhase = new Count();
        for (int vote = 0; vote < weighed.count; vote++) {
            double others = variance(vote, noiseScale, usualMiss);
            double allowed = Math.sqrt(others + Math.pow(own / mean, 2));
            byPhase.add(angle(leg, weighed.values[vote]) > LIMIT * allowed, others + doubt(vote));
        }
        onAmplitude(leg, weighed);
        Count byAmplitude = new Count();
        for (int vote = 0; vote < weighed.count; vote++) {
            double others = variance(vote, noiseScale, usualMiss);
            double amplitude = calibrated(leg, weighed.values[vote]);
            double allowed = length(own, Math.sqrt(others) * Math.min(amplitude, expected));
            byAmplitude.add(Math.abs(amplitude - expected) > LIMIT * allowed, others + doubt(vote));
        }
        return byPhase.isCarried() || byAmplitude.isCarried() ? byPhase.share() + byAmplitude.share() : 0;
    }

    /** Objections, by number and by weight. */
    private static final class Count {
        private int votes;
        private int objections;
        private double weight;
        private double objectingWeight;

        void add(boolean objects, double variance) {
            votes++;
            objections += objects ? 1 : 0;
            weight += 1 / variance;
            objectingWeight += objects ? 1 / variance : 0;
        }

        boolean isCarried() {
            return objectingWeight > weight / 2;
        }

        double share() {
            return votes == 0 ? 0 : objections / (double) votes + objectingWeight / weight;
        }
    }

    private Votes onPhase(int leg, Votes votes) {
        int first = legs.first[leg];
        int second = legs.second[leg];
        votes.count = 0;
        for (int third : voters) {
            int out = usable(first, third);
            int back = usable(third, second);
            if (out >= 0 && back >= 0) {
                double turn = (legs.first[out] == first ? turns[out] : -turns[out])
                        + (legs.second[back] == second ? turns[back] : -turns[back]);
                votes.add(turn, out, back, -1);
            }
        }
        return votes;
    }

    /** Each voter is paired with the two that are next to it in strength. */
    private Votes onAmplitude(int leg, Votes votes) {
        int others = 0;
        for (int station : voters) {
            otherVoters[others] = station;
            others += station == legs.first[leg] || station == legs.second[leg] ? 0 : 1;
        }
        votes.count = 0;
        for (int k = 0; k < 2 * others; k++) {
            int next = k / 2 + 1 < others ? k / 2 + 1 : 0;
            int third = otherVoters[k % 2 == 0 ? k / 2 : next];
            int fourth = otherVoters[k % 2 == 0 ? next : k / 2];
            int out = usable(legs.first[leg], third);
            int back = usable(legs.second[leg], fourth);
            int across = usable(third, fourth);
            if (out >= 0 && back >= 0 && across >= 0) {
                votes.add(logRatios[out] + logRatios[back] - logRatios[across], out, back, across);
            }
        }
        return votes;
    }

    private int usable(int first, int second) {
        int leg = legs.between[first * legs.stationCount + second];
        return leg < 0 || twins[leg] < 0 || dropped.get(start + leg) ? -1 : leg;
    }

    /** With no quadrangle, any amplitude may be the gains'. */
    private double logGain(int leg) {
        if (Double.isNaN(logGains[leg])) {
            Votes votes = onAmplitude(leg, polled);
            logGains[leg] = votes.count == 0 ? logRatios[leg] : Statistics.medianInPlace(votes.values, votes.count);
        }
        return logGains[leg];
    }

    private double missOf(int leg) {
        if (Double.isNaN(misses[leg])) {
            double amplitude = calibrated(leg, logGain(leg));
            Votes votes = onPhase(leg, polled);
            for (int vote = 0; vote < votes.count; vote++) {
                votes.values[vote] = angle(leg, votes.values[vote]);
            }
            double chord = 2 * Math.sin(Statistics.medianInPlace(votes.values, votes.count) / 2);
            misses[leg] = length(amplitude - expected(leg), chord * Math.sqrt(amplitude * expected(leg)));
        }
        return misses[leg];
    }

    private double noiseOf(int leg) {
        return length(
                measured.sigma.applyAsDouble(start + leg) * Math.exp(-logGain(leg)),
                reference.sigma.applyAsDouble(twins[leg]));
    }

    private double tolerance(int leg, double noiseScale, IntToDoubleFunction usualMiss) {
        if (Double.isNaN(tolerances[leg])) {
            tolerances[leg] = length(
                    Math.max(noiseScale * noiseOf(leg), usualMiss.applyAsDouble(start + leg)), FLOOR * expected(leg));
        }
        return tolerances[leg];
    }

    /** Of a vote's logarithm or phase. A leg that is near a null on either side has next to no say. */
    private double variance(int vote, double noiseScale, IntToDoubleFunction usualMiss) {
        double sum = 0;
        for (int k = 3 * vote; k < 3 * vote + 3 && weighed.legs[k] >= 0; k++) {
            double fraction = tolerance(weighed.legs[k], noiseScale, usualMiss) / fainter(weighed.legs[k]);
            sum += fraction * fraction;
        }
        return sum;
    }

    /** What lowers the weight of a vote whose legs are suspect themselves, as a variance. */
    private double doubt(int vote) {
        double sum = 0;
        for (int k = 3 * vote; k < 3 * vote + 3 && weighed.legs[k] >= 0; k++) {
            double fraction = missOf(weighed.legs[k]) / fainter(weighed.legs[k]);
            sum += Double.isNaN(fraction) ? 0 : fraction * fraction;
        }
        return sum;
    }

    private double fainter(int leg) {
        return Math.min(expected(leg), calibrated(leg, logGain(leg)));
    }

    private double expected(int leg) {
        return reference.amplitudes[twins[leg]];
    }

    private double calibrated(int leg, double logGain) {
        return measured.amplitudes[start + leg] * Math.exp(-logGain);
    }

    private double angle(int leg, double vote) {
        double whole = (turns[leg] - vote) / (2 * Math.PI);
        return 2 * Math.PI * Math.abs(whole - Math.rint(whole));
    }

    private static double length(double a, double b) {
        return Math.sqrt(a * a + b * b);
    }
}
