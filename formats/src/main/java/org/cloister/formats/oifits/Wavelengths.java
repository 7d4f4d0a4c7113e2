package org.cloister.formats.oifits;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.cloister.api.InputException;
import org.cloister.api.data.Band;
import org.cloister.api.data.ObservationBuilder;
import org.cloister.api.internal.Earth;
import org.cloister.api.plugin.ReadContext;
import org.cloister.formats.internal.FitsTable;
import org.cloister.formats.internal.Tally;

/** The wavelength tables, found by instrument. Each is one spectral window. */
final class Wavelengths {
    /** A longer wavelength means that the column is not in metres. */
    private static final double LONGEST_METRES = 0.1;

    /** Shorter than any light that can be made to interfere: zero, or damage. */
    private static final double SHORTEST_METRES = 1e-9;

    /**
     * One row of a table.
     *
     * @param band the builder's number for it, or −1 if it is not to be read
     * @param fault why it is not to be read
     */
    record Channel(double metres, int band, String fault) {}

    private final Map<String, List<Channel>> byInstrument = new LinkedHashMap<>();

    Wavelengths(List<FitsTable> tables, ObservationBuilder builder, ReadContext context) {
        for (FitsTable table : tables) {
            String instrument = table.header().text("INSNAME");
            List<Channel> channels = IntStream.range(0, table.rows())
                    .mapToObj(row -> channel(table, row, builder, context))
                    .toList();
            List<Channel> earlier = byInstrument.putIfAbsent(instrument, channels);
            if (earlier != null && !metres(earlier).equals(metres(channels))) {
                throw new InputException("two different OI_WAVELENGTH tables have the INSNAME '" + instrument + "'");
            }
        }
    }

    /** The channels of a data table, whose column must have one value for each, or else one for each integration. */
    List<Channel> of(FitsTable table, FitsTable.Column values) {
        String instrument = table.header().text("INSNAME");
        List<Channel> channels = instrument.isEmpty() && byInstrument.size() == 1
                ? byInstrument.values().iterator().next()
                : byInstrument.get(instrument);
        if (channels == null) {
            throw new InputException("it has no OI_WAVELENGTH table for the instrument '" + instrument + "'");
        }
        if (values.repeat() != channels.size() && !(channels.size() == 1 && holdsIntegrations(table))) {
            throw new InputException(("%s has %d values in a row, but the instrument '%s' has %d wavelengths; if it has"
                            + " a column for each integration, use the file of their averages")
                    .formatted(table.name(), values.repeat(), instrument, channels.size()));
        }
        return channels;
    }

    /** JWST's amimulti files keep every integration. A flag for each value would suggest wavelengths instead. */
    private static boolean holdsIntegrations(FitsTable table) {
        return table.header().word("INSNAME").startsWith("NIRISS")
                || table.find("FLAG").map(flags -> flags.repeat() == 1).orElse(false);
    }

    private Channel channel(FitsTable table, int row, ObservationBuilder builder, ReadContext context) {
        double metres = table.column("EFF_WAVE").number(row);
        if (metres > LONGEST_METRES) {
            throw new InputException("EFF_WAVE must be in metres, and one is " + (float) metres);
        }
        if (!(metres >= SHORTEST_METRES)) {
            return new Channel(metres, -1, "with undefined wavelength");
        }
        double frequency = Earth.LIGHT_METRES_PER_SECOND / metres;
        Band band = Band.of(frequency, frequency * table.numberOr("EFF_BAND", row, 0, 0) / metres)
                .inWindow(byInstrument.size());
        return context.wants(band)
                ? new Channel(metres, builder.addBand(band), "")
                : new Channel(metres, -1, Tally.OTHER_WAVELENGTH);
    }

    private static List<Double> metres(List<Channel> channels) {
        return channels.stream().map(Channel::metres).toList();
    }
}
