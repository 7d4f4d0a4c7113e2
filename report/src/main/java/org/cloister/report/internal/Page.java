package org.cloister.report.internal;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Base64;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.cloister.api.Image;
import org.cloister.evaluation.internal.Verdict;

/**
 * One HTML file that needs no network. Parts appear in the order in which they are added, two to a row on a wide
 * screen; text, tables and galleries take a whole row.
 */
public final class Page {
    private static final List<String> SCRIPTS = List.of(
            "echarts/echarts.min.js",
            "scripts/values.js",
            "scripts/export.js",
            "scripts/figure.js",
            "scripts/plot.js",
            "scripts/blur.js",
            "scripts/isolines.js",
            "scripts/colours.js",
            "scripts/picture.js",
            "scripts/closures.js",
            "scripts/tables.js",
            "scripts/misfits.js",
            "scripts/contours.js",
            "scripts/corner.js");

    /** A row of seven, as in the paper's figures, then fits a laptop's screen. */
    private static final int THUMBNAIL_PIXELS = 160;

    private final String title;
    private final String subtitle;
    private final List<Heading> headings = new ArrayList<>();
    private final List<Part> parts = new ArrayList<>();
    private final Set<String> scripts = new LinkedHashSet<>(SCRIPTS);
    private List<HeadFigure> figures = List.of();

    /** A number for the band at the top, with its name above it and a few words below. */
    public record HeadFigure(String name, String value, String note) {}

    private record Part(String template, Object values) {}

    private record Heading(int number, String title) {}

    private record Thumbnail(String caption, String png) {}

    public Page(String title, String subtitle) {
        this.title = title;
        this.subtitle = subtitle;
    }

    public Page head(List<HeadFigure> numbers) {
        figures = List.copyOf(numbers);
        return this;
    }

    /** Starts a section, and links to it from the top of the page. */
    public Page section(String heading) {
        headings.add(new Heading(headings.size() + 1, heading));
        return add("section", headings.get(headings.size() - 1));
    }

    public Page text(String paragraph) {
        return add("text", paragraph);
    }

    /** A judgement in plain words, above the facts that it rests on. */
    public Page summary(Verdict verdict, Map<String, String> facts) {
        return summary(verdict, facts, "");
    }

    /** The same, with small print below. */
    public Page summary(Verdict verdict, Map<String, String> facts, String note) {
        return add("summary", Map.of("verdict", verdict, "facts", List.copyOf(facts.entrySet()), "note", note));
    }

    /** Names and values, in the map's order. */
    public Page facts(String caption, Map<String, String> facts) {
        return add("facts", Map.of("caption", caption, "facts", List.copyOf(facts.entrySet())));
    }

    public Page table(String caption, List<String> header, List<List<String>> rows) {
        return add("table", Map.of("caption", caption, "header", header, "rows", rows));
    }

    /** Text to copy, such as a command. */
    public Page code(String caption, String code) {
        return add("code", Map.of("caption", caption, "code", code));
    }

    public Page plot(Plot plot) {
        return plots(plot.title(), List.of(plot));
    }

    /** One figure with a menu of the plots' titles. */
    public Page plots(String caption, List<Plot> plots) {
        return add("plots", Map.of("caption", caption, "plots", plots));
    }

    public Page picture(Picture picture) {
        return pictures(picture.title(), List.of(picture));
    }

    /** One figure with a menu of the pictures' titles. */
    public Page pictures(String caption, List<Picture> pictures) {
        return add("pictures", Map.of("caption", caption, "pictures", pictures));
    }

    /** Small images by their captions, each scaled to its own peak. One takes about 10 kB. */
    public Page gallery(String caption, Map<String, Image> images) {
        return gallery(caption, images, 0);
    }

    /** A gallery with so many images in each row; zero for as many as fit. */
    public Page gallery(String caption, Map<String, Image> images, int columns) {
        List<Thumbnail> thumbnails = new ArrayList<>();
        images.forEach((name, image) -> thumbnails.add(
                new Thumbnail(name, Base64.getEncoder().encodeToString(Png.of(image, THUMBNAIL_PIXELS)))));
        return add(
                "gallery",
                Map.of("caption", caption, "thumbnails", thumbnails, "columns", columns == 0 ? "auto-fill" : columns));
    }

    /** Adds a part that is drawn by {@code templates/<template>.mustache}. */
    public Page add(String template, Object values) {
        parts.add(new Part(template, values));
        return this;
    }

    /** Adds {@code scripts/<name>.js}, once. It may put a function in {@code STARTERS} for its kind of figure. */
    public Page script(String name) {
        scripts.add("scripts/" + name + ".js");
        return this;
    }

    /** Writes the page in UTF-8, and leaves the stream open. */
    public void writeTo(OutputStream output) throws IOException {
        Writer text = new BufferedWriter(new OutputStreamWriter(output, StandardCharsets.UTF_8));
        Templates templates = new Templates(text);
        templates.write(
                "head",
                Map.of(
                        "title",
                        title,
                        "subtitle",
                        subtitle,
                        "headings",
                        headings,
                        "figures",
                        figures,
                        "palette",
                        Palette.INFERNO.hex(),
                        "signedPalette",
                        Palette.SIGNED.hex(),
                        "quantityPalette",
                        Palette.BLUE_RED.hex()));
        for (Part part : parts) {
            templates.write(part.template(), part.values());
        }
        text.write("</main>\n");
        List<String> inOrder = new ArrayList<>(scripts);
        inOrder.add("scripts/start.js");
        for (String script : inOrder) {
            text.write("<script>\n");
            text.flush();
            Templates.copy(script, output);
            text.write("\n</script>\n");
        }
        text.write("</body>\n</html>\n");
        text.flush();
    }
}
