package org.cloister.api.internal;

import java.io.IOException;
import java.io.Reader;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cloister.api.InputException;

/**
 * Reads a table row by row, however it was typed or saved: with any {@link Separator}, quotes, decimal commas, columns
 * in any order and letter case, blank rows, comments, and a title above the header.
 *
 * <pre>{@code
 * TextTable table = TextTable.open(text, List.of(NAME, SEFD));
 * while (table.next()) {
 *     sefds.put(table.text(NAME), table.number(SEFD));
 * }
 * }</pre>
 */
public final class TextTable {
    private static final int MOST_NOTES = 1000;
    private static final int SAMPLED_LINES = 200;
    private static final Pattern COMMENT = Pattern.compile("[\\h,;|]*+#.*", Pattern.DOTALL);

    /** A row that starts with #N/A, #DIV/0! or the like, in any language, would pass for a comment and be lost. */
    private static final Pattern SPREADSHEET_ERROR =
            Pattern.compile("[\\h,;|]*+(#(?:[\\p{Lu}/0¡¿]++[!?]|N/[AD]|NV))[,;\\t]");

    /** A column and its spellings. Letter case, punctuation and a unit in brackets play no part in finding it. */
    public record Column(List<String> names, boolean isRequired) {
        public static Column required(String... names) {
            return new Column(List.of(names), true);
        }

        public static Column optional(String... names) {
            return new Column(List.of(names), false);
        }

        public String name() {
            return names.get(0);
        }
    }

    private final TextLines lines;
    private final List<Column> wanted;
    private final List<String> notes = new ArrayList<>();
    private final Numerals numerals;
    private TextHeader header;
    private List<String> cells = List.of();

    private TextTable(Reader text, List<Column> wanted) throws IOException {
        this.lines = new TextLines(text);
        this.wanted = wanted;
        header = findHeader(lines, wanted, notes);
        List<String> sample = new ArrayList<>();
        for (String line : lines.peek(SAMPLED_LINES)) {
            sample.addAll(
                    COMMENT.matcher(line).matches()
                            ? List.of()
                            : header.separator().split(line));
        }
        numerals = new Numerals(sample);
    }

    /**
     * Reads as far as the header: the first line, commented or not, that names every required column.
     *
     * @throws InputException if there is none, saying which columns the nearest line lacks
     */
    public static TextTable open(Reader text, List<Column> columns) throws IOException {
        return new TextTable(text, columns);
    }

    /** The most of the columns that any one line of a text names. */
    public static int columnsNamedIn(String text, List<Column> columns) {
        return text.lines()
                .limit(MOST_NOTES)
                .mapToInt(line -> TextHeader.of(line, columns).places().size())
                .max()
                .orElse(0);
    }

    /** Moves to the next row, and says whether there is one. */
    public boolean next() throws IOException {
        if (!cells.isEmpty()) {
            notes.clear();
        }
        for (String line = lines.next(); line != null; line = lines.next()) {
            Matcher error = SPREADSHEET_ERROR.matcher(line);
            if (error.lookingAt()) {
                throw fault("a row starts with the spreadsheet error " + error.group(1) + " in place of a value");
            }
            if (COMMENT.matcher(line).matches()) {
                readComment(line);
            } else if (readRow(line)) {
                return true;
            }
        }
        return false;
    }

    /** The titles and comments between the row before and this one. */
    public List<String> notes() {
        return Collections.unmodifiableList(notes);
    }

    /** Whether the header names the column. */
    public boolean has(Column column) {
        return header.places().containsKey(column);
    }

    /** What the header gives in brackets after the column's name, or nothing. */
    public String unit(Column column) {
        return header.unit(column);
    }

    public boolean isBlank(Column column) {
        return cell(column).isEmpty();
    }

    /** The cell, which may be blank only in an optional column. */
    public String text(Column column) {
        String cell = cell(column);
        if (cell.isEmpty() && column.isRequired()) {
            throw fault(column.name() + " is empty");
        }
        if (cell.indexOf('\uFFFD') >= 0) {
            throw fault(column.name() + " has a character in an unknown encoding; save the file as UTF-8");
        }
        if (cell.chars().anyMatch(Character::isISOControl)) {
            throw fault(column.name() + " has a control character in it");
        }
        // An accent can be stored as part of its letter or after it, and a name must equal itself either way.
        return Normalizer.normalize(CsvWriter.unguarded(cell), Normalizer.Form.NFC);
    }

