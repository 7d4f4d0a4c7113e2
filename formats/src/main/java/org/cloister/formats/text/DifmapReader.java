package org.cloister.formats.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.cloister.api.InputException;
import org.cloister.api.internal.Numerals;

/**
 * Turns Difmap's components into a model's text. A row has up to nine columns, and a {@code v} after a number marks it
 * as variable. A comment starts with {@code !}, and a backslash continues a row.
 */
final class DifmapReader {
    /** As many as a model's text may have. */
    private static final int MOST_COMPONENTS = 1000;

    private static final int MOST_LINES_NAMED = 5;

    /** Difmap holds single precision. */
    private static final MathContext DIGITS = new MathContext(8);

    private static final List<String> TYPES = List.of(
            "a point", "a Gaussian", "a disk", "a sphere", "a ring", "a rectangle", "a Sunyaev-Zel'dovich profile");

    private enum Field {
        FLUX,
        RADIUS,
        THETA,
        MAJOR,
        RATIO,
        PHI,
        TYPE,
        FREQUENCY,
        INDEX
    }

    @SuppressWarnings("ArrayRecordComponent") // Rows are never compared.
    private record Row(int line, double[] numbers, boolean[] marks) {
        double get(Field field, double fallback) {
            return field.ordinal() < numbers.length ? numbers[field.ordinal()] : fallback;
        }

        boolean isMarked(Field field) {
            return field.ordinal() < marks.length && marks[field.ordinal()];
        }
    }

    private final double frequencyHz;
    private boolean hasMarks;

    DifmapReader(double frequencyHz) {
        this.frequencyHz = frequencyHz;
    }

    ModelFile read(List<String> lines) {
        List<Row> all = rows(lines);
        List<Row> rows = all.stream().filter(row -> row.get(Field.FLUX, 0) > 0).toList();
        if (rows.isEmpty()) {
            throw new InputException("no component has a flux above zero");
        }
        hasMarks = all.stream().anyMatch(row -> Arrays.stream(Field.values()).anyMatch(row::isMarked));
        List<String> notes = new ArrayList<>();
        List<Row> dark = all.stream().filter(row -> row.get(Field.FLUX, 0) <= 0).toList();
        if (!dark.isEmpty()) {
            notes.add("a shape cannot have a negative flux or none, so %s left out (%s Jy in all)"
                    .formatted(
                            linesOf(dark) + (dark.size() == 1 ? " is" : " are"),
                            plain(dark.stream()
                                    .mapToDouble(row -> row.get(Field.FLUX, 0))
                                    .sum())));
        }
        List<Row> sloped = rows.stream()
                .filter(row -> row.get(Field.INDEX, 0) != 0 || row.isMarked(Field.INDEX))
                .toList();
        if (!sloped.isEmpty()) {
            notes.add("shapes have no spectral index, so that of %s only gives the flux at %s GHz"
                    .formatted(linesOf(sloped), plain(frequencyHz / 1e9)));
        }
        return new ModelFile(rows.stream().map(this::shape).collect(Collectors.joining(" + ")), notes);
    }

    private static List<Row> rows(List<String> lines) {
        List<Integer> numbers = new ArrayList<>();
        List<List<String>> cells = new ArrayList<>();
        boolean isContinued = false;
        for (int i = 0; i < lines.size(); i++) {
            String text = lines.get(i).split("[!#]", 2)[0].strip();
            boolean continues = text.endsWith("\\");
            List<String> words = Arrays.stream(text.substring(0, text.length() - (continues ? 1 : 0))
                            .split("\\s+|(?<=[vV])(?=[-+.\\d])", -1))
                    .filter(word -> !word.isEmpty())
                    .toList();
            if (!isContinued && !words.isEmpty()) {
                if (cells.size() == MOST_COMPONENTS) {
                    throw new InputException("it has more than the limit of " + MOST_COMPONENTS
                            + " components; a model of CLEAN components is better given as an image");
                }
                numbers.add(i + 1);
                cells.add(new ArrayList<>());
            }
            words.forEach(word -> cells.get(cells.size() - 1).add(word));
            isContinued = continues && (isContinued || !words.isEmpty());
        }
        Numerals numerals = new Numerals(
                cells.stream().flatMap(List::stream).map(DifmapReader::unmarked).toList());
        List<Row> rows = new ArrayList<>();
        for (int i = 0; i < cells.size(); i++) {
            rows.add(row(numbers.get(i), cells.get(i), numerals));
        }
        return rows;
    }

