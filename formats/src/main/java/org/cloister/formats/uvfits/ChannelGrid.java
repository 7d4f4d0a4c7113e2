package org.cloister.formats.uvfits;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cloister.api.data.Band;

/**
 * Lays bands out as UVFITS needs them: in IFs that all have one number of evenly spaced channels. A spectral window is
 * one IF, with rising frequencies, unless its channels are uneven. Channels that no band fills are left empty.
 */
final class ChannelGrid {
    /** The most that AIPS reads. */
    private static final int MOST_WINDOWS = 90;

    /** CH WIDTH has single precision, so a channel can be placed no better than this share of its offset. */
    private static final double PLACING_PRECISION = 1.2e-7;

    /** Past this many empty channels for each band, a file is mostly padding. */
    private static final int MOST_PADDING = 64;

    /** At 24 bytes a channel, a group stays within the limit for reading it. */
    private static final int MOST_CELLS = 1 << 21;

    /** One IF. */
    static final class Window {
        private final Band first;
        private final List<Integer> bands = new ArrayList<>();
        private final List<Integer> channels = new ArrayList<>();
        private float stepHz;

        private Window(Band first) {
            this.first = first;
            // Readers refuse a width of zero, so one that is not known is written as 1 Hz.
            stepHz = (float) Math.max(1, first.widthHz());
        }

        double startHz() {
            return first.frequencyHz();
        }

        float stepHz() {
            return stepHz;
        }

        /** The observation's number for the spectral window that this is all or part of. */
        int source() {
            return first.window();
        }

        private int length() {
            return channels.isEmpty() ? 0 : channels.get(channels.size() - 1) + 1;
        }

        private boolean take(int number, Band band, int mostChannels, boolean bySpacing) {
            double offset = band.frequencyHz() - startHz();
            float step = bySpacing && bands.size() == 1 && offset >= 1 && !isChannel(offset, stepHz, mostChannels)
                    ? (float) offset
                    : stepHz;
            boolean alike = bySpacing || Math.abs(band.widthHz() - step) <= PLACING_PRECISION * step;
            if (!bands.isEmpty() && !(alike && isChannel(offset, step, mostChannels))) {
                return false;
            }
            stepHz = step;
            bands.add(number);
            channels.add((int) Math.round(offset / step));
            return true;
        }

        private boolean isChannel(double offsetHz, double step, int mostChannels) {
            double channel = Math.rint(offsetHz / step);
            return channel >= length()
                    && channel < Math.min(mostChannels, MOST_PADDING * (bands.size() + 1.0))
                    && Math.abs(offsetHz - channel * step) <= PLACING_PRECISION * offsetHz + 4 * Math.ulp(startHz());
        }
    }

    private final List<Window> windows = new ArrayList<>();
    private final int channels;
    private final int[] cellOfBand;

    /**
     * Fills one IF after another.
     *
     * @param bySpacing whether a channel's width may be replaced by the distance to the next
     */
    private ChannelGrid(List<Band> bands, int mostChannels, boolean bySpacing) {
        for (List<Integer> numbers : byWindowAndFrequency(bands)) {
            Window window = null;
            for (int number : numbers) {
                while (window == null || !window.take(number, bands.get(number), mostChannels, bySpacing)) {
                    window = new Window(bands.get(number));
                    windows.add(window);
                }
            }
        }
        channels = windows.stream().mapToInt(Window::length).max().orElse(1);
        cellOfBand = new int[bands.size()];
        for (int place = 0; place < windows.size(); place++) {
            Window window = windows.get(place);
            for (int i = 0; i < window.bands.size(); i++) {
                cellOfBand[window.bands.get(i)] = place * channels + window.channels.get(i);
            }
        }
    }

    static ChannelGrid of(List<Band> bands) {
        ChannelGrid exact = compact(bands, false);
        if (exact.windows.size() <= MOST_WINDOWS) {
            return exact;
        }
        ChannelGrid spaced = compact(bands, true);
        return spaced.windows.size() <= MOST_WINDOWS ? spaced : exact;
    }

    /** One long window among many short ones is cut up, so that the short ones need less padding. */
    private static ChannelGrid compact(List<Band> bands, boolean bySpacing) {
        ChannelGrid grid = new ChannelGrid(bands, MOST_CELLS, bySpacing);
        while (grid.channels > 1 && grid.cells() > Math.min(MOST_CELLS, (long) MOST_PADDING * bands.size())) {
            grid = new ChannelGrid(bands, (grid.channels + 1) / 2, bySpacing);
        }
        return grid;
    }

    private static Collection<List<Integer>> byWindowAndFrequency(List<Band> bands) {
        Collection<List<Integer>> windows = IntStream.range(0, bands.size())
                .boxed()
                .collect(Collectors.groupingBy(
                        number -> bands.get(number).window(),
                        LinkedHashMap::new,
                        Collectors.<Integer, List<Integer>>toCollection(ArrayList::new)))
                .values();
        windows.forEach(numbers -> numbers.sort(
                Comparator.comparingDouble(number -> bands.get(number).frequencyHz())));
        return windows;
    }

    List<Window> windows() {
        return windows;
    }

    /** The channels in each IF. */
    int channels() {
        return channels;
    }

    long cells() {
        return (long) windows.size() * channels;
    }

    /** A band's place among all the channels of a group. */
    int cellOf(int band) {
        return cellOfBand[band];
    }

    /** The frequency of the first channel of the first IF. */
    double referenceHz() {
        return windows.get(0).startHz();
    }
}
