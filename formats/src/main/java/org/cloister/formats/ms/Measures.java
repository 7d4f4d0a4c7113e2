package org.cloister.formats.ms;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.cloister.api.InputException;
import org.cloister.api.internal.Earth;
import org.cloister.formats.internal.casacore.Column;
import org.cloister.formats.internal.casacore.Keywords;
import org.cloister.formats.internal.casacore.Table;
import org.cloister.formats.internal.casacore.ValueType;

/** The units and reference frames that a column's keywords give. */
final class Measures {
    static final Map<String, Double> SECONDS = Map.of("s", 1.0, "d", Earth.SECONDS_PER_DAY);
    static final Map<String, Double> METRES = Map.of("m", 1.0, "km", 1e3);
    static final Map<String, Double> HERTZ = Map.of("Hz", 1.0, "kHz", 1e3, "MHz", 1e6, "GHz", 1e9);
    static final Map<String, Double> RADIANS = Map.of("rad", 1.0, "deg", Math.toRadians(1));

    static final String UNITS = "QuantumUnits";

    private Measures() {}

    /** What takes a column's values to the standard unit, in which they are if it names none. */
    static double factor(Column column, Map<String, Double> known) {
        List<String> units = column.keywords().texts(UNITS).stream()
                .map(String::strip)
                .filter(unit -> !unit.isEmpty())
                .distinct()
                .toList();
        Double factor = units.isEmpty() ? Double.valueOf(1) : known.get(String.join(" and ", units));
        if (factor == null) {
            throw new InputException("its column %s is in '%s', and must be in one of: %s"
                    .formatted(
                            column.name(),
                            String.join(" and ", units),
                            String.join(", ", known.keySet().stream().sorted().toList())));
        }
        return factor;
    }

    /** The frame of a row's value, which is that of the whole column or is named by another column. */
    static String frame(Table table, Column column, long row, String usual) throws IOException {
        Keywords measure = column.keywords().group("MEASINFO");
        String other = measure.text("VarRefCol").orElse("");
        String frame = measure.text("Ref").orElse(usual);
        if (table.columnNames(ValueType::isReal).contains(other)) {
            String code = Integer.toString(table.numbers(other).integer(row));
            int place = measure.texts("TabRefCodes").indexOf(code);
            List<String> names = measure.texts("TabRefTypes");
            // Sets that list no codes are too old or too plain to hold any but the usual frame.
            frame = names.isEmpty() ? usual : place >= 0 && place < names.size() ? names.get(place) : "code " + code;
        } else if (table.has(other)) {
            frame = table.texts(other).text(row);
        }
        return frame.toUpperCase(Locale.ROOT);
    }
}
