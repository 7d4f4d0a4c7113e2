package org.cloister.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.cloister.api.Beam;
import org.cloister.api.Grid;
import org.cloister.api.Image;
import org.cloister.engine.Reconstruction;
import org.cloister.evaluation.measure.Beams;
import org.cloister.evaluation.measure.Ring;
import org.cloister.report.internal.Page;
import org.cloister.report.internal.Picture;
import org.cloister.report.internal.Verdict;
import org.cloister.report.internal.Words;

/** The first screen, with the image and the verdict, and then the ensemble that the image is the mean of. */
final class ImageSection {
    /** Enough to see what the members agree on. At their size, together they weigh as one full picture. */
    private static final int MOST_MEMBERS = 16;

    /** A quarter of the main picture's limit: members are for their broad shapes. */
    private static final int MEMBER_PIXELS_ACROSS = 128;

    private ImageSection() {}

    static void addTo(Page page, Reconstruction result, Verdict verdict) {
        Beam beam = Beams.fit(result.observation());
        page.picture(new Picture("Image", result.image())
                        .beam(beam)
                        .note("The ellipse is the beam. Finer detail owes more to the method than to the data."))
                .summary(verdict, facts(result, beam));
        if (result.uncertainty().isPresent() || !result.members().isEmpty()) {
            page.section("Uncertainty");
        }
        result.uncertainty()
                .ifPresent(map -> page.picture(new Picture(
                                "Standard deviation",
                                map.withHeader(result.image().header()))
                        .beam(beam)
                        .neverBlurred()
                        .note("From how much the solutions that fit well differ, and "
                                + "from detail below the resolution.")));
        if (!result.members().isEmpty()) {
            addMembers(page, result, beam);
        }
    }

    private static void addMembers(Page page, Reconstruction result, Beam beam) {
        List<Image> members = result.members();
        Thinned shown = Thinned.of(members.size(), member -> true, MOST_MEMBERS);
        Map<String, Image> images = new LinkedHashMap<>();
        List<Picture> pictures = new ArrayList<>();
        for (int member : shown.rows()) {
            String title = "Member " + (member + 1);
            images.put(title, members.get(member));
            pictures.add(new Picture(
                            title, members.get(member).withHeader(result.image().header()))
                    .beam(beam)
                    .atMost(MEMBER_PIXELS_ACROSS)
                    .note("The image is the mean of the members. Trust what they agree on." + shown.note("members")));
        }
        page.pictures("Members of the ensemble", pictures).gallery("The members side by side", images);
    }

    private static Map<String, String> facts(Reconstruction result, Beam beam) {
        Image image = result.image();
        Grid grid = image.grid();
        Map<String, String> facts = new LinkedHashMap<>();
        facts.put("Reduced χ²", Verdicts.list(result.fits()));
        if (!result.observation().isNormalized()) {
            String outside = result.outsideFluxJy() > 0
                    ? ", and " + Words.quantity(result.outsideFluxJy(), "Jy") + " outside the field"
                    : "";
            String reason = result.reasons().get("flux");
            facts.put(
                    "Flux",
                    Words.quantity(image.fluxJy(), "Jy") + outside + (reason == null ? "" : " (" + reason + ")"));
        }
        double kelvin = Picture.kelvinPerJy(image)
                * Arrays.stream(image.toArray()).max().orElseThrow();
        if (kelvin > 0) {
            facts.put("Peak", Words.number(kelvin) + " K");
        }
        facts.put("Field", Words.field(grid));
        facts.put("Beam", Words.beam(beam));
        if (!result.members().isEmpty()) {
            facts.put("Ensemble", "the mean of " + result.members().size() + " images");
        }
        Ring.find(image).ifPresent(ring -> facts.putAll(Words.ring(ring)));
        return facts;
    }
}
