package org.cloister.report.internal.figure;

import static java.util.Objects.requireNonNull;
import static org.cloister.report.internal.figure.Drawing.number;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.Deflater;
import org.cloister.report.internal.PngFile;

/**
 * A drawing as a PDF 1.4 of one page, with its font embedded, as journals ask. The PDF libraries for Java all load the
 * desktop's classes.
 */
final class PdfFile implements Drawing.Surface {
    /** The six capitals mark a subset. */
    private static final String FONT_NAME = "/CLOIST+LiberationSans";

    private static final HexFormat HEX = HexFormat.of();

    private final ByteArrayOutputStream file = new ByteArrayOutputStream();
    private final List<Integer> offsets = new ArrayList<>();
    private final StringBuilder content = new StringBuilder();
    private final StringBuilder images = new StringBuilder();

    /** Each character's code in the page's strings, which count up from one. */
    private final Map<Integer, Integer> codes = new TreeMap<>();

    private PdfFile() {
        append("%PDF-1.4\n%\u00e2\u00e3\u00cf\u00d3\n");
    }

    static byte[] of(Drawing drawing, double width, double height) throws IOException {
        PdfFile pdf = new PdfFile();
        // A drawing's y runs down the page, and a PDF's up.
        pdf.content.append("1 0 0 -1 0 ").append(number(height)).append(" cm 1 J 1 j\n");
        drawing.drawOn(pdf);
        String font = pdf.font(drawing.typeface());
        String contents = pdf.stream("", latin(pdf.content));
        String page = pdf.object("<</Type/Page/Parent %s/MediaBox[0 0 %s %s]/Contents %s"
                        .formatted(reference(pdf.offsets.size() + 2), number(width), number(height), contents)
                + "/Resources<</Font<</F %s>>/XObject<<%s>>>>>>".formatted(font, pdf.images));
        String pages = pdf.object("<</Type/Pages/Count 1/Kids[" + page + "]>>");
        return pdf.finish(pdf.object("<</Type/Catalog/Pages " + pages + ">>"));
    }

    @Override
    public void fill(List<double[]> paths, int colour) {
        content.append(rgb(colour)).append(" rg\n");
        trace(paths, "f");
    }

    @Override
    public void stroke(List<double[]> paths, double width, int colour) {
        content.append(rgb(colour)).append(" RG ").append(number(width)).append(" w\n");
        trace(paths, "S");
    }

    @Override
    public void raster(Drawing.Raster raster, Drawing.Box box) {
        String name = "/I" + offsets.size();
        String keys = "/Type/XObject/Subtype/Image/Width " + raster.width() + "/Height " + raster.height()
                + "/BitsPerComponent 8/ColorSpace[/Indexed/DeviceRGB 255<" + HEX.formatHex(raster.palette()) + ">]";
        images.append(name).append(' ').append(stream(keys, raster.indices()));
        content.append("q %s 0 0 %s %s %s cm %s Do Q\n"
                .formatted(number(box.width()), number(-box.height()), number(box.left()), number(box.bottom()), name));
    }

    @Override
    public void text(Drawing.Label label) {
        double[] start = label.place(0, 0);
        content.append("BT %s rg %s %s %s Tm\n"
                .formatted(
                        rgb(label.colour()),
                        label.upwards() ? "0 -1 -1 0" : "1 0 0 -1",
                        number(start[0]),
                        number(start[1])));
        for (Drawing.Run run : label.runs()) {
            content.append("/F %s Tf %s Ts <".formatted(number(run.size()), number(run.rise())));
            run.text().codePoints().forEach(character -> {
                codes.putIfAbsent(character, codes.size() + 1);
                content.append(HEX.toHexDigits(requireNonNull(codes.get(character)), 4));
            });
            content.append("> Tj\n");
        }
        content.append("ET\n");
    }

    private void trace(List<double[]> paths, String operator) {
        for (double[] path : paths) {
            for (int i = 0; i < path.length; i += 2) {
                content.append(number(path[i]))
                        .append(' ')
                        .append(number(path[i + 1]))
                        .append(i == 0 ? " m\n" : " l\n");
            }
        }
        content.append(operator).append('\n');
    }

