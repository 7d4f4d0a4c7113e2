package org.cloister.api.closure;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.cloister.api.InputException;
import org.cloister.api.data.Observation;
import org.cloister.api.data.Samples;
import org.cloister.api.data.Slot;
import org.cloister.api.data.Visibilities;

/** Gathers the loops of every slot into a {@link ClosureSet}. */
final class ClosureFinder {
    private final Samples points;
    private final Visibilities data;
    private final ClosureRules rules;
    private final Loop loop;
    private final Colocation colocation;
    private final IntStream.Builder samples = IntStream.builder();
    private final IntStream.Builder stations = IntStream.builder();

    ClosureFinder(Observation observation, ClosureRules rules, Loop loop) {
        this.points = observation.samples();
        this.data = observation.visibilities();
        this.rules = rules;
        this.loop = loop;
        this.colocation = Colocation.of(observation);
    }

    ClosureSet find() {
        if (!rules.isMinimal()) {
            requireFullSetToFit();
        }
        for (Slot slot : points.slots()) {
            int[] usable = usableSamples(slot);
            if (usable.length >= loop.legs()) {
                addLoops(new BaselineGraph(points, data, usable));
            }
        }
        int belowNoise = (int) IntStream.range(0, points.size())
                .filter(i -> passesCut(i) && !hasAmplitude(i))
                .count();
        return new ClosureSet(loop, samples.build().toArray(), stations.build().toArray(), colocation, belowNoise);
    }

    private int[] usableSamples(Slot slot) {
        return IntStream.range(slot.start(), slot.end())
                .filter(i -> passesCut(i) && hasAmplitude(i))
                .toArray();
    }

    private boolean passesCut(int sample) {
        return !data.isFlagged(sample) && data.signalToNoise(sample) >= rules.minimumSignalToNoise();
    }

    private boolean hasAmplitude(int sample) {
        return (loop == Loop.QUADRANGLE ? rules.amplitude(data, sample) : data.amplitude(sample)) > 0;
    }

    private void addLoops(BaselineGraph graph) {
        if (rules.isMinimal()) {
            MinimalLoops.of(graph, loop).forEach(corners -> add(graph, corners));
            return;
        }
        for (int edge = 0; edge < graph.edgeCount(); edge++) {
            graph.connect(edge);
            graph.loopsClosedBy(edge, loop, Integer.MAX_VALUE).forEach(corners -> add(graph, corners));
        }
    }

    private void add(BaselineGraph graph, int[] corners) {
        int[] ordered = inStandardOrder(corners);
        int[] cornerStations = Arrays.stream(ordered).map(graph::station).toArray();
        if (rules.keepsTrivialClosures() || !loop.isTrivial(cornerStations, 0, colocation)) {
            for (int leg = 0; leg < ordered.length; leg++) {
                samples.add(graph.sample(graph.leg(ordered, leg)));
                stations.add(cornerStations[leg]);
            }
        }
    }

    /** Starts at the lowest corner and heads for its lower neighbour, so that a loop reads alike at every time. */
    private static int[] inStandardOrder(int[] corners) {
        int count = corners.length;
        int lowest = 0;
        for (int i = 1; i < count; i++) {
            lowest = corners[i] < corners[lowest] ? i : lowest;
        }
        int step = corners[(lowest + 1) % count] < corners[(lowest + count - 1) % count] ? 1 : count - 1;
        int[] ordered = new int[count];
        for (int i = 0; i < count; i++) {
            ordered[i] = corners[(lowest + i * step) % count];
        }
        return ordered;
    }

    /** Counts as if each slot's baselines made a full array, which has the most loops. */
    private void requireFullSetToFit() {
        double total = 0;
        for (Slot slot : points.slots()) {
            double s = (1 + Math.sqrt(1 + 8.0 * usableSamples(slot).length)) / 2;
            double triples = s * (s - 1) * (s - 2);
            total += Math.max(0, loop == Loop.TRIANGLE ? triples / 6 : triples * (s - 3) / 8);
        }
        if (total > ClosureSet.MAX_SIZE) {
            throw new InputException(
                    "the full closure set would have about %d members, over the limit of %d; use minimal sets"
                            .formatted(Math.round(total), ClosureSet.MAX_SIZE));
        }
    }
}
