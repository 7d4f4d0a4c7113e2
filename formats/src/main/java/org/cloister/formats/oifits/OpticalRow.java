package org.cloister.formats.oifits;

import java.util.List;
import java.util.stream.IntStream;
import org.cloister.api.internal.Earth;
import org.cloister.formats.internal.Cards;
import org.cloister.formats.internal.FitsTable;
import org.cloister.formats.internal.Tally;
import org.jspecify.annotations.Nullable;

/** One quantity in one row of a data table: a value for each wavelength, or for each integration at one wavelength. */
final class OpticalRow {
    private final FitsTable table;
    private final int row;
    private final FitsTable.Column values;
    private final FitsTable.Column errors;
    private final FitsTable.@Nullable Column flags;
    private final List<Wavelengths.Channel> channels;
    private final boolean holdsIntegrations;
    private final boolean areAmplitudes;
    private final double scatter;

    OpticalRow(FitsTable table, int row, String valueColumn, String errorColumn, Wavelengths wavelengths) {
        this.table = table;
        this.row = row;
        values = table.column(valueColumn);
        areAmplitudes = valueColumn.equals("VISAMP");
        errors = table.column(errorColumn);
        flags = table.find("FLAG").orElse(null);
        channels = wavelengths.of(table, values);
        holdsIntegrations = values.repeat() != channels.size();
        scatter = holdsIntegrations && IntStream.range(0, size()).noneMatch(i -> stated(i) > 0)
                ? standardDeviation()
                : Double.NaN;
    }

    /** Some writers of OIFITS 1 fill in only the date and the seconds since midnight. Zero if it is not known. */
    static double mjd(FitsTable table, int row) {
        double mjd = table.numberOr("MJD", row, 0, 0);
        double fromDate = mjd > 0
                ? mjd
                : Math.floor(Cards.mjd(table.header())) + table.numberOr("TIME", row, 0, 0) / Earth.SECONDS_PER_DAY;
        return Cards.isDate(fromDate) ? fromDate : 0;
    }

    FitsTable table() {
        return table;
    }

    int row() {
        return row;
    }

    int size() {
        return values.repeat();
    }

    boolean holdsIntegrations() {
        return holdsIntegrations;
    }

    /** Whether the integrations have no errors of their own, so that their scatter stands in. */
    boolean usesScatter() {
        return scatter > 0;
    }

    Wavelengths.Channel channel(int element) {
        return channels.get(holdsIntegrations ? 0 : element);
    }

    double value(int element) {
        return values.number(row, element);
    }

    double error(int element) {
        return usesScatter() ? scatter : stated(element);
    }

    /** The size of the unit of a column of phases. */
    double radiansPerUnit() {
        return values.unit().startsWith("RAD") ? 1 : Math.PI / 180;
    }

    /** Why an element is not to be read; empty if it is. */
    String fault(int element) {
        if (channel(element).band() < 0) {
            return channel(element).fault();
        }
        if (flags != null && flags.isTrue(row, placeIn(flags, element))) {
            return "flagged";
        }
        if (!Double.isFinite(value(element) + error(element)) || error(element) <= 0) {
            return "not finite, or with no error";
        }
        return areAmplitudes && value(element) == 0 ? Tally.EXACT_ZERO : "";
    }

    private double stated(int element) {
        return errors.number(row, placeIn(errors, element));
    }

    private int placeIn(FitsTable.Column column, int element) {
        return holdsIntegrations && column.repeat() == 1 ? 0 : element;
    }

    private double standardDeviation() {
        double[] finite = IntStream.range(0, size())
                .mapToDouble(this::value)
                .filter(Double::isFinite)
                .toArray();
        double turn = 2 * Math.PI / radiansPerUnit();
        double sum = 0;
        double squares = 0;
        for (double value : finite) {
            // Phases wrap; a difference of visibilities is too small for this to change it.
            double offset = Math.IEEEremainder(value - finite[0], turn);
            sum += offset;
            squares += offset * offset;
        }
        return Math.sqrt((squares - sum * sum / finite.length) / (finite.length - 1));
    }
}
