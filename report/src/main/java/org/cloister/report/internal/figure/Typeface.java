package org.cloister.report.internal.figure;

import static java.util.Objects.requireNonNull;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.DoubleStream;
import org.apache.fontbox.ttf.CmapLookup;
import org.apache.fontbox.ttf.GlyfDescript;
import org.apache.fontbox.ttf.GlyphData;
import org.apache.fontbox.ttf.GlyphDescription;
import org.apache.fontbox.ttf.TTFParser;
import org.apache.fontbox.ttf.TTFSubsetter;
import org.apache.fontbox.ttf.TrueTypeFont;
import org.apache.pdfbox.io.RandomAccessReadBuffer;

/** Liberation Sans, which ships in this jar and has the widths of Arial and Helvetica. Lengths are in ems. */
final class Typeface {
    /** The height of a digit or a capital. */
    static final double CAPITAL = 0.69;

    /** A curve of so many straight pieces looks smooth at 1200 dots to the inch. */
    private static final int PIECES_PER_CURVE = 6;

    /** Those that a PDF needs. */
    private static final List<String> EMBEDDED_TABLES =
            List.of("head", "hhea", "loca", "maxp", "cvt ", "prep", "glyf", "hmtx", "fpgm", "gasp");

    private final TrueTypeFont font;
    private final CmapLookup glyphs;
    private final double em;

    /** A font file of some characters alone, and each one's number in it. */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    record Subset(byte[] file, Map<Integer, Integer> numbers) {}

    Typeface() {
        try (InputStream file = requireNonNull(Typeface.class.getResourceAsStream("font/LiberationSans-Regular.ttf"))) {
            font = new TTFParser().parse(new RandomAccessReadBuffer(file));
            glyphs = font.getUnicodeCmapLookup();
            em = font.getUnitsPerEm();
        } catch (IOException e) {
            throw unreadable(e);
        }
    }

    /** The text with a question mark for each character that cannot be drawn. */
    String drawable(String text) {
        StringBuilder kept = new StringBuilder();
        text.codePoints()
                .forEach(character -> kept.appendCodePoint(
                        Character.isISOControl(character) || glyphs.getGlyphId(character) == 0 ? '?' : character));
        return kept.toString();
    }

    double advance(int character) {
        try {
            return font.getAdvanceWidth(glyphs.getGlyphId(character)) / em;
        } catch (IOException e) {
            throw unreadable(e);
        }
    }

    double width(String text) {
        return text.codePoints().mapToDouble(this::advance).sum();
    }

    /** A character's closed outlines, each as x and y in turn, with y upwards from the baseline. */
    List<double[]> outlines(int character) {
        List<double[]> outlines = new ArrayList<>();
        try {
            GlyphData glyph = font.getGlyph().getGlyph(glyphs.getGlyphId(character));
            if (glyph == null) {
                return outlines;
            }
            GlyphDescription points = glyph.getDescription();
            int first = 0;
            for (int contour = 0; contour < points.getContourCount(); contour++) {
                int count = points.getEndPtOfContours(contour) + 1 - first;
                outlines.add(flattened(points, first, count));
                first += count;
            }
            return outlines;
        } catch (IOException e) {
            throw unreadable(e);
        }
    }

    Subset subset(Set<Integer> characters) throws IOException {
        TTFSubsetter subsetter = new TTFSubsetter(font, EMBEDDED_TABLES);
        subsetter.addAll(characters);
        Map<Integer, Integer> renumbered = new HashMap<>();
        subsetter.getGIDMap().forEach((now, before) -> renumbered.put(before, now));
        Map<Integer, Integer> numbers = new HashMap<>();
        characters.forEach(each -> numbers.put(each, requireNonNull(renumbered.get(glyphs.getGlyphId(each)))));
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        subsetter.writeToStream(file);
        return new Subset(file.toByteArray(), numbers);
    }

    /** A point off the curve bends a parabola, which ends at its neighbours, or halfway to those that are off too. */
    private double[] flattened(GlyphDescription points, int first, int count) {
        DoubleStream.Builder outline = DoubleStream.builder();
        for (int k = 0; k < count; k++) {
            int[] three = {first + (k + count - 1) % count, first + k, first + (k + 1) % count};
            boolean bends = !isOnCurve(points, three[1]);
            for (int piece = 0; piece < (bends ? PIECES_PER_CURVE : 1); piece++) {
                double t = (double) piece / PIECES_PER_CURVE;
                double before = bends ? (1 - t) * (1 - t) * (isOnCurve(points, three[0]) ? 1 : 0.5) : 0;
                double after = bends ? t * t * (isOnCurve(points, three[2]) ? 1 : 0.5) : 0;
                double[] weights = {before, 1 - before - after, after};
                double x = 0;
                double y = 0;
                for (int i = 0; i < three.length; i++) {
                    x += weights[i] * points.getXCoordinate(three[i]);
                    y += weights[i] * points.getYCoordinate(three[i]);
                }
                outline.add(x / em).add(y / em);
            }
        }
        return outline.build().toArray();
    }

    private static boolean isOnCurve(GlyphDescription points, int index) {
        return (points.getFlags(index) & GlyfDescript.ON_CURVE) != 0;
    }

    private static UncheckedIOException unreadable(IOException cause) {
        return new UncheckedIOException("cannot read the font in Cloister's own jar", cause);
    }
}
