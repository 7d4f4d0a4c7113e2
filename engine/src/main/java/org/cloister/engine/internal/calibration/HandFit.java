package org.cloister.engine.internal.calibration;

import static java.util.Objects.requireNonNull;
import static org.cloister.api.data.Correlations.HANDS;
import static org.cloister.api.data.Correlations.LR;
import static org.cloister.api.data.Correlations.RL;
import static org.cloister.api.data.Correlations.RR;

import java.util.Arrays;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.cloister.api.closure.Colocation;
import org.cloister.api.data.Correlations;
import org.cloister.api.data.Jones;
import org.cloister.api.data.Observation;
import org.cloister.api.data.Samples;
import org.cloister.api.data.Slot;
import org.cloister.api.data.Visibilities;
import org.cloister.api.internal.HandAlgebra;
import org.cloister.api.plugin.VisibilityBuffer;

/**
 * Fits J = g·R·D·Φ to four hands, for a known sky: in turn the gain g that a station's feeds share, which changes
 * quickly; the steady {@linkplain GainRatios ratio} R of their gains; and if asked the leakage D.
 */
final class HandFit {
    /** Only a backstop: the three hardly trade against each other, so a few rounds do. */
    private static final int MOST_ROUNDS = 20;

    /** It stops when a round lowers χ² by less than this share. */
    private static final double TOLERANCE = 1e-4;

    private final Observation observation;
    private final Samples samples;
    private final HandAlgebra algebra;
    private final GainFit shared;
    private final HandAlgebra.Matrices rotations;

    /** The data as the feeds gave them, with no correction of field rotation; and those of them that are fitted. */
    private final Correlations measured;

    private final Correlations fitted;

    /** Φ·C·Φᴴ, and the same with the leakage. */
    private final Correlations turnedSky;

    private Correlations leakedSky;
    private List<Jones> leakages;
    private List<GainRatios> ratios = List.of();
    private final Map<Slot, GainRatios> ratiosBySlot = new IdentityHashMap<>();
    private List<StationGain> gains = List.of();
    private Correlations withoutGains;
    private double chiSquared = Double.POSITIVE_INFINITY;
    private long count;

    /** What is taken as known of the feeds, and whether their leakages are only a start. */
    record Feeds(HandAlgebra.Matrices rotations, boolean corrected, List<Jones> leakages, boolean fitsLeakages) {}

