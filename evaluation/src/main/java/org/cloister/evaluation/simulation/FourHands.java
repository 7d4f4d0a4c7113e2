package org.cloister.evaluation.simulation;

import static org.cloister.api.data.Correlations.HANDS;

import java.util.List;
import java.util.Random;
import org.cloister.api.data.Correlations;
import org.cloister.api.data.FieldRotation;
import org.cloister.api.data.Jones;
import org.cloister.api.data.Observation;
import org.cloister.api.data.Samples;
import org.cloister.api.data.Slot;
import org.cloister.api.internal.HandAlgebra;
import org.cloister.api.plugin.VisibilityBuffer;
import org.jspecify.annotations.Nullable;

/**
 * The four hands that an array measures: G·(D·Φ·C·Φᴴ·Dᴴ + noise)·Gᴴ, turned back by Φᴴ if field rotation is corrected.
 * Their Stokes I is the mean of the parallel hands, free of field rotation and of the ratio of their gains.
 */
final class FourHands {
    private final Observation coverage;
    private final @Nullable Correlations stated;
    private final Errors errors;
    private final Polarimetry polarimetry;
    private final HandAlgebra algebra;
    private final HandAlgebra.Matrices rotations;
    private final Correlations leaked;

    FourHands(Observation coverage, VisibilityBuffer sky, Errors errors, Polarimetry polarimetry, FieldRotation turns) {
        this.coverage = coverage;
        this.errors = errors;
        this.polarimetry = polarimetry;
        stated = coverage.find(Correlations.class).orElse(null);
        algebra = new HandAlgebra(coverage);
        rotations = algebra.rotations(turns);
        List<Jones> leakages = coverage.stations().stream()
                .map(station -> polarimetry.leakage(station, errors))
                .toList();
        leaked = withNoise(algebra.applied(
                (slot, station) -> leakages.get(station).times(rotations.at(slot, station)), algebra.ofSky(sky)));
    }

    /** The data before any gain. */
    Observation calibrated() {
        Correlations turnedBack =
                algebra.applied((slot, station) -> rotations.at(slot, station).adjoint(), leaked);
        return coverage.withVisibilities(algebra.intensity(asStated(turnedBack)))
                .withCorrelations(asStated(polarimetry.isFieldRotationCorrected() ? turnedBack : leaked));
    }

    /** The hands with the gains in which they differ, but not yet with those that they share. */
    Correlations withGainRatios() {
        List<Jones> gains = coverage.stations().stream()
                .map(station -> polarimetry.handGains(station, errors))
                .toList();
        return asStated(algebra.applied(
                (slot, station) -> polarimetry.isFieldRotationCorrected()
                        ? rotations.at(slot, station).adjoint().times(gains.get(station))
                        : gains.get(station),
                leaked));
    }

    private Correlations withNoise(Correlations exact) {
        Samples samples = coverage.samples();
        HandAlgebra.Table table = new HandAlgebra.Table(samples.size());
        for (Slot slot : samples.slots()) {
            for (int i = slot.start(); i < slot.end(); i++) {
                Random random = errors.noiseOf(coverage, slot, i);
                for (int hand = 0; hand < HANDS; hand++) {
                    double sigma = sigmaOf(i, hand);
                    double spread = errors.thermalNoise() && Double.isFinite(sigma) ? sigma : 0;
                    table.set(
                            i,
                            hand,
                            exact.real(i, hand) + spread * random.nextGaussian(),
                            exact.imaginary(i, hand) + spread * random.nextGaussian(),
                            sigma);
                }
            }
        }
        return table.build();
    }

    /** Stokes I is the mean of two hands, so one alone has twice its variance. */
    private double sigmaOf(int sample, int hand) {
        return stated == null || stated.isMissing(sample, hand)
                ? Math.sqrt(2) * coverage.visibilities().thermalSigma(sample)
                : stated.thermalSigma(sample, hand);
    }

    /** Without the hands that the data being copied lack. */
    private Correlations asStated(Correlations hands) {
        return HandAlgebra.keeping(hands, (i, hand) -> stated == null || !stated.isMissing(i, hand));
    }
}
