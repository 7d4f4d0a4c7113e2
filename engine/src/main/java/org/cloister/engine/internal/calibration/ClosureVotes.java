package org.cloister.engine.internal.calibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.cloister.api.data.Observation;
import org.cloister.api.data.Samples;
import org.cloister.api.data.Slot;
import org.cloister.api.data.Visibilities;
import org.cloister.numerics.internal.Statistics;
import org.jspecify.annotations.Nullable;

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

    /** Keeps the logarithm of an exact zero finite. */
    private static final double LEAST_AMPLITUDE = 1e-100;

    /** What a sample is compared with. */
    record Reference(double real, double imaginary, double sigma) {}

    /** A baseline between two of the slot's stations, with its ratio to the reference. */
    private static final class Leg {
        int sample;
        int first;
        int second;
        double amplitude;
        double referenceAmplitude;
        double referenceSigma;
        double logRatio;
        double turn;
        double logGain = Double.NaN;
        double miss = Double.NaN;
        double tolerance = Double.NaN;
    }

    /** What the other legs of one closure make a baseline's log gain or phase. */
    private record Vote(double value, List<Leg> legs) {}

    private final Visibilities data;
    private final Slot slot;
    private final BitSet dropped;
    private final @Nullable Leg[] legs;
    private final @Nullable Leg[][] between;
    private final int[] voters;

    /** Samples that are dropped later stop voting from then on. The reference is null where there is none. */
    ClosureVotes(Observation observation, Slot slot, BitSet dropped, IntFunction<@Nullable Reference> reference) {
        this.slot = slot;
        this.dropped = dropped;
        data = observation.visibilities();
        Samples samples = observation.samples();
        int[] stations = IntStream.range(slot.start(), slot.end())
                .flatMap(i -> IntStream.of(samples.firstStation(i), samples.secondStation(i)))
                .sorted()
                .distinct()
                .toArray();
        legs = new Leg[slot.end() - slot.start()];
        between = new Leg[stations.length][stations.length];
        for (int i = slot.start(); i < slot.end(); i++) {
            Reference expected = data.isFlagged(i) || dropped.get(i) ? null : reference.apply(i);
            if (expected != null) {
                Leg leg = leg(i, expected);
                leg.first = Arrays.binarySearch(stations, samples.firstStation(i));
                leg.second = Arrays.binarySearch(stations, samples.secondStation(i));
                legs[i - slot.start()] = leg;
                between[leg.first][leg.second] = leg;
                between[leg.second][leg.first] = leg;
            }
        }
        double[] strengths = Arrays.stream(between).mapToDouble(this::strength).toArray();
        voters = IntStream.range(0, stations.length)
                .boxed()
                .sorted(Comparator.comparingDouble(station -> -strengths[station]))
                .limit(VOTERS)
                .mapToInt(Integer::intValue)
                .toArray();
    }

    /** How far a sample is from the reference once the median gain is taken out; NaN if it is in no closure. */
    double miss(int sample) {
        Leg leg = legs[sample - slot.start()];
        return leg == null ? Double.NaN : miss(leg);
    }

    /** The stated σ of a miss. */
    double noise(int sample) {
        Leg leg = legs[sample - slot.start()];
        return leg == null ? Double.NaN : noise(leg);
    }

    /** |ln(|V| / |reference|)| with the gains left in, to choose between baselines that no closure tells apart. */
    double rawChange(int sample) {
        Leg leg = legs[sample - slot.start()];
        return leg == null ? 0 : Math.abs(leg.logRatio);
    }

    /**
     * Zero if most of the weight of its closures accepts a sample, and NaN if it is in none. Otherwise it grows with
     * the share that object, so it is higher for a bad baseline than for those that only share closures with it.
     *
     * @param noiseScale the usual miss over the stated noise
     * @param usualMiss that of each sample's own baseline, where it is larger. It must not change between calls.
     */
    double guilt(int sample, double noiseScale, IntToDoubleFunction usualMiss) {
        Leg leg = legs[sample - slot.start()];
        List<Vote> phases = leg == null ? List.of() : phaseVotes(leg);
        if (leg == null || phases.isEmpty()) {
            return Double.NaN;
        }
        double own = tolerance(leg, noiseScale, usualMiss);
        double reference = leg.referenceAmplitude;
        double mean = Math.sqrt(reference * calibrated(leg, logGain(leg)));
        Count onPhase = new Count();
        for (Vote vote : phases) {
            double others = variance(vote, noiseScale, usualMiss);
            onPhase.add(angle(leg, vote) > LIMIT * Math.sqrt(others + Math.pow(own / mean, 2)), others + doubt(vote));
        }
        Count onAmplitude = new Count();
        for (Vote vote : amplitudeVotes(leg)) {
            double others = variance(vote, noiseScale, usualMiss);
            double amplitude = calibrated(leg, vote.value());
            double allowed = Math.hypot(own, Math.sqrt(others) * Math.min(amplitude, reference));
            onAmplitude.add(Math.abs(amplitude - reference) > LIMIT * allowed, others + doubt(vote));
        }
        return onPhase.isCarried() || onAmplitude.isCarried() ? onPhase.share() + onAmplitude.share() : 0;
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

    /** The median signal-to-noise of a station's baselines, which a few wild ones cannot raise. */
    private double strength(@Nullable Leg[] station) {
        return Statistics.median(Arrays.stream(station)
                .mapToDouble(leg -> leg == null ? 0 : data.signalToNoise(leg.sample))
                .toArray());
    }

    private Leg leg(int sample, Reference reference) {
        Leg leg = new Leg();
        leg.sample = sample;
        leg.amplitude = Math.max(LEAST_AMPLITUDE, data.amplitude(sample));
        leg.referenceAmplitude = Math.max(LEAST_AMPLITUDE, Math.hypot(reference.real(), reference.imaginary()));
        leg.referenceSigma = reference.sigma();
        leg.logRatio = Math.log(leg.amplitude / leg.referenceAmplitude);
        leg.turn = data.phaseRadians(sample) - Math.atan2(reference.imaginary(), reference.real());
        return leg;
    }

    private List<Vote> phaseVotes(Leg leg) {
        List<Vote> votes = new ArrayList<>();
        for (int third : voters) {
            Leg out = usable(leg.first, third);
            Leg back = usable(third, leg.second);
            if (out != null && back != null) {
                double turn = (out.first == leg.first ? out.turn : -out.turn)
                        + (back.second == leg.second ? back.turn : -back.turn);
                votes.add(new Vote(turn, List.of(out, back)));
            }
        }
        return votes;
    }

    /** Each voter is paired with the two that are next to it in strength. */
    private List<Vote> amplitudeVotes(Leg leg) {
        int[] others = Arrays.stream(voters)
                .filter(station -> station != leg.first && station != leg.second)
                .toArray();
        List<Vote> votes = new ArrayList<>();
        for (int k = 0; k < 2 * others.length; k++) {
            int third = others[(k / 2 + k % 2) % others.length];
            int fourth = others[(k / 2 + 1 - k % 2) % others.length];
            Leg out = usable(leg.first, third);
            Leg back = usable(leg.second, fourth);
            Leg across = usable(third, fourth);
            if (out != null && back != null && across != null) {
                votes.add(new Vote(out.logRatio + back.logRatio - across.logRatio, List.of(out, back, across)));
            }
        }
        return votes;
    }

    private @Nullable Leg usable(int first, int second) {
        Leg leg = between[first][second];
        return leg == null || dropped.get(leg.sample) ? null : leg;
    }

    /** With no quadrangle, any amplitude may be the gains'. */
    private double logGain(Leg leg) {
        if (Double.isNaN(leg.logGain)) {
            double[] votes =
                    amplitudeVotes(leg).stream().mapToDouble(Vote::value).toArray();
            leg.logGain = votes.length == 0 ? leg.logRatio : Statistics.median(votes);
        }
        return leg.logGain;
    }

    private double miss(Leg leg) {
        if (Double.isNaN(leg.miss)) {
            double angle = Statistics.median(phaseVotes(leg).stream()
                    .mapToDouble(vote -> angle(leg, vote))
                    .toArray());
            double amplitude = calibrated(leg, logGain(leg));
            leg.miss = Math.hypot(amplitude * Math.cos(angle) - leg.referenceAmplitude, amplitude * Math.sin(angle));
        }
        return leg.miss;
    }

    private double noise(Leg leg) {
        return Math.hypot(data.thermalSigma(leg.sample) * Math.exp(-logGain(leg)), leg.referenceSigma);
    }

    private double tolerance(Leg leg, double noiseScale, IntToDoubleFunction usualMiss) {
        if (Double.isNaN(leg.tolerance)) {
            leg.tolerance = Math.hypot(
                    Math.max(noiseScale * noise(leg), usualMiss.applyAsDouble(leg.sample)),
                    FLOOR * leg.referenceAmplitude);
        }
        return leg.tolerance;
    }

    /** Of a vote's logarithm or phase. A leg that is near a null on either side has next to no say. */
    private double variance(Vote vote, double noiseScale, IntToDoubleFunction usualMiss) {
        double sum = 0;
        for (Leg leg : vote.legs()) {
            double fraction = tolerance(leg, noiseScale, usualMiss) / fainter(leg);
            sum += fraction * fraction;
        }
        return sum;
    }

    /** What lowers the weight of a vote whose legs are suspect themselves, as a variance. */
    private double doubt(Vote vote) {
        double sum = 0;
        for (Leg leg : vote.legs()) {
            double fraction = miss(leg) / fainter(leg);
            sum += Double.isNaN(fraction) ? 0 : fraction * fraction;
        }
        return sum;
    }

    private double fainter(Leg leg) {
        return Math.min(leg.referenceAmplitude, calibrated(leg, logGain(leg)));
    }

    private static double calibrated(Leg leg, double logGain) {
        return leg.amplitude * Math.exp(-logGain);
    }

    private static double angle(Leg leg, Vote vote) {
        double turns = (leg.turn - vote.value()) / (2 * Math.PI);
        return 2 * Math.PI * Math.abs(turns - Math.rint(turns));
    }
}
