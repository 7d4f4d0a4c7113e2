package org.cloister.report.internal.figure;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** A white sheet with marks on it, in points from its top left, which any {@link Surface} can draw. */
final class Drawing {
    static final int BLACK = 0x000000;
    static final int WHITE = 0xffffff;

    /** In points. Journals ask for 7 to 9 at the printed size. */
    static final double TEXT_SIZE = 8;

    private static final String SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻";
    private static final String THE_SAME_ON_THE_LINE = "0123456789−";
    private static final Pattern RUNS = Pattern.compile("[" + SUPERSCRIPTS + "]+|[^" + SUPERSCRIPTS + "]+");

    /** A superscript's size, and the height of its baseline, in ems. */
    private static final double RAISED_SIZE = 0.7;

    private static final double RAISED_BY = 0.38;

    private final Typeface typeface;
    private final List<Consumer<Surface>> marks = new ArrayList<>();

    /** A file format's drawing operations. A path is x and y in turn, and a colour is 0xRRGGBB. */
    interface Surface {
        /** Fills closed paths by the non-zero rule. */
        void fill(List<double[]> paths, int colour);

        /** With round ends and corners. */
        void stroke(List<double[]> paths, double width, int colour);

        void raster(Raster raster, Box box);

        void text(Label label);
    }

    record Box(double left, double top, double width, double height) {
        double right() {
            return left + width;
        }

        double bottom() {
            return top + height;
        }

        double[] outline() {
            return new double[] {left, top, right(), top, right(), bottom(), left, bottom(), left, top};
        }
    }

    /** Indices into a palette of red, green and blue, by rows from the top. */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    record Raster(int width, int height, byte[] indices, byte[] palette) {}

    /** Text of one size, and how far its baseline is raised. */
    record Run(String text, double size, double rise) {}

    /**
     * A line of text that reads to the right, or upwards.
     *
     * @param share how much of its length lies before the place (x, y) on its baseline: 0, 0.5 or 1
     */
    record Label(List<Run> runs, double length, double x, double y, double share, int colour, boolean upwards) {
        /** The place that is so far along the baseline from the text's start, and so far above it. */
        double[] place(double along, double above) {
            double past = along - share * length;
            return upwards ? new double[] {x - above, y - past} : new double[] {x + past, y - above};
        }
    }

    Drawing(Typeface typeface) {
        this.typeface = typeface;
    }

    Typeface typeface() {
        return typeface;
    }

    void fill(double[] path, int colour) {
        marks.add(surface -> surface.fill(List.of(path), colour));
    }

    void stroke(List<double[]> paths, double width, int colour) {
        if (!paths.isEmpty()) {
            marks.add(surface -> surface.stroke(paths, width, colour));
        }
    }

    void raster(Raster raster, Box box) {
        marks.add(surface -> surface.raster(raster, box));
    }

    /** Level text, with the middle of its capitals at y, and with a share of its width to the left of x. */
    void text(String text, double x, double y, double share, int colour) {
        write(new Label(runs(text), width(text), x, y + TEXT_SIZE * Typeface.CAPITAL / 2, share, colour, false));
    }

    /** Black text that reads upwards, centred on a place. */
    void textUpwards(String text, double x, double y) {
        write(new Label(runs(text), width(text), x + TEXT_SIZE * Typeface.CAPITAL / 2, y, 0.5, BLACK, true));
    }

    double width(String text) {
        return runs(text).stream()
                .mapToDouble(run -> run.size * typeface.width(run.text))
                .sum();
    }

    void drawOn(Surface surface) {
        marks.forEach(mark -> mark.accept(surface));
    }

    /** To a hundredth of a point, in any locale. */
    static String number(double value) {
        return BigDecimal.valueOf(value)
                .setScale(2, RoundingMode.HALF_EVEN)
                .stripTrailingZeros()
                .toPlainString();
    }

    private void write(Label label) {
        if (!label.runs.isEmpty()) {
            marks.add(surface -> surface.text(label));
        }
    }

    /** The font lacks some superscripts, so all are drawn as small digits above the line. */
    private List<Run> runs(String text) {
        return RUNS.matcher(text)
                .results()
                .map(MatchResult::group)
                .map(part -> SUPERSCRIPTS.indexOf(part.charAt(0)) < 0
                        ? new Run(typeface.drawable(part), TEXT_SIZE, 0)
                        : new Run(lowered(part), RAISED_SIZE * TEXT_SIZE, RAISED_BY * TEXT_SIZE))
                .toList();
    }

    private static String lowered(String superscripts) {
        StringBuilder text = new StringBuilder();
        superscripts.chars().forEach(each -> text.append(THE_SAME_ON_THE_LINE.charAt(SUPERSCRIPTS.indexOf(each))));
        return text.toString();
    }
}
