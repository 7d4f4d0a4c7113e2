package org.cloister.report;

import java.util.ArrayList;
import java.util.List;
import org.cloister.api.Angle;
import org.cloister.api.Beam;
import org.cloister.api.Image;
import org.cloister.engine.Reconstruction;
import org.cloister.engine.SourcePart;
import org.cloister.report.internal.Frames;
import org.cloister.report.internal.Mark;
import org.cloister.report.internal.Page;
import org.cloister.report.internal.Picture;
import org.cloister.report.internal.Stretch;
import org.cloister.report.internal.Words;

/** Lists the parts that were found beside the main source, and shows a wide image's detail pixel for pixel. */
final class PartSection {
    /** Some 30 resolutions, which hold a core and its inner jet. */
    private static final int MAIN_PIXELS_ACROSS = 192;

    private static final int PART_PIXELS_ACROSS = 64;

    /** Together they then weigh about as much as the main source's picture. */
    private static final int MOST_CUTOUTS = 12;

    private PartSection() {}

    static List<Mark> marks(Reconstruction result) {
        return result.parts().stream()
                .map(part -> new Mark(part.name(), part.east(), part.north()))
                .toList();
    }

    /** Whether the frame is so wide and so empty that the main source needs a picture of its own. */
    static boolean dwarfsTheSource(Image image) {
        return Math.max(image.grid().width(), image.grid().height()) > 2 * MAIN_PIXELS_ACROSS
                && Stretch.looksEmpty(image);
    }

    static void addTo(Page page, Reconstruction result, Beam beam) {
        boolean wide = dwarfsTheSource(result.image());
        if (wide || !result.parts().isEmpty()) {
            page.section(result.parts().isEmpty() ? "Detail" : "Parts");
        }
        if (!result.parts().isEmpty()) {
            boolean inJy = !result.observation().isNormalized();
            Angle.Unit unit = result.image().grid().fieldOfView().times(0.5).fittingUnit();
            page.table(
                    "Found beside the main source, and placed from it",
                    List.of(
                            "Name",
                            "East",
                            "North",
                            "Width (FWHM)",
                            inJy ? "Flux" : "Share of the flux",
                            "Significance"),
                    result.parts().stream().map(part -> row(part, unit, inJy)).toList());
        }
        if (wide) {
            addCutouts(page, result, beam);
        }
    }

    private static void addCutouts(Page page, Reconstruction result, Beam beam) {
        Image image = result.image();
        Image main = Frames.around(image, Frames.peak("", image), MAIN_PIXELS_ACROSS);
        page.picture(new Picture("Around the peak", main).beam(beam).logarithmic(Stretch.looksEmpty(main)));
        List<Picture> cutouts = new ArrayList<>();
        List<Mark> marks = marks(result);
        String more = marks.size() > MOST_CUTOUTS ? " Only the first " + MOST_CUTOUTS + " parts are shown." : "";
        for (Mark mark : marks.subList(0, Math.min(marks.size(), MOST_CUTOUTS))) {
            cutouts.add(new Picture(mark.name(), Frames.around(image, mark, PART_PIXELS_ACROSS))
                    .beam(beam)
                    .marks(List.of(mark))
                    .note("Scaled to its own peak." + more));
        }
        if (!cutouts.isEmpty()) {
            page.pictures("Around each part", cutouts);
        }
    }

    private static List<String> row(SourcePart part, Angle.Unit unit, boolean inJy) {
        return List.of(
                part.name(),
                Words.angle(part.east(), unit),
                Words.angle(part.north(), unit),
                part.fwhm().radians() > 0 ? Words.angle(part.fwhm(), unit) : "a point",
                inJy ? Words.quantity(part.flux(), "Jy") : Words.percent(part.flux()),
                Words.number(part.significance()) + " σ");
    }
}