    /** The cell as a finite number. */
    public double number(Column column) {
        double value = anyNumber(column);
        if (!Double.isFinite(value)) {
            throw fault(column.name() + " should be a finite number, not '" + cell(column) + "'");
        }
        return value;
    }

    /** The cell as a finite number, or the fallback if it is blank or the table has no such column. */
    public double number(Column column, double fallback) {
        return isBlank(column) ? fallback : number(column);
    }

    /** The cell as a number, which may be "nan" or "inf". */
    public double anyNumber(Column column) {
        if (isBlank(column)) {
            throw fault(column.name() + " is empty");
        }
        try {
            return numerals.parse(cell(column));
        } catch (InputException e) {
            throw fault(column.name() + " " + e.getMessage());
        }
    }

    /** A fault in this row, with its line's number in front. */
    public InputException fault(String cause) {
        return lines.fault(cause);
    }

    private String cell(Column column) {
        Integer place = header.places().get(column);
        return place == null || place >= cells.size() ? "" : cells.get(place);
    }

    /** In files joined end to end, each part has its own header. */
    private void readComment(String line) {
        TextHeader again = TextHeader.of(line, wanted);
        if (again.missing(wanted).isEmpty()
                && again.repeated().isEmpty()
                && again.names().size() == header.names().size()) {
            header = again;
        } else if (notes.size() < MOST_NOTES) {
            notes.add(line);
        }
    }

    private boolean readRow(String line) throws IOException {
        Separator separator = header.separator();
        List<String> row = separator.split(withQuotesClosed(line));
        if (separator == Separator.TAB && row.size() != header.names().size()) {
            // Typed tables are lined up with any mix of tabs and spaces.
            List<String> spaced = withoutRemark(Separator.SPACE.split(line));
            row = spaced.size() == header.names().size() ? spaced : row;
        }
        if (line.stripLeading().startsWith("\"#") && row.size() < header.names().size()) {
            readComment(line);
            return false;
        }
        if (separator == Separator.SPACE || row.size() > header.names().size()) {
            row = withoutRemark(row);
        }
        if (row.isEmpty() || isHeaderAgain(row)) {
            return false;
        }
        // Without a separator to mark the gap, a missing value would shift those after it.
        if (row.size() > header.names().size()
                || (separator == Separator.SPACE && row.size() < header.names().size())) {
            throw fault("it has %d values, and the header names %d columns"
                    .formatted(row.size(), header.names().size()));
        }
        cells = row;
        return true;
    }

    private boolean isHeaderAgain(List<String> row) {
        return row.size() == header.names().size()
                && row.get(row.size() - 1).equals(header.names().get(row.size() - 1))
                && TextHeader.of(String.join("\t", row), wanted).places().equals(header.places());
    }

    /** Drops a comment that follows the values. */
    private List<String> withoutRemark(List<String> row) {
        int count = header.names().size();
        return row.size() > count && row.get(count).startsWith("#") ? row.subList(0, count) : row;
    }

    private String withQuotesClosed(String start) throws IOException {
        long opened = lines.number();
        String line = start;
        while (header.separator().endsInQuotes(line)) {
            String more = lines.next();
            if (more == null || line.length() > TextLines.LONGEST_LINE || lines.number() - opened > SAMPLED_LINES) {
                throw new InputException("line " + opened + ": a quotation mark is never closed");
            }
            line = line + " " + more;
        }
        return line;
    }

    private static TextHeader findHeader(TextLines lines, List<Column> wanted, List<String> titles) throws IOException {
        InputException nearest = new InputException("no line names the columns "
                + String.join(", ", TextHeader.of("", wanted).missing(wanted)));
        int mostFound = 1;
        for (String line = lines.next(); line != null && titles.size() < MOST_NOTES; line = lines.next()) {
            TextHeader header = TextHeader.of(line, wanted);
            List<String> missing = header.missing(wanted);
            if (missing.isEmpty()) {
                if (!header.repeated().isEmpty()) {
                    throw lines.fault(
                            "the header names the column " + header.repeated().get(0) + " twice");
                }
                return header;
            }
            if (header.places().size() > mostFound) {
                mostFound = header.places().size();
                nearest = lines.fault("the header has no column " + String.join(" or ", missing));
            }
            titles.add(line);
        }
        throw nearest;
    }
}
