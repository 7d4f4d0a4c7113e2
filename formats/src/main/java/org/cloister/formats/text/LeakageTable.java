package org.cloister.formats.text;

import java.io.IOException;
import java.io.OutputStream;
import java.io.Reader;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.cloister.api.Angle;
import org.cloister.api.InputException;
import org.cloister.api.data.Correlations;
import org.cloister.api.data.Jones;
import org.cloister.api.data.Mount;
import org.cloister.api.data.Station;
import org.cloister.api.internal.CsvWriter;
import org.cloister.api.internal.Reading;
import org.cloister.api.internal.StationFacts;
import org.cloister.api.internal.TextTable;
import org.cloister.api.internal.TextTable.Column;
import org.cloister.api.plugin.ReadContext;
import org.jspecify.annotations.Nullable;

/**
 * A {@code leakage.csv}: each station's D_R and D_L and, where the table says so, the mount, feed angle and field
 * rotation that they go with.
 */
public final class LeakageTable {
    private static final Column STATION = Column.required("station");
    private static final List<Column> PARTS = List.of(
            Column.required("dr_re"), Column.required("dr_im"), Column.required("dl_re"), Column.required("dl_im"));
    private static final Column FEED_ANGLE = Column.optional("feed_angle_deg");
    private static final Column MOUNT = Column.optional("mount");
    private static final Column ROTATION = Column.optional("field_rotation");
    private static final List<Column> COLUMNS =
            List.of(STATION, PARTS.get(0), PARTS.get(1), PARTS.get(2), PARTS.get(3), FEED_ANGLE, MOUNT, ROTATION);

    private record Row(Jones leakage, UnaryOperator<Station> description) {}

    private final Map<String, Row> rows = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    private @Nullable Boolean corrected;

    private LeakageTable() {}

    /**
     * Reads a table, also after a spreadsheet or an editor has saved it again. Other columns are passed over.
     *
     * @throws InputException naming the file and the line, if it is not a table of leakages
     */
    public static LeakageTable read(Path file) {
        return Reading.from(file, () -> {
            try (Reader text = ReadContext.of(file).openText()) {
                TextTable table = TextTable.open(text, COLUMNS);
                LeakageTable leakages = new LeakageTable();
                while (table.next()) {
                    leakages.add(table);
                }
                if (leakages.rows.isEmpty()) {
                    throw new InputException("it lists no station");
                }
                return leakages;
            }
        });
    }

    /** Writes UTF-8, and leaves the stream open. */
    public static void write(
            List<Station> stations, Function<Station, Jones> leakage, boolean rotationCorrected, OutputStream output)
            throws IOException {
        CsvWriter csv = new CsvWriter(output);
        csv.row(COLUMNS.stream().map(Column::name).toList());
        for (Station station : stations) {
            Jones matrix = leakage.apply(station);
            csv.row(
                    station.name(),
                    matrix.real(Correlations.RL),
                    matrix.imaginary(Correlations.RL),
                    matrix.real(Correlations.LR),
                    matrix.imaginary(Correlations.LR),
                    station.feedAngle().in(Angle.Unit.DEGREE),
                    station.mount().toString(),
                    rotationCorrected ? "corrected" : "uncorrected");
        }
        csv.flush();
    }

    /**
     * The {@linkplain Jones#leakage matrices} of those of some stations that the table lists, in any letter case.
     *
     * @throws InputException if it lists none of them
     */
    public Map<String, Jones> leakagesOf(List<Station> stations) {
        Map<String, Jones> byName = new LinkedHashMap<>();
        stations.forEach(station -> Optional.ofNullable(rows.get(station.name()))
                .ifPresent(row -> byName.put(station.name(), row.leakage())));
        if (byName.isEmpty()) {
            throw new InputException("the leakages are those of %s, and the stations are %s"
                    .formatted(
                            String.join(", ", rows.keySet()),
                            String.join(
                                    ", ", stations.stream().map(Station::name).toList())));
        }
        return byName;
    }

    /** A station with the mount and the feed angle that the table gives it, if any. */
    public Station applyTo(Station station) {
        Row row = rows.get(station.name());
        return row == null ? station : row.description().apply(station);
    }

    /** Whether field rotation had been corrected in the data that the leakages are of, if the table says. */
    public Optional<Boolean> isFieldRotationCorrected() {
        return Optional.ofNullable(corrected);
    }

    private void add(TextTable table) {
        double[] parts =
                PARTS.stream().mapToDouble(part -> fraction(table, part)).toArray();
        if (Math.max(Math.hypot(parts[0], parts[1]), Math.hypot(parts[2], parts[3])) >= 1) {
            throw table.fault("a leakage of 1 or more would swap the feeds; give fractions, and not per cent");
        }
        Optional<Angle> angle =
                table.isBlank(FEED_ANGLE) ? Optional.empty() : Optional.of(Angle.ofDegrees(table.number(FEED_ANGLE)));
        Optional<Mount> mount = table.isBlank(MOUNT) ? Optional.empty() : Optional.of(mountIn(table));
        Row row = new Row(
                Jones.leakage(parts[0], parts[1], parts[2], parts[3]),
                station -> station.withFeedAngle(angle.orElse(station.feedAngle()))
                        .withMount(mount.orElse(station.mount())));
        if (rows.put(table.text(STATION), row) != null) {
            throw table.fault(table.text(STATION) + " is listed twice");
        }
        if (!table.isBlank(ROTATION)) {
            String word = table.text(ROTATION).toLowerCase(Locale.ROOT);
            if (!word.matches("(un)?corrected") || (corrected != null && corrected != word.equals("corrected"))) {
                throw table.fault("field_rotation should be corrected or uncorrected, and the same in every row");
            }
            corrected = word.equals("corrected");
        }
    }

    private static double fraction(TextTable table, Column part) {
        return switch (table.unit(part)) {
            case "" -> table.number(part);
            case "%" -> table.number(part) / 100;
            default ->
                throw new InputException("the column %s cannot be in '%s'".formatted(part.name(), table.unit(part)));
        };
    }

    private static Mount mountIn(TextTable table) {
        try {
            return StationFacts.mount(table.text(MOUNT));
        } catch (InputException e) {
            throw table.fault(String.valueOf(e.getMessage()));
        }
    }
}