    /** A composite font of the characters that were used, with a map back to them for searching and copying. */
    private String font(Typeface typeface) throws IOException {
        Typeface.Subset subset = typeface.subset(codes.keySet());
        byte[] glyphs = new byte[2 * (codes.size() + 1)];
        StringBuilder widths = new StringBuilder();
        StringBuilder unicode = new StringBuilder();
        codes.forEach((character, code) -> {
            int glyph = requireNonNull(subset.numbers().get(character));
            glyphs[2 * code] = (byte) (glyph >> Byte.SIZE);
            glyphs[2 * code + 1] = (byte) glyph;
            widths.append(code + "[" + number(1000 * typeface.advance(character)) + "]");
            unicode.append("1 beginbfchar <%s> <%s> endbfchar\n"
                    .formatted(
                            HEX.toHexDigits(code, 4),
                            HEX.formatHex(Character.toString(character).getBytes(StandardCharsets.UTF_16BE))));
        });
        String descriptor = object("<</Type/FontDescriptor/FontName" + FONT_NAME + "/Flags 4/ItalicAngle 0/StemV 80"
                + "/FontBBox[-544 -303 1302 980]/Ascent 905/Descent -212/CapHeight 688/FontFile2 "
                + stream("/Length1 " + subset.file().length, subset.file()) + ">>");
        String shapes = object("<</Type/Font/Subtype/CIDFontType2/BaseFont" + FONT_NAME + "/FontDescriptor "
                + descriptor + "/CIDSystemInfo<</Registry(Adobe)/Ordering(Identity)/Supplement 0>>/W[" + widths
                + "]/CIDToGIDMap " + stream("", glyphs) + ">>");
        String meanings = stream("", latin("""
                /CIDInit /ProcSet findresource begin 12 dict begin begincmap
                /CIDSystemInfo << /Registry (Adobe) /Ordering (UCS) /Supplement 0 >> def
                /CMapName /Adobe-Identity-UCS def /CMapType 2 def
                1 begincodespacerange <0000> <ffff> endcodespacerange
                %sendcmap CMapName currentdict /CMap defineresource pop end end
                """.formatted(unicode)));
        return object("<</Type/Font/Subtype/Type0/BaseFont" + FONT_NAME + "/Encoding/Identity-H/DescendantFonts["
                + shapes + "]/ToUnicode " + meanings + ">>");
    }

    private String stream(String keys, byte[] bytes) {
        byte[] packed = PngFile.deflate(bytes, Deflater.DEFAULT_COMPRESSION);
        return object("<<" + keys + "/Filter/FlateDecode/Length " + packed.length + ">>\nstream\n"
                + new String(packed, StandardCharsets.ISO_8859_1) + "\nendstream");
    }

    /** Writes the next object, and returns a reference to it. */
    private String object(String text) {
        offsets.add(file.size());
        append(offsets.size() + " 0 obj\n" + text + "\nendobj\n");
        return reference(offsets.size());
    }

    private byte[] finish(String catalog) {
        int table = file.size();
        append("xref\n0 " + (offsets.size() + 1) + "\n0000000000 65535 f \n");
        offsets.forEach(offset -> append(String.format(Locale.ROOT, "%010d 00000 n \n", offset)));
        append("trailer\n<</Size " + (offsets.size() + 1) + "/Root " + catalog + ">>\n");
        append("startxref\n" + table + "\n%%EOF\n");
        return file.toByteArray();
    }

    private void append(String text) {
        file.writeBytes(latin(text));
    }

    private static String reference(int object) {
        return object + " 0 R";
    }

    private static byte[] latin(CharSequence text) {
        return text.toString().getBytes(StandardCharsets.ISO_8859_1);
    }

    private static String rgb(int colour) {
        return number((colour >> 16) / 255.0) + " " + number((colour >> 8 & 0xff) / 255.0) + " "
                + number((colour & 0xff) / 255.0);
    }
}
