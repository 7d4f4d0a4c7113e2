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
import org.cloister.formats.internal.ParallelHands;
import org.cloister.formats.internal.Tally;
import org.cloister.formats.ms.Correlations.State;
import org.cloister.formats.ms.MainColumns.Baseline;
import org.cloister.formats.ms.Setups.Setup;
import org.jspecify.annotations.Nullable;

/** Makes Stokes I of each channel of a row, as the weighted mean of its sound hands, and gives it to a builder. */
final class Intensities {
    private static final List<State> FAULTS = List.of(State.UNUSABLE, State.WEIGHTLESS, State.ZERO);

    private final ReadContext context;
    private final ObservationBuilder builder;
    private final Antennas antennas;
    private final ParallelHands alignment;
    private final @Nullable CrossHands crossHands;

    /** For each channel of a window, the builder's number or −1 if it is not wanted, and its waves in a metre. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Channels(int[] numbers, double[] perMetre) {}

    private final Map<Integer, Channels> channelsByWindow = new HashMap<>();

    /** When the hands are kept apart, the second has windows of its own, whose numbers are this much higher. */
    private final int twinStep;

    private final Spectrum[] hands;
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
            ParallelHands alignment,
            @Nullable CrossHands crossHands) {
        this.context = context;
        this.builder = builder;
        this.antennas = antennas;
        this.alignment = alignment;
        this.crossHands = crossHands;
        twinStep = 1 + setups.all().stream().mapToInt(Setup::window).max().orElse(0);
        hands = new Spectrum
                [setups.all().stream()
                        .mapToInt(setup -> setup.hands().size())
                        .max()
                        .orElse(0)];
        Arrays.setAll(hands, hand -> new Spectrum());
        setups.all().forEach(setup -> channelsOf(setup, setup.window()));
    }

    /** Adds a row of which the builder and the alignment have been told the time, and the builder the scan. */
    void add(Correlations.Row row, Setup setup, int firstAntenna, int secondAntenna, Baseline baseline) {
        first = firstAntenna;
        second = secondAntenna;
        builder.baseline(first, second);
        Arrays.fill(counts, 0);
        int count = setup.hands().size();
        for (int hand = 0; hand < count; hand++) {
            hands[hand].load(row, setup.hands().get(hand));
        }
        if (crossHands != null) {
            crossHands.load(row, setup);
        }
        if (alignment.keepsApart() && count == 2) {
            addChannels(0, 1, setup, setup.window(), baseline);
            addChannels(1, 2, setup, setup.window() + twinStep, baseline);
        } else {
            if (count > 1) {
                hands[1].turn(alignment.radians(setup.window()));
                hands[1].weigh(alignment.shareOfSecond());
            }
            addChannels(0, count, setup, setup.window(), baseline);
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

    private Channels channelsOf(Setup setup, int window) {
        return channelsByWindow.computeIfAbsent(
                window,
                key -> new Channels(
                        setup.bands().stream()
                                .mapToInt(band -> context.wants(band) ? builder.addBand(band.inWindow(window)) : -1)
                                .toArray(),
                        setup.bands().stream()
                                .mapToDouble(band -> band.frequencyHz() / Earth.LIGHT_METRES_PER_SECOND)
                                .toArray()));
    }

    private void addChannels(int fromHand, int toHand, Setup setup, int window, Baseline baseline) {
        Channels channels = channelsOf(setup, window);
        int[] numbers = channels.numbers();
        int unwanted = 0;
        for (int channel = 0; channel < numbers.length; channel++) {
            if (numbers[channel] < 0) {
                unwanted++;
            } else if (average(fromHand, toHand, channel)) {
                double u = baseline.u() * channels.perMetre()[channel];
                double v = baseline.v() * channels.perMetre()[channel];
                if (partIsOver || !holdsRows) {
                    startPart(setup.bands().get(channel), u, v);
                }
                builder.point(numbers[channel], u, v).addVisibility(cell[0], cell[1], 1 / Math.sqrt(cell[2]));
                if (crossHands != null) {
                    crossHands.add(channel, builder);
                }
            }
        }
        context.countDropped(Tally.OTHER_WAVELENGTH, unwanted);
    }

    /** Leaves the mean and its weight in the cell, and says whether there is one. */
    private boolean average(int fromHand, int toHand, int channel) {
        double realSum = 0;
        double imaginarySum = 0;
        double weightSum = 0;
        int best = 0;
        for (int i = fromHand; i < toHand; i++) {
            Spectrum hand = hands[i];
            State state = hand.state(channel);
            best = Math.max(best, state.ordinal());
            if (state == State.SOUND) {
                realSum += hand.weight[channel] * hand.real[channel];
                imaginarySum += hand.weight[channel] * hand.imaginary[channel];
                weightSum += hand.weight[channel];
            }
        }
        counts[best]++;
        cell[0] = realSum / weightSum;
        cell[1] = imaginarySum / weightSum;
        cell[2] = weightSum;
        return weightSum > 0;
    }

    private void startPart(Band band, double u, double v) {
        if (partIsOver) {
            context.handOver(builder.build());
        } else {
            context.noteFirst(new StoredVisibility(
                    antennas.get(first).name(),
                    antennas.get(second).name(),
                    band.frequencyHz(),
                    u,
                    v,
                    cell[0],
                    cell[1],
                    cell[2]));
        }
        partIsOver = false;
        holdsRows = true;
    }
}
