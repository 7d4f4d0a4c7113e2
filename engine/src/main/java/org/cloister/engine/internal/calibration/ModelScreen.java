package org.cloister.engine.internal.calibration;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.cloister.api.data.Observation;
import org.cloister.api.data.Samples;
import org.cloister.api.data.Slot;
import org.cloister.api.plugin.VisibilityBuffer;
import org.cloister.engine.internal.averaging.Baselines;

/**
 * Judges each slot by a model. A baseline that misses the model most of the time keeps its samples, since it may be
 * seeing what the model lacks.
 */
final class ModelScreen {
    /** With fewer samples, two bad ones would set a baseline's usual miss. */
    private static final int LEAST_SAMPLES = 5;

    private final Observation observation;
    private final Polar measured;
    private final Polar model;
    private final Baselines baselines;
    private final BitSet dropped = new BitSet();

    private ModelScreen(Observation observation, VisibilityBuffer model) {
        this.observation = observation;
        this.model = Polar.of(model);
        measured = Polar.of(observation.visibilities());
        baselines = new Baselines(observation);
    }

    static BitSet outliers(Observation observation, VisibilityBuffer model) {
        ModelScreen screen = new ModelScreen(observation, model);
        int round = 0;
        while (round < Outliers.ROUNDS && screen.dropOutliers()) {
            round++;
        }
        return screen.dropped;
    }

    private boolean dropOutliers() {
        Samples samples = observation.samples();
        double[] misses = new double[samples.size()];
        double[] ratios = new double[samples.size()];
        for (Slot slot : samples.slots()) {
            ClosureVotes votes = votes(slot);
            for (int i = slot.start(); i < slot.end(); i++) {
                misses[i] = votes.miss(i);
                ratios[i] = misses[i] / votes.noise(i);
            }
        }
        double noiseScale = Outliers.medianOf(ratios, 1);
        double[] byBaseline = usualMisses(misses);
        IntToDoubleFunction usual = i -> byBaseline[baselines.of(i)];
        IntPredicate isSuspect = i -> !Double.isNaN(misses[i])
                && !ClosureVotes.isClear(misses[i], ratios[i], usual.applyAsDouble(i), noiseScale);
        boolean any = false;
        for (Slot slot : samples.slots()) {
            if (IntStream.range(slot.start(), slot.end()).anyMatch(isSuspect)) {
                ClosureVotes votes = votes(slot);
                any |= Outliers.dropGuilty(
                        slot, isSuspect, i -> votes.guilt(i, noiseScale, usual), votes::rawChange, dropped);
            }
        }
        return any;
    }

    private double[] usualMisses(double[] misses) {
        DoubleStream.Builder[] byBaseline = new DoubleStream.Builder[baselines.count()];
        Arrays.setAll(byBaseline, baseline -> DoubleStream.builder());
        for (int i = 0; i < misses.length; i++) {
            byBaseline[baselines.of(i)].accept(misses[i]);
        }
        return Arrays.stream(byBaseline)
                .mapToDouble(some -> Outliers.medianOf(some.build().toArray(), LEAST_SAMPLES))
                .toArray();
    }

    private ClosureVotes votes(Slot slot) {
        return new ClosureVotes(new SlotLegs(observation, measured, slot, dropped), measured, model, i -> i, dropped);
    }
}
