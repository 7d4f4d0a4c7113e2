package org.cloister.engine.internal.calibration;

import java.util.BitSet;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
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
    private final VisibilityBuffer model;
    private final BitSet dropped = new BitSet();

    private ModelScreen(Observation observation, VisibilityBuffer model) {
        this.observation = observation;
        this.model = model;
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
        Map<Long, Double> byBaseline = IntStream.range(0, samples.size())
                .boxed()
                .collect(Collectors.groupingBy(
                        i -> Baselines.keyOf(samples, i),
                        Collectors.collectingAndThen(
                                Collectors.toList(),
                                some -> Outliers.medianOf(
                                        some.stream()
                                                .mapToDouble(i -> misses[i])
                                                .toArray(),
                                        LEAST_SAMPLES))));
        IntToDoubleFunction usual = i -> byBaseline.getOrDefault(Baselines.keyOf(samples, i), 0.0);
        boolean any = false;
        for (Slot slot : samples.slots()) {
            ClosureVotes votes = votes(slot);
            any |= Outliers.dropGuilty(slot, i -> votes.guilt(i, noiseScale, usual), votes::rawChange, dropped);
        }
        return any;
    }

    private ClosureVotes votes(Slot slot) {
        return new ClosureVotes(
                observation, slot, dropped, i -> new ClosureVotes.Reference(model.real()[i], model.imaginary()[i], 0));
    }
}
