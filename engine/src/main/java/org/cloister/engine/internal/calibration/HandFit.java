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
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.cloister.api.closure.Colocation;
import org.cloister.api.data.Correlations;
import org.cloister.api.data.Jones;
import org.cloister.api.data.Observation;
import org.cloister.api.data.Samples;
import org.cloister.api.data.Slot;
import org.cloister.api.data.Visibilities;
import org.cloister.api.internal.HandAlgebra;
import org.cloister.api.plugin.VisibilityBuffer;
import org.hipparchus.linear.MatrixUtils;

/**
 * Fits J = g·R·D·Φ to four hands, for a known sky: in turn the gain g that a station's feeds share, which changes
 * quickly; the steady {@linkplain GainRatios ratio} R of their gains; and if asked the leakage D.
 */
final class HandFit {
    /** Only a backstop: a few rounds do. */
    private static final int MOST_ROUNDS = 20;

    /** It stops when a round lowers χ² by less than this share. */
    private static final double TOLERANCE = 1e-4;

    /** Every sample has two hands that hold at least 0.71 of Stokes I, whatever its feeds and their angles. */
    private static final double LEAST_SHARE = 0.5;

    /** Real feeds leak less than this, so a prior so wide only settles what the data leave open. */
    private static final double LEAKAGE_SIGMA = 0.3;

    /** The phase between all R and all L counts as measured if its error is below this. */
    private static final double KNOWN_PHASE_RADIANS = 0.2;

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
    private final IdentityHashMap<Slot, GainRatios> ratiosBySlot = new IdentityHashMap<>();
    private List<StationGain> gains = List.of();
    private Correlations withoutGains;
    private double chiSquared = Double.POSITIVE_INFINITY;
    private long count;
    private double leastPhaseWeight;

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
        fitted = known(sky.polarisation().isEmpty() && !feeds.fitsLeakages());
        start();
        converge(feeds.fitsLeakages());
    }

    /** Lets the ratios change from one interval to the next. */
    void freeRatios(double intervalSeconds) {
        setRatios(GainFit.intervals(samples.slots(), intervalSeconds).stream()
                .map(slots -> ratiosOf(slots.get(0)).within(slots))
                .toList());
        converge(false);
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
        return ratios.stream().flatMap(each -> each.table(observation).stream()).toList();
    }

    List<Jones> leakages() {
        return leakages;
    }

    boolean crossHandsFixPhase() {
        return leastPhaseWeight > Math.pow(KNOWN_PHASE_RADIANS, -2);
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

    /**
     * The hands that the sky accounts for. One that holds little of Stokes I depends on the polarisation, which is not
     * known if the sky gives none, nor within a site, where flux from outside the image is seen too.
     */
    private Correlations known(boolean lacksPolarisation) {
        VisibilityBuffer point = new VisibilityBuffer(samples.size());
        Arrays.fill(point.real(), 1);
        Correlations share = algebra.applied(rotations, algebra.ofSky(point));
        BitSet unknown = new BitSet();
        unknown.set(0, lacksPolarisation ? samples.size() : 0);
        Arrays.stream(Colocation.samplesWithinSites(observation)).forEach(unknown::set);
        return HandAlgebra.keeping(
                measured,
                (i, hand) ->
                        !unknown.get(i) || Math.hypot(share.real(i, hand), share.imaginary(i, hand)) > LEAST_SHARE);
    }

    /** The hands' phases may differ by any angle at first, so the shared gains start from RR alone. */
    private void start() {
        Correlations right = HandAlgebra.keeping(measured, (i, hand) -> hand == RR);
        Correlations withRight = HandAlgebra.keeping(fitted, (i, hand) -> !measured.isMissing(i, RR));
        Correlations rough =
                sharedGains(right, leakedSky, withRight).calibrated().correlations();
        setRatios(samples.slots().stream()
                .collect(Collectors.groupingBy(Slot::band, TreeMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(slots -> GainRatios.near(
                        new RatioGuess(samples, leakages.size(), slots, rough, leakedSky).phases(),
                        slots,
                        shared.phaseOnly()))
                .toList());
        fitShared();
    }

    private void converge(boolean fitsLeakages) {
        for (int round = 0; round < MOST_ROUNDS; round++) {
            double before = chiSquared;
            Correlations data =
                    algebra.applied((slot, station) -> ratioAt(slot, station).inverse(), withoutGains);
            if (fitsLeakages) {
                stepLeakages(data);
            }
            leastPhaseWeight = Double.POSITIVE_INFINITY;
            for (GainRatios each : ratios) {
                FeedEquations equations = equations(each, data, false);
                leastPhaseWeight = Math.min(leastPhaseWeight, equations.commonPhaseWeight());
                each.addPrior(equations);
                each.move(equations.all().step());
            }
            fitShared();
            if (Math.abs(before - chiSquared) <= TOLERANCE * Math.max(chiSquared, (double) count)) {
                return;
            }
        }
    }

    private void stepLeakages(Correlations data) {
        double[] parts = leakages.stream()
                .flatMapToDouble(d -> DoubleStream.of(d.real(RL), d.imaginary(RL), d.real(LR), d.imaginary(LR)))
                .toArray();
        double precision = 1 / (LEAKAGE_SIGMA * LEAKAGE_SIGMA);
        FeedEquations.Normal all = new FeedEquations.Normal(
                MatrixUtils.createRealIdentityMatrix(parts.length).scalarMultiply(precision),
                MatrixUtils.createRealVector(parts).mapMultiply(-precision));
        for (GainRatios each : ratios) {
            FeedEquations equations = equations(each, data, true);
            each.addPrior(equations);
            all = all.plus(equations.ofLeakages());
        }
        double[] step = all.step();
        Arrays.setAll(parts, k -> parts[k] + step[k]);
        leakages = IntStream.range(0, leakages.size())
                .map(station -> FeedEquations.LEAKAGE_PARTS * station)
                .mapToObj(k -> Jones.leakage(parts[k], parts[k + 1], parts[k + 2], parts[k + 3]))
                .toList();
        leakedSky = algebra.applied((slot, station) -> leakages.get(station), turnedSky);
    }

    private FeedEquations equations(GainRatios of, Correlations data, boolean withLeakages) {
        FeedEquations equations = new FeedEquations(leakages, withLeakages);
        equations.add(samples, of.slots(), data, turnedSky);
        return equations;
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
