package org.cloister.formats.ms;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.cloister.api.InputException;
import org.cloister.api.plugin.ReadContext;
import org.cloister.formats.internal.Tally;
import org.cloister.formats.internal.casacore.Cell;
import org.cloister.formats.internal.casacore.Column;
import org.cloister.formats.internal.casacore.Table;
import org.cloister.formats.internal.casacore.ValueType;
import org.cloister.formats.ms.Setups.Setup;
import org.jspecify.annotations.Nullable;

/** The columns of the main table that hold a value, a flag and a weight for each correlation of each channel. */
final class Correlations {
    private static final String RAW = "DATA";
    private static final String CORRECTED = "CORRECTED_DATA";
    private static final String SPECTRUM = "WEIGHT_SPECTRUM";

    /** Whether a correlation is a measurement. When none of a channel's is, the last of their reasons is counted. */
    enum State {
        UNUSABLE("flagged or not finite"),
        WEIGHTLESS("with no weight"),
        ZERO(Tally.EXACT_ZERO),
        SOUND("");

        final String reason;

        State(String reason) {
            this.reason = reason;
        }
    }

    /** The cells of one row. The channels share their weights if there are fewer of those than values. */
    record Row(Cell values, Cell flags, Cell weights) {}

    private final Column values;
    private final Column flags;
    private final Column weights;
    private final @Nullable Column spectrum;
    private boolean usedSpectrum;
    private boolean usedRowWeights;

    Correlations(Table set, Optional<String> wanted, ReadContext context) throws IOException {
        List<String> names = set.columnNames(ValueType::isComplex);
        if (names.isEmpty()) {
            throw new InputException("it has no usable visibilities: it has no column of complex values, such as DATA");
        }
        String name = wanted.map(typed -> match(typed, names)).orElse(names.contains(CORRECTED) ? CORRECTED : RAW);
        if (!names.contains(name)) {
            throw new InputException("it has no column DATA; choose one with --column: " + String.join(", ", names));
        }
        values = set.complexNumbers(name);
        flags = set.flags("FLAG");
        weights = set.numbers("WEIGHT");
        spectrum = set.has(SPECTRUM) ? set.numbers(SPECTRUM) : null;
        if (wanted.isEmpty() && name.equals(CORRECTED)) {
            context.note("its column CORRECTED_DATA was read; --column chooses from: " + String.join(", ", names));
        } else if (name.equals(RAW) && names.contains(CORRECTED)) {
            context.note("its column DATA was read with the weights that it has, which CASA scales for CORRECTED_DATA");
        }
        values.keywords()
                .text(Measures.UNITS)
                .or(() -> values.keywords().text("UNIT"))
                .filter(unit -> !unit.equalsIgnoreCase("Jy"))
                .ifPresent(unit -> context.note("the unit of its " + name + " is '" + unit + "', and is taken for Jy"));
    }

    /** The name of the column that is read. */
    String name() {
        return values.name();
    }

    /** Whether some of the rows so far had a weight for each channel, and some did not. */
    boolean hasMixedWeights() {
        return usedSpectrum && usedRowWeights;
    }

    /** Null if the column has no value in this row. */
    @Nullable
    Row find(long row, Setup setup) throws IOException {
        Cell cell = values.find(row);
        if (cell == null) {
            return null;
        }
        int channels = setup.bands().size();
        Cell own = spectrum == null ? null : spectrum.find(row);
        usedSpectrum |= own != null;
        usedRowWeights |= own == null;
        return new Row(
                checked(cell, values, row, setup, channels),
                checked(flags.cell(row, 1), flags, row, setup, channels),
                spectrum != null && own != null
                        ? checked(own, spectrum, row, setup, channels)
                        : checked(weights.cell(row, 1), weights, row, setup, 1));
    }

    private static Cell checked(Cell cell, Column column, long row, Setup setup, int channels) {
        int correlations = setup.correlations().size();
        if (cell.length(0) != correlations || cell.count() != correlations * channels) {
            throw new InputException("it is damaged: row %d of its column %s has %d × %d values, and needs %d × %d"
                    .formatted(
                            row, column.name(), cell.length(0), cell.count() / cell.length(0), correlations, channels));
        }
        return cell;
    }

    /** As in CASA, "corrected" stands for CORRECTED_DATA. */
    private static String match(String typed, List<String> names) {
        return names.stream()
                .filter(name -> name.equalsIgnoreCase(typed.strip()))
                .findFirst()
                .or(() -> names.stream()
                        .filter(name -> name.equalsIgnoreCase(typed.strip() + "_" + RAW))
                        .findFirst())
                .orElseThrow(() -> InputException.unknownName("column", typed, names));
    }
}
