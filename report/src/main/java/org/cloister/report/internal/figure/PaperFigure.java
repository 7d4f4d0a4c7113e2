package org.cloister.report.internal.figure;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.StringJoiner;
import org.cloister.api.Angle;
import org.cloister.api.Beam;
import org.cloister.api.Grid;
import org.cloister.api.Image;
import org.cloister.api.ImageHeader;
import org.cloister.report.internal.Picture;
import org.cloister.report.internal.Words;

/** A figure at its printed size, with axes, a colour bar, the beam and a scale bar. Lengths are in points. */
public final class PaperFigure {
    private static final double POINTS_PER_MILLIMETRE = 72 / 25.4;

    /** One column of most journals, and two. */
    private static final double COLUMN_MILLIMETRES = 88;

    private static final double PAGE_MILLIMETRES = 180;

    /** The least width of a movie's frame: five fit across a page. */
    private static final double LEAST_PANEL = 95;

    /** A frame that is taller than it is wide is narrowed to at most this share of the figure's width in height. */
    private static final double TALLEST = 1.1;

    private static final double EDGE = 3;
    private static final double BETWEEN_PANELS = 3;
    private static final double LINE_OF_TEXT = 1.5 * Drawing.TEXT_SIZE;

    /** The scale bar is the first round length over this share of the frame. */
    private static final double SCALE_BAR_SHARE = 0.12;

    /** A PNG of more takes over a gigabyte to make. */
    private static final double MOST_DOTS = 6e7;

    private final Drawing drawing = new Drawing(new Typeface());
    private final Scene scene;
    private final FigureChoices.Framing framing;
    private final int dotsPerInch;
    private final List<Image> maps;
    private final Optional<Shading> shading;
    private final Optional<EvpaTicks> ticks;
    private final List<String> caption;
    private final String title;
    private final double width;
    private final int columns;
    private final int rows;
    private final double height;

    /** The kinds of file, named by their extensions. */
    public enum Format {
        PDF,
        SVG,
        PNG
    }

    private PaperFigure(Scene scene, FigureChoices.Framing framing, int dotsPerInch) {
        this.scene = scene;
        this.framing = framing;
        this.dotsPerInch = dotsPerInch;
        maps = scene.panels();
        shading = scene.shading();
        ticks = scene.ticks();
        caption = new ArrayList<>(scene.caption());
        title = Objects.requireNonNullElseGet(framing.title(), this::usualTitle);
        width = POINTS_PER_MILLIMETRE
                * Objects.requireNonNullElse(
                        framing.widthMillimetres(), maps.size() > 1 ? PAGE_MILLIMETRES : COLUMN_MILLIMETRES);
        columns = FilmStrip.columns(maps.size(), (int) Math.max(1, width / LEAST_PANEL - 1));
        rows = (maps.size() + columns - 1) / columns;
        // The margins depend on the numbers beside the panels, and those on the panels' size.
        Drawing.Box all = place(place(new Drawing.Box(0, 0, width, width)));
        height = all.bottom() + Math.max(2 * LINE_OF_TEXT + EDGE, overhang(all.height()) + EDGE);
        FigureChoices.require(
                width * height * Math.pow(dotsPerInch / 72.0, 2) <= MOST_DOTS,
                "the figure would have over 60 million dots; lower --dpi or --width");
        draw(all);
    }

    /**
     * Reads a results folder or a FITS file, and lays its figure out.
     *
     * @param dotsPerInch of a PNG, and of the image within the other formats
     * @throws org.cloister.api.InputException if the source has no such map, or a choice does not apply to it
     */
    public static PaperFigure of(Path source, FigureChoices choices, int dotsPerInch) {
        FigureChoices.require(dotsPerInch >= 50 && dotsPerInch <= 2400, "--dpi must be from 50 to 2400");
        return new PaperFigure(
                new Scene(Source.read(source, choices.content().show()), choices), choices.framing(), dotsPerInch);
    }

    /** What the figure does not say itself, a sentence for each thing. */
    public List<String> caption() {
        return List.copyOf(caption);
    }

    public byte[] as(Format format) throws IOException {
        return switch (format) {
            case PDF -> PdfFile.of(drawing, width, height);
            case SVG -> SvgFile.of(drawing, width, height);
            case PNG -> Bitmap.png(drawing, width, height, dotsPerInch);
        };
    }

    /** The box round all the panels, with margins that would suit an earlier guess at it. */
    private Drawing.Box place(Drawing.Box guess) {
        double left = EDGE + LINE_OF_TEXT + panel(guess, 0).numbersWidth() + 2;
        double right = shading.map(shown -> new ColourBar(drawing, shown).depthBeside(guess.height()))
                .orElse(EDGE);
        Grid grid = maps.get(0).grid();
        double room = width - left - right - (columns - 1) * BETWEEN_PANELS;
        double panelWidth = Math.min(room / columns, TALLEST * width * grid.width() / grid.height());
        double tall = rows * (panelWidth * grid.height() / grid.width() + BETWEEN_PANELS) - BETWEEN_PANELS;
        double above = (title.isEmpty() ? EDGE : LINE_OF_TEXT) + (ticks.isPresent() ? ColourBar.DEPTH_ABOVE : 0);
        return new Drawing.Box(
                left + (room - columns * panelWidth) / 2,
                EDGE + Math.max(above, overhang(tall)),
                columns * (panelWidth + BETWEEN_PANELS) - BETWEEN_PANELS,
                tall);
    }

