package org.cloister.report;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import org.cloister.api.closure.ClosureRules;
import org.cloister.api.closure.ClosureSet;
import org.cloister.api.data.Observation;
import org.cloister.api.data.Samples;
import org.cloister.api.data.Slot;
import org.cloister.api.data.Visibilities;
import org.cloister.report.internal.Column;

/**
 * Triangles and quadrangles that treat every station alike, which the minimal sets of a fit do not. A small
 * observation gives all of them. A large one gives those within random groups of stations, at times spread over it.
 */
final class Loops {
    /** Quadrangles grow as the fourth power of the stations; eight give 210 from 28 baselines. */
    private static final int MOST_STATIONS_PER_GROUP = 8;

    /** So many give up to about 30,000 quadrangles, which fill a histogram whatever the size of the data. */
    private static final int MOST_SAMPLES = 4000;

    private final Observation chosen;
    private final int[] originalSamples;
    private final List<ClosureSet> sets;
    private final boolean isSample;

    private Loops(Observation chosen, int[] originalSamples, List<ClosureSet> sets, boolean isSample) {
        this.chosen = chosen;
        this.originalSamples = originalSamples;
        this.sets = sets;
        this.isSample = isSample;
    }

    static Loops of(Evidence evidence) {
        if (!evidence.observation().hasStationGains()) {
            return new Loops(evidence.observation(), new int[0], List.of(), false);
        }
        Samples samples = evidence.samples();
        Random random = new Random(samples.size());
        List<Slot> slots = new ArrayList<>(samples.slots());
        Collections.shuffle(slots, random);
        BitSet kept = new BitSet();
        int count = 0;
        for (int i = 0; i < slots.size() && count < MOST_SAMPLES; i++) {
            count += keepWithinGroups(samples, slots.get(i), random, kept);
        }
        Observation chosen = evidence.observation().select(kept::get);
        ClosureRules rules = evidence.rules().withMinimalSets(false).withTrivialClosures(true);
        return new Loops(
                chosen,
                kept.stream().toArray(),
                List.of(ClosureSet.triangles(chosen, rules), ClosureSet.quadrangles(chosen, rules)),
                count < samples.size());
    }

    /** The triangles and then the quadrangles; nothing for data without complex visibilities. */
    List<ClosureSet> sets() {
        return sets;
    }

    /** A leg's sample in the whole observation. */
    int sample(ClosureSet set, int closure, int leg) {
        return originalSamples[set.sample(closure, leg)];
    }

    /** The visibilities that the sets were found in. */
    Visibilities visibilities() {
        return chosen.visibilities();
    }

    /** For each of {@link #visibilities}, a function of its sample in the whole observation. */
    double[] column(IntToDoubleFunction value) {
        return Column.of(originalSamples, value);
    }

    boolean isSample() {
        return isSample;
    }

    private static int keepWithinGroups(Samples samples, Slot slot, Random random, BitSet kept) {
        BitSet present = new BitSet();
        for (int i = slot.start(); i < slot.end(); i++) {
            present.set(samples.firstStation(i));
            present.set(samples.secondStation(i));
        }
        List<Integer> stations = new ArrayList<>(present.stream().boxed().toList());
        Collections.shuffle(stations, random);
        int groupCount = (stations.size() + MOST_STATIONS_PER_GROUP - 1) / MOST_STATIONS_PER_GROUP;
        int[] groups = new int[present.length()];
        for (int i = 0; i < stations.size(); i++) {
            groups[stations.get(i)] = i % groupCount;
        }
        int count = 0;
        for (int i = slot.start(); i < slot.end(); i++) {
            if (groups[samples.firstStation(i)] == groups[samples.secondStation(i)]) {
                kept.set(i);
                count++;
            }
        }
        return count;
    }
}
