package org.cloister.api.internal;

import java.io.BufferedWriter;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Writes comma-separated rows that are safe to open in a spreadsheet. Text that it would take for a formula, or would
 * rewrite as a number, gets an apostrophe in front, which {@link TextTable} takes off again.
 */
public final class CsvWriter implements Closeable {
    private static final Pattern NEEDS_GUARD = Pattern.compile("'*(?:\\h*[-=+@＝＋－＠].*|0\\d+|\\d+[eE][-+]?\\d+)");
    private static final Pattern NEEDS_QUOTES = Pattern.compile("[#\\h].*|.*[,;\"].*|.*\\h");
    private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}\\v]");

    private final Writer output;

    public CsvWriter(Writer output) {
        this.output = output;
    }

    /** Writes UTF-8. */
    public CsvWriter(OutputStream output) {
        this(new BufferedWriter(new OutputStreamWriter(output, StandardCharsets.UTF_8)));
    }

    /** Writes a row: a {@link Number} with all its digits, null or NaN as an empty cell, and anything else as text. */
    public CsvWriter row(@Nullable Object... cells) throws IOException {
        return row(Arrays.asList(cells));
    }

    /** Writes a row that is held in a list. */
    public CsvWriter row(List<? extends @Nullable Object> cells) throws IOException {
        StringJoiner line = new StringJoiner(",", "", "\n");
        cells.forEach(cell -> line.add(cell instanceof Number number ? digits(number) : text(cell)));
        output.write(line.toString());
        return this;
    }

    /** Writes a line that starts with '#', which readers of tables pass over. */
    public CsvWriter comment(String... cells) throws IOException {
        String line = Stream.of(cells).map(CsvWriter::text).collect(Collectors.joining(","));
        output.write(line.startsWith("\"") ? "\"#" + line.substring(1) + "\n" : "#" + line + "\n");
        return this;
    }

    public void flush() throws IOException {
        output.flush();
    }

    @Override
    public void close() throws IOException {
        output.close();
    }

    /** A cell's text as it was before it was written. */
    static String unguarded(String cell) {
        return cell.startsWith("'") && NEEDS_GUARD.matcher(cell).matches() ? cell.substring(1) : cell;
    }

    private static String digits(Number number) {
        if (number instanceof BigDecimal decimal) {
            return decimal.toPlainString();
        }
        // A spreadsheet takes the sign of "-Infinity" for the start of a formula.
        return Double.isNaN(number.doubleValue())
                ? ""
                : Double.isInfinite(number.doubleValue()) ? text(number.toString()) : number.toString();
    }

    private static String text(@Nullable Object cell) {
        String plain = cell == null ? "" : CONTROL.matcher(cell.toString()).replaceAll(" ");
        String guarded = NEEDS_GUARD.matcher(plain).matches() ? "'" + plain : plain;
        return NEEDS_QUOTES.matcher(guarded).matches() ? '"' + guarded.replace("\"", "\"\"") + '"' : guarded;
    }
}