    /** How far the colour bar's label reaches beyond either end of it. */
    private double overhang(double barLength) {
        return shading.map(shown -> (new ColourBar(drawing, shown).labelLength() - barLength) / 2)
                .orElse(0.0);
    }

    private SkyPanel panel(Drawing.Box all, int index) {
        double across = (all.width() + BETWEEN_PANELS) / columns;
        double down = (all.height() + BETWEEN_PANELS) / rows;
        int row = index / columns;
        return new SkyPanel(
                drawing,
                new Drawing.Box(
                        all.left() + index % columns * across,
                        all.top() + row * down,
                        across - BETWEEN_PANELS,
                        down - BETWEEN_PANELS),
                maps.get(index),
                shading.filter(Shading::isDark).isPresent() ? Drawing.WHITE : Drawing.BLACK);
    }

    private void draw(Drawing.Box all) {
        for (int index = 0; index < maps.size(); index++) {
            Image map = maps.get(index);
            SkyPanel panel = panel(all, index);
            shading.ifPresent(shown -> drawing.raster(
                    shown.raster(
                            map, dots(panel.box().width()), dots(panel.box().height())),
                    panel.box()));
            if (!scene.contourLevels().isEmpty()) {
                panel.contours(scene.contouredOver(map), scene.contourLevels());
            }
            ticks.ifPresent(shown -> shown.draw(drawing, panel));
            panel.axes();
            if (index + columns >= maps.size()) {
                panel.numbersBelow();
            }
            if (index % columns == 0) {
                panel.numbersBeside();
            }
            if (scene.isMovie()) {
                panel.label(FilmStrip.label(map, maps));
            }
        }
        SkyPanel first = panel(all, 0);
        scene.beam().ifPresent(beam -> drawBeam(first, beam));
        drawScaleBar(first);
        shading.ifPresent(shown -> new ColourBar(drawing, shown).drawBeside(all));
        ticks.ifPresent(shown -> new ColourBar(drawing, shown.shading()).drawAbove(all));
        double middle = all.left() + all.width() / 2;
        drawing.text(first.axisName("RA"), middle, all.bottom() + 1.6 * LINE_OF_TEXT, 0.5, Drawing.BLACK);
        drawing.textUpwards(
                first.axisName("Dec"),
                all.left() - first.numbersWidth() - 0.8 * LINE_OF_TEXT,
                all.top() + all.height() / 2);
        double top = all.top() - (ticks.isPresent() ? ColourBar.DEPTH_ABOVE : 0);
        drawing.text(
                shortened(title, 2 * Math.min(middle, width - middle)),
                middle,
                top - 0.65 * LINE_OF_TEXT,
                0.5,
                Drawing.BLACK);
    }

    private void drawBeam(SkyPanel panel, Beam beam) {
        if (panel.holds(beam)) {
            panel.beam(beam);
        } else {
            caption.add("The beam is not drawn, since it would hide much of the frame.");
        }
    }

    private void drawScaleBar(SkyPanel panel) {
        Grid grid = maps.get(0).grid();
        Angle across = grid.pixelSize().times(grid.width());
        Angle.Unit unit = SkyPanel.unitOf(maps.get(0));
        Angle length = Objects.requireNonNullElseGet(
                framing.scaleBar(), () -> Angle.of(RoundNumbers.atLeast(SCALE_BAR_SHARE * across.in(unit)), unit));
        FigureChoices.require(
                length.radians() < 0.8 * across.radians(),
                "the scale bar does not fit in a frame of " + Words.angle(across));
        if (length.radians() > 0) {
            panel.scaleBar(length, Words.angle(length, unit));
        }
    }

    private String shortened(String text, double room) {
        String kept = text;
        while (drawing.width(kept) > room) {
            kept = kept.substring(0, Math.min(kept.length() - 2, (int) (kept.length() * room / drawing.width(kept))))
                    + "…";
        }
        if (!kept.equals(text)) {
            caption.add("The title is cut short to fit.");
        }
        return kept;
    }

    private String usualTitle() {
        ImageHeader header = maps.get(0).header();
        StringJoiner words = new StringJoiner(", ");
        String name = header.target().name().strip();
        if (!name.isEmpty() && !name.equalsIgnoreCase("unknown")) {
            words.add(name);
        }
        header.frequencyHz()
                .ifPresent(hertz -> words.add(
                        Picture.isOptical(maps.get(0))
                                ? Words.quantity(Words.wavelengthMetres(hertz), "m")
                                : Words.quantity(hertz, "Hz")));
        if (FilmStrip.isOneNight(maps)) {
            header.mjd().ifPresent(mjd -> words.add(Words.date(mjd)));
        }
        return words.toString();
    }

    private int dots(double points) {
        return (int) Math.max(1, Math.round(points * dotsPerInch / 72));
    }
}