    HandFit(Observation observation, VisibilityBuffer sky, GainFit shared, Feeds feeds) {
        this.observation = observation;
        this.shared = shared;
        samples = observation.samples();
        algebra = new HandAlgebra(observation);
        rotations = feeds.rotations();
        leakages = feeds.leakages();
        measured =
                feeds.corrected() ? algebra.applied(rotations, observation.correlations()) : observation.correlations();
        turnedSky = algebra.applied(rotations, algebra.ofSky(sky));
        leakedSky = algebra.applied((slot, station) -> leakages.get(station), turnedSky);
        withoutGains = measured;
        setRatios(samples.slots().stream()
                .collect(Collectors.groupingBy(Slot::band, TreeMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(slots -> new GainRatios(observation, slots))
                .toList());
        // A sky's cross hands are not known if it has no polarisation, or where flux outside the image may have some.
        BitSet known = new BitSet();
        known.set(0, sky.polarisation().isEmpty() && !feeds.fitsLeakages() ? 0 : samples.size());
        Arrays.stream(Colocation.samplesWithinSites(observation)).forEach(known::clear);
        fitted = HandAlgebra.keeping(measured, (i, hand) -> known.get(i) || (hand != RL && hand != LR));
        start();
        converge(() -> {
            fitRatios(withoutGains);
            if (feeds.fitsLeakages()) {
                fitLeakages();
            }
        });
    }

    /** Lets the ratios change from one interval to the next. Weak cross hands would make their common phase wander. */
    void freeRatios(double intervalSeconds) {
        Map<GainRatios, GainRatios> wider = new IdentityHashMap<>();
        setRatios(GainFit.intervals(samples.slots(), intervalSeconds).stream()
                .map(slots -> {
                    GainRatios own = ratiosOf(slots.get(0)).within(slots);
                    wider.put(own, ratiosOf(slots.get(0)));
                    return own;
                })
                .toList());
        converge(() -> {
            fitRatios(HandAlgebra.keeping(withoutGains, (i, hand) -> hand != RL && hand != LR));
            wider.forEach(GainRatios::keepPhaseOf);
        });
    }

    double chiSquared() {
        return chiSquared;
    }

    /** χ² over the number of values, with none taken off for the gains. */
    double reducedChiSquared() {
        return chiSquared / (double) count;
    }

    List<StationGain> gains() {
        return gains;
    }

    List<StationGain> gainRatios() {
        return ratios.stream().flatMap(each -> each.table().stream()).toList();
    }

    List<Jones> leakages() {
        return leakages;
    }

    boolean crossHandsFixPhase() {
        return ratios.stream().allMatch(GainRatios::crossHandsFixPhase);
    }

    /** The data with J taken out. For that the model stands in for a hand that a station lacks. */
    Observation calibrated() {
        Correlations model = algebra.applied(this::ratioAt, leakedSky);
        Correlations all = sharedGains(fitted, model, measured).calibrated().correlations();
        Correlations hands = algebra.applied(
                (slot, station) -> ratioAt(slot, station)
                        .times(leakages.get(station))
                        .times(rotations.at(slot, station))
                        .inverse(),
                all,
                model);
        return observation.withCorrelations(hands).withVisibilities(algebra.intensity(hands));
    }

    /** The hands' phases may differ by any angle at first, so the shared gains start from RR alone. */
    private void start() {
        Correlations right = HandAlgebra.keeping(fitted, (i, hand) -> hand == RR);
        Correlations withRight = HandAlgebra.keeping(fitted, (i, hand) -> !fitted.isMissing(i, RR));
        fitRatios(sharedGains(right, leakedSky, withRight).calibrated().correlations());
        fitShared();
    }

    private void converge(Runnable fitSteadyParts) {
        for (int round = 0; round < MOST_ROUNDS; round++) {
            double before = chiSquared;
            fitSteadyParts.run();
            fitShared();
            if (Math.abs(before - chiSquared) <= TOLERANCE * Math.max(chiSquared, (double) count)) {
                return;
            }
        }
    }

    private void fitRatios(Correlations data) {
        ratios.forEach(each -> each.fit(data, leakedSky, shared.phaseOnly()));
    }

    /** The ratios have just left their common part to the shared gains, which must take it up first. */
    private void fitLeakages() {
        fitShared();
        Correlations data =
                algebra.applied((slot, station) -> ratioAt(slot, station).inverse(), withoutGains);
        LeakageFit.Step step = new LeakageFit(leakages).step(samples, data, turnedSky);
        leakages = step.leakages();
        leakedSky = algebra.applied((slot, station) -> leakages.get(station), turnedSky);
        ratios.forEach(each -> each.turnLeft(step.leftRadians()));
    }

    private void fitShared() {
        Correlations model = algebra.applied(this::ratioAt, leakedSky);
        GainFit.Solution solution = sharedGains(fitted, model, fitted);
        gains = solution.gains();
        withoutGains = solution.calibrated().correlations();
        chiSquared = 0;
        count = 0;
        for (int at = 0; at < HANDS * samples.size(); at++) {
            int i = at / HANDS;
            int hand = at % HANDS;
            if (!withoutGains.isMissing(i, hand)) {
                double x = withoutGains.real(i, hand) - model.real(i, hand);
                double y = withoutGains.imaginary(i, hand) - model.imaginary(i, hand);
                chiSquared += (x * x + y * y) / (withoutGains.sigma(i, hand) * withoutGains.sigma(i, hand));
                count += 2;
            }
        }
    }

    /**
     * Fits the shared gains to some hands, and takes them out of others. Up to a constant, Σ w·|V − g·M|² over a
     * sample's hands is that of one visibility Σ w·V·conj(M)/m of unit σ, whose model is m = √(Σ w·|M|²).
     */
    private GainFit.Solution sharedGains(Correlations data, Correlations model, Correlations toDivide) {
        double[] real = new double[samples.size()];
        double[] imaginary = new double[samples.size()];
        double[] sigma = new double[samples.size()];
        VisibilityBuffer merged = new VisibilityBuffer(samples.size());
        for (int i = 0; i < sigma.length; i++) {
            double power = 0;
            for (int hand = 0; hand < HANDS; hand++) {
                double weight = 1 / (data.sigma(i, hand) * data.sigma(i, hand));
                double x = model.real(i, hand);
                double y = model.imaginary(i, hand);
                real[i] += weight * (data.real(i, hand) * x + data.imaginary(i, hand) * y);
                imaginary[i] += weight * (data.imaginary(i, hand) * x - data.real(i, hand) * y);
                power += weight * (x * x + y * y);
            }
            merged.real()[i] = Math.sqrt(power);
            sigma[i] = power > 0 ? 1 : Double.POSITIVE_INFINITY;
            real[i] /= power > 0 ? merged.real()[i] : 1;
            imaginary[i] /= power > 0 ? merged.real()[i] : 1;
        }
        Observation standIn = observation
                .withVisibilities(Visibilities.of(real, imaginary, sigma))
                .withCorrelations(toDivide);
        return Arrays.stream(sigma).anyMatch(Double::isFinite)
                ? shared.solve(standIn, merged)
                : new GainFit.Solution(List.of(), standIn);
    }

    private void setRatios(List<GainRatios> all) {
        ratios = all;
        all.forEach(each -> each.slots().forEach(slot -> ratiosBySlot.put(slot, each)));
    }

    private GainRatios ratiosOf(Slot slot) {
        return requireNonNull(ratiosBySlot.get(slot));
    }

    private Jones ratioAt(Slot slot, int station) {
        return ratiosOf(slot).of(station);
    }
}
