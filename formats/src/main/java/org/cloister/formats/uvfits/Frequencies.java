package org.cloister.formats.uvfits;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.ToIntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.cloister.api.InputException;
import org.cloister.api.data.Band;
import org.cloister.formats.internal.FitsFile;
import org.cloister.formats.internal.FitsHeader;
import org.cloister.formats.internal.FitsTable;
import org.jspecify.annotations.Nullable;

/** The frequency of each channel: CRVAL + the IF's offset + (channel − CRPIX) · the IF's signed channel width. */
final class Frequencies {
    /**
     * One channel of one IF.
     *
     * @param number the builder's number for its band, or −1 if it is not wanted
     * @param cell its place among all the channels of a group
     * @param offset the bytes from a group's first cell to this one
     */
    record Channel(int number, Band band, int cell, int offset) {}

    private final FitsHeader header;
    private final GroupLayout.Axis channels;
    private final GroupLayout.Axis windows;
    private final @Nullable FitsTable table;
    private final double referenceHz;
    private final Sources sources;
    private final ToIntFunction<Band> bandNumber;
    private final Consumer<String> notes;
    private final Map<Integer, List<Channel>> byRow = new HashMap<>();

    Frequencies(
            FitsFile file,
            GroupLayout layout,
            Sources sources,
            ToIntFunction<Band> bandNumber,
            Consumer<String> notes) {
        this.notes = notes;
        header = file.primary().header();
        channels = layout.axis("FREQ");
        windows = layout.axis("IF");
        table = file.tables("AIPS FQ").stream()
                .filter(each -> each.rows() > 0)
                .findFirst()
                .orElse(null);
        this.sources = sources;
        this.bandNumber = bandNumber;
        referenceHz = DoubleStream.concat(
                        header.findNumber("CRVAL" + channels.number()).stream(),
                        file.tables("AIPS AN").stream()
                                .flatMapToDouble(each -> each.header().findNumber("FREQ").stream()))
                .findFirst()
                .orElseThrow(() -> new InputException("it gives no frequency: there is no FREQ axis with a CRVAL"));
    }

    /** The channels of a frequency set-up, in the order of the file. */
    List<Channel> of(int setup) {
        return byRow.computeIfAbsent(rowOf(setup), this::channelsOf);
    }

    /** A number above that of every window. */
    int windowLimit() {
        return windows.length() * (table == null ? 1 : table.rows());
    }

    private int rowOf(int setup) {
        if (table == null || table.rows() == 1 || setup == 0) {
            return 0;
        }
        for (int row = 0; row < table.rows(); row++) {
            if (table.numberOr("FRQSEL", row, 0, row + 1) == setup) {
                return row;
            }
        }
        throw new InputException("a group uses frequency set-up " + setup + ", which the FQ table lacks");
    }

    private List<Channel> channelsOf(int row) {
        List<Channel> all = new ArrayList<>();
        boolean bySideband = sidebandsGiveTheSign(row);
        for (int window = 0; window < windows.length(); window++) {
            double width = widthHz(row, window);
            if (isPositiveLowerSideband(row, window)) {
                width = bySideband ? -width : width;
                if (channels.length() > 1) {
                    notes.accept(
                            bySideband
                                    ? "its lower sidebands have positive channel widths, as Difmap writes them, so"
                                            + " their frequencies are taken to fall"
                                    : "its lower sidebands have positive channel widths, and their frequencies are"
                                            + " taken to rise, as CASA means it");
                }
            }
            double start = referenceHz + offsetHz(row, window) + sources.frequencyOffsetHz(window);
            for (int channel = 0; channel < channels.length(); channel++) {
                double frequency = start + (channel + 1 - header.number("CRPIX" + channels.number(), 1)) * width;
                Band band = Band.of(frequency, width).inWindow(row * windows.length() + statedWindow(row, window));
                all.add(new Channel(
                        bandNumber.applyAsInt(band),
                        band,
                        all.size(),
                        window * windows.stride() + channel * channels.stride()));
            }
        }
        return all;
    }

    /**
     * Difmap writes every width as positive, with its sign in SIDEBAND and the first IF's also in CDELT. CASA signs the
     * widths, and its SIDEBAND only tells of the receiver.
     */
    private boolean sidebandsGiveTheSign(int row) {
        if (IntStream.range(0, windows.length()).anyMatch(window -> widthHz(row, window) < 0)) {
            return false;
        }
        if (isPositiveLowerSideband(row, 0)) {
            return header.number("CDELT" + channels.number(), 0) <= 0;
        }
        return isByAipsOrDifmap() || !header.word("ORIGIN").startsWith("CASA");
    }

    private boolean isByAipsOrDifmap() {
        return header.word(FitsHeader.BY_AIPS_OR_DIFMAP).equals("T");
    }

    private boolean isPositiveLowerSideband(int row, int window) {
        return table != null && table.numberOr("SIDEBAND", row, window, 1) < 0 && widthHz(row, window) > 0;
    }

    /** Our own files give each channel an IF, and say which of them belong together. */
    private int statedWindow(int row, int window) {
        double stated = table == null ? 0 : table.numberOr(UvfitsTables.WINDOW_COLUMN, row, window, 0);
        return stated >= 1 && stated <= windows.length() ? (int) stated - 1 : window;
    }

    private double widthHz(int row, int window) {
        double stated = table == null ? 0 : table.numberOr("CH WIDTH", row, window, 0);
        double width = stated != 0 ? stated : header.number("CDELT" + channels.number(), 0);
        if (width == 0 && channels.length() > 1) {
            throw new InputException("it has " + channels.length() + " channels but gives no channel width");
        }
        return width;
    }

    private double offsetHz(int row, int window) {
        if (table != null) {
            return table.column("IF FREQ").number(row, window);
        }
        // An IF axis usually just counts; only a step above one can be in hertz.
        double step = header.number("CDELT" + windows.number(), 1);
        if (window > 0 && Math.abs(step) <= 1) {
            throw new InputException(
                    "it has " + windows.length() + " IFs but no FQ table to give their frequencies; it may be cut off");
        }
        return window * step;
    }
}
