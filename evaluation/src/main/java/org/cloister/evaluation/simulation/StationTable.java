package org.cloister.evaluation.simulation;

import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.cloister.api.Angle;
import org.cloister.api.InputException;
import org.cloister.api.data.Mount;
import org.cloister.api.data.Station;
import org.cloister.api.internal.Numerals;
import org.cloister.api.internal.Separator;
import org.cloister.api.internal.TextDecoding;
import org.cloister.api.internal.TextLines;
import org.cloister.api.internal.TextTable;

/** Reads antennas from a table whose columns are found by a header, or else by their order. */
final class StationTable {
    /** The text is held whole. This is room for tens of thousands of stations. */
    private static final int MOST_CHARACTERS = 1 << 22;

    private static final TextTable.Column NAME =
            TextTable.Column.required("name", "site", "station", "antenna", "telescope", "facility");
    private static final TextTable.Column X = TextTable.Column.required("X");
    private static final TextTable.Column Y = TextTable.Column.required("Y");
    private static final TextTable.Column Z = TextTable.Column.required("Z");
    private static final TextTable.Column SEFD = TextTable.Column.required("SEFD", "SEFDR");
    private static final TextTable.Column LEFT_SEFD = TextTable.Column.optional("SEFDL");

    /** As in eht-imaging, the field turns by so many parallactic angles and elevations, and so many degrees. */
    private static final TextTable.Column PARALLACTIC = TextTable.Column.optional("FR_PAR", "FR_PAR_ANGLE");

    private static final TextTable.Column ELEVATION = TextTable.Column.optional("FR_ELEV", "FR_ELEV_ANGLE");
    private static final TextTable.Column OFFSET = TextTable.Column.optional("FR_OFFSET", "FR_OFF");
    private static final List<TextTable.Column> COLUMNS =
            List.of(NAME, X, Y, Z, SEFD, LEFT_SEFD, PARALLACTIC, ELEVATION, OFFSET);

    /** A name, X, Y, Z and an SEFD. */
    private static final int PLAIN_COUNT = 5;

    /** With no header: one SEFD, one for each hand, or those and eht-imaging's seven polarimetric columns. */
    private static final Set<Integer> COUNTS = Set.of(PLAIN_COUNT, 6, 13);

    private static final Pattern NUMBER = Pattern.compile("[-+−]?[\\d.,]*\\d\\.?(?:[eE][-+]?\\d+)?");
    private static final Pattern REMARK = Pattern.compile("(^[\\h,;|\"]*|[\\h,;|])#.*");

    private StationTable() {}

    static List<Antenna> read(Reader reader) throws IOException {
        String text = TextDecoding.readAll(reader, MOST_CHARACTERS);
        // A comment can name a column or two by chance, as in "# X band station list".
        return TextTable.columnsNamedIn(text, COLUMNS) > 2 ? byHeader(text) : byOrder(text);
    }

    private static List<Antenna> byHeader(String text) throws IOException {
        TextTable table = TextTable.open(new StringReader(text), COLUMNS);
        List<Antenna> antennas = new ArrayList<>();
        while (table.next()) {
            Station station =
                    Station.at(table.text(NAME), inUnit(table, X, "m"), inUnit(table, Y, "m"), inUnit(table, Z, "m"));
            station =
                    mounted(station, table.number(PARALLACTIC, 1), table.number(ELEVATION, 0), table.number(OFFSET, 0));
            double right = inUnit(table, SEFD, "Jy");
            double left = table.isBlank(LEFT_SEFD) ? right : inUnit(table, LEFT_SEFD, "Jy");
            try {
                antennas.add(antenna(station, right, left));
            } catch (InputException e) {
                throw table.fault(String.valueOf(e.getMessage()));
            }
        }
        return antennas;
    }

    /** The cell in a unit, from a column whose header gives that unit, a thousand times it, or none. */
    private static double inUnit(TextTable table, TextTable.Column column, String unit) {
        String given = table.unit(column);
        if (given.equalsIgnoreCase("k" + unit)) {
            return 1000 * table.number(column);
        }
        if (!given.isEmpty()
                && !given.equalsIgnoreCase(unit)
                && !(unit.equals("m") && given.matches("(?i)met(re|er)s?"))) {
            throw new InputException("the column %s is in '%s'; give it in %s".formatted(column.name(), given, unit));
        }
        return table.number(column);
    }

