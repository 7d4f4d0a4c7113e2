package org.cloister.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.cloister.api.Beam;
import org.cloister.api.Grid;
import org.cloister.api.Image;
import org.cloister.engine.Posterior;
import org.cloister.engine.Reconstruction;
import org.cloister.evaluation.internal.Verdict;
import org.cloister.evaluation.measure.Beams;
import org.cloister.report.internal.Frames;
import org.cloister.report.internal.Mark;
import org.cloister.report.internal.Page;
import org.cloister.report.internal.Picture;
import org.cloister.report.internal.Stretch;
import org.cloister.report.internal.Words;

/** The first screen, with the image and the verdict, and then the ensemble that the image is the mean of. */
final class ImageSection {
    /** Enough to see what the members agree on. At their size, together they weigh as one full picture. */
    private static final int MOST_MEMBERS = 16;

    /** A quarter of the main picture's limit: members are for their broad shapes. */
    private static final int MEMBER_PIXELS_ACROSS = 128;

    /** About the screen's own pixels. The detail of a wide frame has pictures of its own. */
    private static final int OVERVIEW_PIXELS_ACROSS = 384;

    /** The words for a set of images that the result is the mean of. */
    private record Kind(String title, String caption, String gallery, String note) {
        static final Kind MEMBERS = new Kind(
                "Member",
                "Members of the ensemble",
                "The members side by side",
                "The image is the mean of the members.");
        static final Kind DRAWS = new Kind(
                "Sample",
                "Sample images",
                "The samples side by side",
                "A few of the draws that the image is the mean of.");
    }

    private ImageSection() {}

    static void addTo(Page page, Reconstruction result, Verdict verdict, ImageMeasures measures) {
        Beam beam = Beams.fit(result.observation());
        boolean wide = PartSection.dwarfsTheSource(result.image());
        boolean faint = !result.parts().isEmpty() || Stretch.looksEmpty(result.image());
        Image shown = wide ? Frames.clearOfEdges(result.image()) : result.image();
        String margin = shown.grid().equals(result.image().grid()) ? "" : " A blank margin has been added.";
        String mean =
                result.planes().keySet().stream().anyMatch(plane -> plane.mjd().isPresent())
                        ? "The mean of the movie's frames. "
                        : "";
        Picture picture = new Picture("Image", shown)
                .beam(beam)
                .logarithmic(faint)
                .marks(PartSection.marks(result))
                .note(mean + "The ellipse is the beam. Finer detail owes more to the method than to the data."
                        + margin);
        page.picture(wide ? picture.atMost(OVERVIEW_PIXELS_ACROSS) : picture)
                .summary(verdict, facts(result, beam, measures), errorsInWords(result, measures));
        PartSection.addTo(page, result, beam);
    }

    /** These follow the sections of any modes, whose results a reader looks for first. */
    static void addChecks(Page page, Reconstruction result, ImageMeasures measures) {
        measures.restored().ifPresent(map -> RestoredSection.addTo(page, map));
        Beam beam = Beams.fit(result.observation());
        boolean wide = PartSection.dwarfsTheSource(result.image());
        UnaryOperator<Image> framed = framing(result.image(), wide);
        List<Image> drawn = result.posterior().map(Posterior::images).orElse(List.of());
        if (result.uncertainty().isPresent() || !result.members().isEmpty() || !drawn.isEmpty()) {
            page.section("Uncertainty");
        }
        result.uncertainty()
                .ifPresent(map -> page.picture(new Picture("Standard deviation", framed.apply(map))
                        .beam(beam)
                        .neverBlurred()
                        .note(
                                result.posterior().isPresent()
                                        ? "Of each pixel, over the posterior's draws."
                                        : "From how much the solutions that fit well differ, and "
                                                + "from detail below the resolution.")));
        if (!drawn.isEmpty()) {
            addImages(page, Kind.DRAWS, drawn, beam, framed);
        } else if (!result.members().isEmpty()) {
            addImages(page, Kind.MEMBERS, result.members(), beam, framed);
        }
    }

    /** What differs between solutions is the main source, which a wide frame would shrink to a dot. */
    private static UnaryOperator<Image> framing(Image image, boolean wide) {
        Mark peak = Frames.peak("", image);
        return map -> {
            Image placed = map.withHeader(image.header());
            return wide ? Frames.around(placed, peak, MEMBER_PIXELS_ACROSS) : placed;
        };
    }

    private static void addImages(Page page, Kind kind, List<Image> members, Beam beam, UnaryOperator<Image> framed) {
        Thinned shown = Thinned.of(members.size(), member -> true, MOST_MEMBERS);
        Map<String, Image> images = new LinkedHashMap<>();
        List<Picture> pictures = new ArrayList<>();
        for (int member : shown.rows()) {
            String title = kind.title + " " + (member + 1);
            Image image = framed.apply(members.get(member));
            images.put(title, image);
            pictures.add(new Picture(title, image)
                    .beam(beam)
                    .atMost(MEMBER_PIXELS_ACROSS)
                    .note(kind.note + " Trust what they agree on." + shown.note("images")));
        }
        page.pictures(kind.caption, pictures).gallery(kind.gallery, images);
    }

    private static String errorsInWords(Reconstruction result, ImageMeasures measures) {
        String flux = measures.fluxError()
                .map(error -> error.inWords(result.image().fluxJy()))
                .orElse("");
        return (flux + " " + measures.ring().map(RingErrors::note).orElse("")).strip();
    }

    private static Map<String, String> facts(Reconstruction result, Beam beam, ImageMeasures measures) {
        Image image = result.image();
        Grid grid = image.grid();
        Map<String, String> facts = Verdicts.facts(result);
        ResidualMap.of(result)
                .ifPresent(map -> facts.put("Peak of the residuals", map.peak().name()));
        if (!result.observation().isNormalized()) {
            String outside = result.outsideFluxJy() > 0
                    ? ", and " + Words.quantity(result.outsideFluxJy(), "Jy") + " outside the field"
                    : "";
            String reason = result.reasons().get("flux");
            String flux = measures.fluxError()
                    .map(error -> Words.measured(image.fluxJy(), error.sigma(), "Jy"))
                    .orElse(Words.quantity(image.fluxJy(), "Jy"));
            facts.put("Flux", flux + " (" + (reason == null ? "as given" : reason) + ")" + outside);
        }
        double kelvin = Picture.kelvinPerJy(image)
                * Arrays.stream(image.toArray()).max().orElseThrow();
        if (kelvin > 0) {
            facts.put("Peak", Words.number(kelvin) + " K");
        }
        measures.restored()
                .ifPresent(map -> facts.put(
                        "Restored map",
                        "noise " + RestoredSection.perBeam(map.noise()) + ", dynamic range "
                                + Words.number(map.dynamicRange())));
        facts.put("Field", Words.field(grid));
        facts.put("Beam", Words.beam(beam));
        Map<String, String> sampledRing = Map.of();
        if (result.posterior().isPresent()) {
            Posterior posterior = result.posterior().orElseThrow();
            facts.put("Posterior", PosteriorSection.headline(posterior));
            sampledRing = new PosteriorSection(posterior, result.observation()).ringFacts();
        } else if (!result.members().isEmpty()) {
            facts.put("Ensemble", "the mean of " + result.members().size() + " images");
        }
        facts.putAll(
                sampledRing.isEmpty() ? measures.ring().map(RingErrors::facts).orElse(Map.of()) : sampledRing);
        return facts;
    }
}
