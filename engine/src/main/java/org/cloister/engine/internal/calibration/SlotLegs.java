package org.cloister.engine.internal.calibration;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import org.cloister.api.data.Observation;
import org.cloister.api.data.Samples;
import org.cloister.api.data.Slot;
import org.cloister.api.data.Visibilities;
import org.cloister.numerics.internal.Statistics;

/** One slot's baselines, numbered from its start, between its stations, which are numbered from the strongest. */
final class SlotLegs {
    final Slot slot;
    final int[] first;
    final int[] second;
    final int stationCount;

    /** For each pair of stations, its baseline, or −1 if that is missing or flagged. */
    final int[] between;

    private final Visibilities data;

    SlotLegs(Observation observation, Polar measured, Slot slot, BitSet dropped) {
        this.slot = slot;
        data = observation.visibilities();
        Samples samples = observation.samples();
        first = new int[slot.end() - slot.start()];
        second = new int[first.length];
        int[] numbers = new int[observation.stations().size()];
        Arrays.fill(numbers, -1);
        int count = 0;
        for (int leg = 0; leg < first.length; leg++) {
            int a = samples.firstStation(slot.start() + leg);
            int b = samples.secondStation(slot.start() + leg);
            numbers[a] = numbers[a] < 0 ? count++ : numbers[a];
            numbers[b] = numbers[b] < 0 ? count++ : numbers[b];
            first[leg] = numbers[a];
            second[leg] = numbers[b];
        }
        stationCount = count;
        int[] ranks = ranks(measured, dropped);
        between = new int[count * count];
        Arrays.fill(between, -1);
        for (int leg = 0; leg < first.length; leg++) {
            first[leg] = ranks[first[leg]];
            second[leg] = ranks[second[leg]];
            if (!isFlagged(leg)) {
                between[first[leg] * count + second[leg]] = leg;
                between[second[leg] * count + first[leg]] = leg;
            }
        }
    }

    boolean isFlagged(int leg) {
        return data.isFlagged(slot.start() + leg);
    }

    /** By the median signal-to-noise of a station's baselines, which a few wild ones cannot raise. */
    private int[] ranks(Polar measured, BitSet dropped) {
        double[][] ratios = new double[stationCount][stationCount];
        for (int leg = 0; leg < first.length; leg++) {
            int sample = slot.start() + leg;
            if (!isFlagged(leg) && !dropped.get(sample)) {
                ratios[first[leg]][second[leg]] = measured.amplitudes[sample] / data.sigma(sample);
                ratios[second[leg]][first[leg]] = ratios[first[leg]][second[leg]];
            }
        }
        double[] strengths = new double[stationCount];
        Integer[] order = new Integer[stationCount];
        for (int station = 0; station < stationCount; station++) {
            strengths[station] = Statistics.medianInPlace(ratios[station], stationCount);
            order[station] = station;
        }
        Arrays.sort(order, Comparator.comparingDouble(station -> -strengths[station]));
        int[] ranks = new int[stationCount];
        for (int rank = 0; rank < stationCount; rank++) {
            ranks[order[rank]] = rank;
        }
        return ranks;
    }
}