    private static Row row(int line, List<String> cells, Numerals numerals) {
        double[] numbers = new double[cells.size()];
        boolean[] marks = new boolean[cells.size()];
        for (int i = 0; i < numbers.length; i++) {
            try {
                numbers[i] = numerals.parse(unmarked(cells.get(i)));
            } catch (InputException e) {
                throw fault(line, "column " + (i + 1) + " " + e.getMessage());
            }
            if (!Double.isFinite(numbers[i])) {
                throw fault(line, "column " + (i + 1) + " should be a finite number");
            }
            marks[i] = !unmarked(cells.get(i)).equals(cells.get(i));
        }
        // Difmap writes no fewer than three, so a shorter row has been cut off.
        if (numbers.length <= Field.THETA.ordinal() || numbers.length > Field.values().length) {
            throw fault(
                    line,
                    "it has %d columns, where Difmap has flux, radius and theta, and up to six more"
                            .formatted(numbers.length));
        }
        return new Row(line, numbers, marks);
    }

    private String shape(Row row) {
        double type = row.get(Field.MAJOR, 0) == 0 ? 0 : row.get(Field.TYPE, 1);
        if (type != Math.rint(type) || type < 0 || type >= TYPES.size()) {
            throw fault(row.line, "Difmap has no component of type " + plain(type));
        }
        double radius = row.get(Field.RADIUS, 0);
        double theta = Math.toRadians(row.get(Field.THETA, 0));
        // Either mark frees the position.
        Field centre = row.isMarked(Field.RADIUS) ? Field.RADIUS : Field.THETA;
        String placed = String.join(
                ", ",
                value("flux", flux(row), "Jy", row, Field.FLUX),
                value("east", radius * Math.sin(theta), "mas", row, centre),
                value("north", radius * Math.cos(theta), "mas", row, centre));
        return switch ((int) type) {
            case 0 -> "point(" + placed + ")";
            case 1 -> "gaussian(" + placed + ", " + ellipse(row) + ")";
            case 2 -> "disk(" + placed + ", " + diameter(row) + ")";
            // Seen through, a sphere goes as μ.
            case 3 -> "disk(" + placed + ", " + diameter(row) + ", alpha=1 fixed)";
            case 4 -> "ring(" + placed + ", " + diameter(row) + ", width=0 fixed)";
            default ->
                throw fault(row.line, "type %d is %s, for which there is no shape".formatted((int) type, TYPES.get((int)
                                type)));
        };
    }

    private double flux(Row row) {
        double index = row.get(Field.INDEX, 0);
        double factor = index == 0 ? 1 : Math.pow(frequencyHz / row.get(Field.FREQUENCY, 0), index);
        double flux = row.get(Field.FLUX, 0) * factor;
        if (!(flux > 0 && Double.isFinite(flux))) {
            throw fault(row.line, "its spectral index and frequency give no flux at the data's frequency");
        }
        return flux;
    }

    private String ellipse(Row row) {
        double major = Math.abs(row.get(Field.MAJOR, 0));
        double ratio = Math.abs(row.get(Field.RATIO, 1));
        if (isRound(row)) {
            return value("fwhm", major, "mas", row, Field.MAJOR);
        }
        boolean isTurned = ratio > 1;
        return String.join(
                ", ",
                value("fwhm", isTurned ? major * ratio : major, "mas", row, Field.MAJOR),
                value("ratio", isTurned ? 1 / ratio : ratio, "", row, Field.RATIO),
                value("pa", row.get(Field.PHI, 0) + (isTurned ? 90 : 0), "deg", row, Field.PHI));
    }

    private String diameter(Row row) {
        if (!isRound(row)) {
            throw fault(row.line, "only a Gaussian can be elliptical here; give it an axial ratio of 1, with no v");
        }
        return value("diameter", Math.abs(row.get(Field.MAJOR, 0)), "mas", row, Field.MAJOR);
    }

    private static boolean isRound(Row row) {
        return row.get(Field.RATIO, 1) == 1 && !row.isMarked(Field.RATIO);
    }

    /** A file with no mark at all is a start, since there would be nothing to fit. */
    private String value(String name, double number, String unit, Row row, Field field) {
        if (!Double.isFinite(number)) {
            throw fault(row.line, "its " + name + " is too large");
        }
        return name + "=" + plain(number) + unit + (hasMarks && !row.isMarked(field) ? " fixed" : "");
    }

    private static String unmarked(String cell) {
        return cell.length() > 1 && (cell.endsWith("v") || cell.endsWith("V"))
                ? cell.substring(0, cell.length() - 1)
                : cell;
    }

    private static String linesOf(List<Row> rows) {
        return (rows.size() == 1 ? "line " : "lines ")
                + rows.stream()
                        .limit(MOST_LINES_NAMED)
                        .map(row -> String.valueOf(row.line))
                        .collect(Collectors.joining(", "))
                + (rows.size() > MOST_LINES_NAMED ? " and " + (rows.size() - MOST_LINES_NAMED) + " more" : "");
    }

    private static String plain(double number) {
        BigDecimal rounded = BigDecimal.valueOf(number).round(DIGITS).stripTrailingZeros();
        return Math.abs(number) < 1 ? rounded.toString() : rounded.toPlainString();
    }

    private static InputException fault(int line, String cause) {
        return new InputException(cause).at("line " + line);
    }
}
