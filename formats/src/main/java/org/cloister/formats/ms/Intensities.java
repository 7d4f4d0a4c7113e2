package org.cloister.formats.ms;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.cloister.api.data.Band;
import org.cloister.api.data.ObservationBuilder;
import org.cloister.api.internal.Earth;
import org.cloister.api.plugin.ReadContext;
import org.cloister.api.plugin.StoredVisibility;
import org.cloister.formats.internal.HandAlignment;
import org.cloister.formats.internal.Tally;
import org.cloister.formats.ms.Correlations.State;
import org.cloister.formats.ms.MainColumns.Baseline;
import org.cloister.formats.ms.Setups.Setup;

/** Makes Stokes I of each channel of a row, as the weighted mean of its sound hands, and gives it to a builder. */
final class Intensities {
    private static final List<State> FAULTS = List.of(State.UNUSABLE, State.WEIGHTLESS, State.ZERO);

    private final ReadContext context;
    private final ObservationBuilder builder;
    private final Antennas antennas;
    private final HandAlignment alignment;

    /** For each window, the builder's number for each channel, or −1 if it is not wanted. */
    private final Map<Integer, int[]> bandNumbers = new HashMap<>();

    /** When the hands are kept apart, the second has windows of its own, whose numbers are this much higher. */
    private final int twinStep;

    private final double[] cell = new double[3];
    private final long[] counts = new long[State.values().length];
    private int first;
    private int second;
    private boolean holdsRows;
    private boolean partIsOver;

    Intensities(
            ReadContext context,
            ObservationBuilder builder,
            Antennas antennas,
            Setups setups,
            HandAlignment alignment) {
        this.context = context;
        this.builder = builder;
        this.antennas = antennas;
        this.alignment = alignment;
        twinStep = 1 + setups.all().stream().mapToInt(Setup::window).max().orElse(0);
        setups.all().forEach(setup -> numbersOf(setup, setup.window()));
    }

    /** Adds a row whose time, scan and subarray the builder has been given. */
    void add(Correlations.Row row, Setup setup, int firstAntenna, int secondAntenna, Baseline baseline) {
        first = firstAntenna;
        second = secondAntenna;
        builder.baseline(first, second);
        Arrays.fill(counts, 0);
        int[] hands = new int[setup.hands().size()];
        Arrays.setAll(hands, setup.hands()::get);
        if (alignment.keepsApart() && hands.length == 2) {
            addChannels(row, setup, new int[] {hands[0]}, setup.window(), baseline);
            addChannels(row, setup, new int[] {hands[1]}, setup.window() + twinStep, baseline);
        } else {
            addChannels(row, setup, hands, setup.window(), baseline);
        }
        context.countUsable(counts[State.SOUND.ordinal()]);
        for (State fault : FAULTS) {
            context.countDropped(fault.reason, counts[fault.ordinal()]);
        }
    }

    /** The part is handed over only once there is more, so that the last is left to return. */
    void endPart() {
        partIsOver = holdsRows;
    }

    private int[] numbersOf(Setup setup, int window) {
        return bandNumbers.computeIfAbsent(
                window,
                key -> setup.bands().stream()
                        .mapToInt(band -> context.wants(band) ? builder.addBand(band.inWindow(window)) : -1)
                        .toArray());
    }

    private void addChannels(Correlations.Row row, Setup setup, int[] hands, int window, Baseline baseline) {
        int[] numbers = numbersOf(setup, window);
        int unwanted = 0;
        for (int channel = 0; channel < numbers.length; channel++) {
            if (numbers[channel] < 0) {
                unwanted++;
            } else if (average(row, channel, hands, window)) {
                addVisibility(setup.bands().get(channel), numbers[channel], baseline);
            }
        }
        context.countDropped(Tally.OTHER_WAVELENGTH, unwanted);
    }

    /** Leaves the mean and its weight in the cell, and says whether there is one. */
    private boolean average(Correlations.Row row, int channel, int[] hands, int window) {
        double realSum = 0;
        double imaginarySum = 0;
        double weightSum = 0;
        int best = 0;
        for (int hand = 0; hand < hands.length; hand++) {
            State state = row.read(channel, hands[hand], cell);
            best = Math.max(best, state.ordinal());
            if (state == State.SOUND) {
                if (hand == 1) {
                    alignment.align(window, first, second, cell);
                }
                realSum += cell[2] * cell[0];
                imaginarySum += cell[2] * cell[1];
                weightSum += cell[2];
            }
        }
        counts[best]++;
        cell[0] = realSum / weightSum;
        cell[1] = imaginarySum / weightSum;
        cell[2] = weightSum;
        return weightSum > 0;
    }

    private void addVisibility(Band band, int number, Baseline baseline) {
        if (partIsOver) {
            context.handOver(builder.build());
            partIsOver = false;
        }
        double perMetre = band.frequencyHz() / Earth.LIGHT_METRES_PER_SECOND;
        double u = baseline.u() * perMetre;
        double v = baseline.v() * perMetre;
        if (!holdsRows) {
            context.noteFirst(new StoredVisibility(
                    antennas.name(first), antennas.name(second), band.frequencyHz(), u, v, cell[0], cell[1], cell[2]));
            holdsRows = true;
        }
        builder.point(number, u, v).addVisibility(cell[0], cell[1], 1 / Math.sqrt(cell[2]));
    }
}
