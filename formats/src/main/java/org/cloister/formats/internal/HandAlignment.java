package org.cloister.formats.internal;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.stream.Collectors;

/**
 * Finds whether two parallel hands share their station phases, without which their mean is not Stokes I. A reader adds
 * a sample of its cells, asks for the verdict, and then turns the second hand or keeps it apart.
 */
public final class HandAlignment {
    /** About 40 MB of sums. Every station is met long before, since files list a station's baselines together. */
    private static final int MOST_SUMS = 1 << 18;

    /** A note names this many stations, which is a line's worth. */
    private static final int MOST_NAMES = 8;

    /** The hands are compared in about this many cells, which takes a tenth of a second, however large the file. */
    private static final int CELLS_COMPARED = 1 << 20;

    /** However many channels a group has, this many groups give each of 200 stations 40 baselines. */
    private static final int LEAST_GROUPS_COMPARED = 4000;

    /** Noise moves the difference of two agreements by at most √Σ|z|²; this many of those is no chance. */
    private static final double CLEAR_SIGMAS = 4;

    private final Map<Integer, Map<Long, HandSums>> sumsByWindow = new LinkedHashMap<>();
    private final Map<Integer, HandPhases> phasesByWindow = new HashMap<>();
    private int sumCount;
    private boolean keepsApart;

    /** Σ Re(z) once the hands are aligned, and Σ |z|², in the terms of {@link HandSums}. */
    private double agreement;

    private double power;

    /** The chance with which a reader should take each of its groups into the sample. */
    public static double shareToCompare(long groups, long cellsPerGroup) {
        return (double) Math.max(LEAST_GROUPS_COMPARED, CELLS_COMPARED / cellsPerGroup) / (double) groups;
    }

    /** Adds a cell in which both hands are sound. Each is its real part, imaginary part and weight. */
    public void add(int window, int first, int second, double[] one, double[] other) {
        int low = Math.min(first, second);
        int high = Math.max(first, second);
        Map<Long, HandSums> own = sumsByWindow.computeIfAbsent(window, key -> new LinkedHashMap<>());
        long key = (long) high * (high + 1) / 2 + low;
        HandSums sums = own.get(key);
        if (sums == null) {
            if (sumCount == MOST_SUMS) {
                return;
            }
            sumCount++;
            sums = new HandSums(low, high);
            own.put(key, sums);
        }
        sums.add(one, other, first < second ? 1 : -1);
    }

    /** Decides what to do, and says so unless the hands can be averaged as they are. */
    public Optional<String> decide(String one, String other, IntFunction<String> stationName) {
        SortedSet<Integer> offset = new TreeSet<>();
        SortedSet<Integer> unsteady = new TreeSet<>();
        double largest = 0;
        for (Map.Entry<Integer, Map<Long, HandSums>> window : sumsByWindow.entrySet()) {
            HandPhases phases = new HandPhases(window.getValue().values());
            for (HandSums sums : window.getValue().values()) {
                agreement += sums.along(phases.radians(sums.first) - phases.radians(sums.second));
                power += sums.power;
            }
            List<Integer> stations = phases.offsetStations();
            unsteady.addAll(phases.unsteadyStations());
            for (int station : stations) {
                phasesByWindow.put(window.getKey(), phases);
                offset.add(station);
                largest = Math.max(largest, Math.abs(phases.radians(station)));
            }
        }
        sumsByWindow.clear();
        keepsApart = !unsteady.isEmpty();
        if (keepsApart) {
            phasesByWindow.clear();
            return Optional.of(("%s and %s differ by station phases that change (%s), so they are kept apart, as IFs of"
                            + " their own; --hand reads only one")
                    .formatted(one, other, names(unsteady, stationName)));
        }
        return offset.isEmpty()
                ? Optional.empty()
                : Optional.of(("%s and %s differ by station phases of up to %d° (%s), so %s was aligned with %s before"
                                + " they were averaged; --hand reads only one")
                        .formatted(
                                one,
                                other,
                                Math.round(Math.toDegrees(largest)),
                                names(offset, stationName),
                                other,
                                one));
    }

    /** Whether no constant phases align the hands, so that each must be a band of its own. */
    public boolean keepsApart() {
        return keepsApart;
    }

    /** Whether the hands agree clearly better than in another comparison of the same cells, however weak each is. */
    boolean agreesBetterThan(HandAlignment other) {
        return agreement - other.agreement > CLEAR_SIGMAS * Math.sqrt(power);
    }

    /** The angle that turns a baseline's second hand to the phases of its first. */
    public double radians(int window, int first, int second) {
        HandPhases phases = phasesByWindow.isEmpty() ? null : phasesByWindow.get(window);
        return phases == null ? 0 : phases.radians(first) - phases.radians(second);
    }

    /** Adds an angle to the phase of a real and an imaginary part. */
    public static void turn(double[] cell, double radians) {
        double real = cell[0] * Math.cos(radians) - cell[1] * Math.sin(radians);
        cell[1] = cell[0] * Math.sin(radians) + cell[1] * Math.cos(radians);
        cell[0] = real;
    }

    private static String names(SortedSet<Integer> stations, IntFunction<String> name) {
        return stations.stream().limit(MOST_NAMES).map(name::apply).collect(Collectors.joining(", "))
                + (stations.size() > MOST_NAMES ? " and " + (stations.size() - MOST_NAMES) + " more" : "");
    }
}
