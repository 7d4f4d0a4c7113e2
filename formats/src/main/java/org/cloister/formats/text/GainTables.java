package org.cloister.formats.text;

import java.io.IOException;
import java.io.OutputStream;
import java.io.Reader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cloister.api.InputException;
import org.cloister.api.internal.CsvWriter;
import org.cloister.api.internal.Reading;
import org.cloister.api.internal.TextTable;
import org.cloister.api.internal.TextTable.Column;
import org.cloister.api.plugin.ReadContext;

/** Writes and reads {@code gains.csv}: a comment with the format's version, a header, and a row for each gain. */
public final class GainTables {
    /** Columns may be added without changing it. */
    private static final int VERSION = 1;

    private static final String TITLE = "Cloister gain table version";

    /** It is found anywhere in a line, since 0.1.0 put the comment in quotes. */
    private static final Pattern STATED_VERSION = Pattern.compile("(?i)" + TITLE + "\\h+(\\d+)");

    private static final Column START = Column.required("start_mjd");
    private static final Column END = Column.required("end_mjd");
    private static final Column FREQUENCY = Column.required("frequency_hz");
    private static final Column SUBARRAY = Column.required("subarray");
    private static final Column STATION = Column.required("station");
    private static final Column AMPLITUDE = Column.required("amplitude");
    private static final Column PHASE = Column.required("phase_deg");
    private static final List<Column> COLUMNS = List.of(START, END, FREQUENCY, SUBARRAY, STATION, AMPLITUDE, PHASE);

    private GainTables() {}

    /** Writes UTF-8, and leaves the stream open. */
    public static void write(List<StationGain> gains, OutputStream output) throws IOException {
        CsvWriter csv = new CsvWriter(output);
        // A space in front would get the comment quoted, and then NumPy and pandas take it for a row.
        csv.comment(TITLE + " " + VERSION);
        csv.row(COLUMNS.stream().map(Column::name).toList());
        for (StationGain gain : gains) {
            csv.row(
                    gain.startMjd(),
                    gain.endMjd(),
                    gain.frequencyHz(),
                    gain.subarray() + 1,
                    gain.station(),
                    gain.amplitude(),
                    Math.toDegrees(gain.phaseRadians()));
        }
        csv.flush();
    }

    /**
     * The gains in the file's order, also after a spreadsheet or an editor has saved it again.
     *
     * @throws InputException naming the file and the line, if it is not a gain table or is of a later version
     */
    public static List<StationGain> read(Path file) {
        return Reading.from(file, () -> {
            try (Reader text = ReadContext.of(file).openText()) {
                TextTable table = TextTable.open(text, COLUMNS);
                COLUMNS.forEach(column -> requireNoOtherUnit(table, column));
                List<StationGain> gains = new ArrayList<>();
                while (table.next()) {
                    table.notes().forEach(GainTables::requireKnownVersion);
                    gains.add(gainIn(table));
                }
                table.notes().forEach(GainTables::requireKnownVersion);
                return List.copyOf(gains);
            }
        });
    }

    private static StationGain gainIn(TextTable table) {
        double subarray = table.number(SUBARRAY);
        if (subarray < 1 || subarray > Short.MAX_VALUE || subarray != Math.rint(subarray)) {
            throw table.fault("subarray should count from 1, not be " + table.text(SUBARRAY));
        }
        StationGain gain = new StationGain(
                table.number(START),
                table.number(END),
                table.number(FREQUENCY),
                (int) subarray - 1,
                table.text(STATION),
                table.number(AMPLITUDE),
                Math.toRadians(table.number(PHASE)));
        if (gain.endMjd() < gain.startMjd()) {
            throw table.fault("end_mjd is before start_mjd");
        }
        if (gain.frequencyHz() <= 0) {
            throw table.fault("frequency_hz should be positive, not " + table.text(FREQUENCY));
        }
        if (gain.amplitude() < 0) {
            throw table.fault("the amplitude is negative: " + table.text(AMPLITUDE));
        }
        return gain;
    }

    /** A column's name gives its unit, so another in brackets, as in "amplitude (dB)", would be misread. */
    private static void requireNoOtherUnit(TextTable table, Column column) {
        String unit = table.unit(column);
        if (!unit.isEmpty() && !column.name().endsWith("_" + unit.toLowerCase(Locale.ROOT))) {
            throw new InputException("the column %s cannot be in '%s'".formatted(column.name(), unit));
        }
    }

    private static void requireKnownVersion(String note) {
        Matcher stated = STATED_VERSION.matcher(note);
        if (stated.find() && Double.parseDouble(stated.group(1)) > VERSION) {
            throw new InputException("it was written by a newer Cloister; this one reads version " + VERSION);
        }
    }
}
