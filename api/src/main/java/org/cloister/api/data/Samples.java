package org.cloister.api.data;

import java.util.ArrayList;
import java.util.List;

/** The points at which the sky's Fourier transform was sampled, grouped in slots. */
public final class Samples {
    /** The most samples that an observation may hold. */
    public static final int MAX_SIZE = 200_000_000;

    private final List<Slot> slots;
    private final int[] first;
    private final int[] second;
    private final double[] u;
    private final double[] v;
    private final float[] integrationSeconds;

    Samples(List<Slot> slots, int[] first, int[] second, double[] u, double[] v, float[] integrationSeconds) {
        this.slots = List.copyOf(slots);
        this.first = first;
        this.second = second;
        this.u = u;
        this.v = v;
        this.integrationSeconds = integrationSeconds;
    }

    public int size() {
        return u.length;
    }

    /** The slots, which cover the samples in order. Those of one band and subarray are together, in order of time. */
    public List<Slot> slots() {
        return slots;
    }

    /** The baseline's first station, as an index into {@link Observation#stations}. */
    public int firstStation(int sample) {
        return first[sample];
    }

    /** The baseline's second station, whose index is always above the first's. */
    public int secondStation(int sample) {
        return second[sample];
    }

    /** The baseline's eastward part, in wavelengths. */
    public double u(int sample) {
        return u[sample];
    }

    /** The baseline's northward part, in wavelengths. */
    public double v(int sample) {
        return v[sample];
    }

    /** √(u² + v²), in wavelengths. */
    public double length(int sample) {
        return Math.sqrt(u[sample] * u[sample] + v[sample] * v[sample]);
    }

    /** How long the sample was integrated for; zero where that is not known. */
    public double integrationSeconds(int sample) {
        return integrationSeconds[sample];
    }

    /** The greatest {@link #length}, in wavelengths. */
    public double longestBaseline() {
        double longest = 0;
        for (int sample = 0; sample < size(); sample++) {
            longest = Math.max(longest, length(sample));
        }
        return longest;
    }

    /** The samples at the given rising indices. */
    Samples select(int[] kept) {
        List<Slot> keptSlots = new ArrayList<>();
        int next = 0;
        for (Slot slot : slots) {
            int start = next;
            while (next < kept.length && kept[next] < slot.end()) {
                next++;
            }
            if (next > start) {
                keptSlots.add(slot.withRange(start, next));
            }
        }
        return new Samples(
                keptSlots,
                Columns.pick(first, kept),
                Columns.pick(second, kept),
                Columns.pick(u, kept),
                Columns.pick(v, kept),
                Columns.pick(integrationSeconds, kept));
    }
}