    private static List<Antenna> byOrder(String text) throws IOException {
        List<String> rows = text.lines()
                .map(StationTable::withoutRemark)
                .filter(row -> !row.isBlank())
                .toList();
        Separator separator = separatorOf(rows);
        Numerals numerals = new Numerals(
                rows.stream().flatMap(row -> separator.split(row).stream()).toList());
        TextLines lines = new TextLines(new StringReader(text));
        List<Antenna> antennas = new ArrayList<>();
        for (String line = lines.next(); line != null; line = lines.next()) {
            List<String> cells = separator.split(withoutRemark(line));
            try {
                boolean isTitle = antennas.isEmpty() && numbersIn(cells) < 2;
                if (!cells.isEmpty() && !isTitle) {
                    antennas.add(antenna(cells, numerals));
                }
            } catch (InputException e) {
                throw lines.fault(String.valueOf(e.getMessage()));
            }
        }
        return antennas;
    }

    /** The one that sets the most numbers apart. */
    private static Separator separatorOf(List<String> rows) {
        return Stream.of(Separator.values())
                .max(Comparator.comparingLong(separator -> rows.stream()
                        .mapToLong(row -> numbersIn(separator.split(row)))
                        .sum()))
                .orElseThrow();
    }

    private static long numbersIn(List<String> cells) {
        return cells.stream().filter(NUMBER.asMatchPredicate()).count();
    }

    private static Antenna antenna(List<String> cells, Numerals numerals) {
        if (!COUNTS.contains(cells.size()) || cells.contains("")) {
            throw new InputException(
                    "a column is %s: the line has %d values, and a station needs name, X, Y, Z and SEFD"
                            .formatted(
                                    cells.size() < PLAIN_COUNT || cells.contains("") ? "missing" : "missing or extra",
                                    cells.stream()
                                            .filter(cell -> !cell.isEmpty())
                                            .count()));
        }
        if (cells.get(0).contains("\uFFFD")) {
            throw new InputException("the name has a character in an unknown encoding; save the file as UTF-8");
        }
        double[] numbers = new double[Math.min(cells.size(), COLUMNS.size())];
        for (int i = 1; i < numbers.length; i++) {
            try {
                numbers[i] = numerals.parse(cells.get(i));
            } catch (InputException e) {
                throw new InputException(COLUMNS.get(i).name() + " " + e.getMessage(), e);
            }
        }
        Station station = Station.at(cells.get(0), numbers[1], numbers[2], numbers[3]);
        return antenna(
                numbers.length == COLUMNS.size()
                        ? mounted(station, numbers[6], numbers[7], numbers[8])
                        : station.withMount(Mount.ALT_AZ),
                numbers[4],
                numbers[Math.min(PLAIN_COUNT, numbers.length - 1)]);
    }

    private static Station mounted(Station station, double parallactic, double elevation, double offsetDegrees) {
        Mount mount = Mount.UNKNOWN;
        if (elevation == 0 && (parallactic == 0 || parallactic == 1)) {
            mount = parallactic == 0 ? Mount.EQUATORIAL : Mount.ALT_AZ;
        } else if (parallactic == 1 && Math.abs(elevation) == 1) {
            mount = elevation > 0 ? Mount.RIGHT_NASMYTH : Mount.LEFT_NASMYTH;
        }
        return station.withMount(mount).withFeedAngle(Angle.ofDegrees(offsetDegrees));
    }

    /** Stokes I has the mean of the two hands' noise powers. An SEFD of zero or less is passed on, to be refused. */
    private static Antenna antenna(Station station, double rightSefd, double leftSefd) {
        double least = Math.min(rightSefd, leftSefd);
        return Antenna.of(station, least > 0 ? (rightSefd + leftSefd) / 2 : least);
    }

    private static String withoutRemark(String line) {
        return REMARK.matcher(line).replaceFirst("");
    }
}
