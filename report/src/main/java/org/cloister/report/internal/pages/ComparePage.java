package org.cloister.report.internal.pages;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.cloister.api.Image;
import org.cloister.evaluation.internal.Verdict;
import org.cloister.evaluation.measure.Beams;
import org.cloister.evaluation.measure.Comparison;
import org.cloister.evaluation.measure.Ring;
import org.cloister.report.Provenance;
import org.cloister.report.internal.Origin;
import org.cloister.report.internal.Page;
import org.cloister.report.internal.Picture;
import org.cloister.report.internal.Words;

/** The page of {@code compare}: an image, its reference, and where they differ. */
public final class ComparePage {
    private ComparePage() {}

    public static Page of(Measures measures, Provenance provenance) {
        String target = measures.image.header().target().name();
        Page page = new Page(
                target.isBlank() ? "Unnamed target" : target,
                measures.reference.isPresent() ? "An image against a reference" : "The measures of an image");
        if (measures.reference.isPresent() && measures.comparison.isPresent()) {
            addComparison(page, measures, measures.reference.get(), measures.comparison.get());
        } else {
            page.picture(picture("Image", measures.image, measures))
                    .facts("Measures", facts(measures.image, measures.ring));
        }
        new Origin(provenance.command(), provenance.checksums()).addTo(page);
        return page;
    }

    private static void addComparison(Page page, Measures measures, Image reference, Comparison comparison) {
        Map<String, String> facts = new LinkedHashMap<>();
        facts.put("NRMSE", Words.number(comparison.nrmse()));
        measures.logNrmse.ifPresent(error -> facts.put("NRMSE of the log image", Words.number(error)));
        facts.put("Cross-correlation", String.format(Locale.ROOT, "%.4f", comparison.crossCorrelation()));
        facts.put("Blurred by", measures.isBlurred() ? Words.beam(measures.beam) : "nothing");
        facts.put(
                "Image moved by",
                Words.angle(comparison.eastShift()) + " east, " + Words.angle(comparison.northShift()) + " north");
        Verdict verdict = new Verdict(
                Verdict.Tone.NEUTRAL,
                "The image differs from the reference by " + Words.percent(comparison.nrmse()),
                "That is the root mean square of the difference over that of the reference, once the two "
                        + "have the same flux and position.",
                List.of());
        page.picture(picture("Image", measures.image, measures))
                .picture(picture("Reference", reference, measures))
                .section("Comparison")
                .picture(new Picture("Image minus reference", difference(measures, reference, comparison))
                        .signed()
                        .note("As they were compared: aligned, blurred, and at the reference's flux."))
                .summary(verdict, facts)
                .facts("The image", facts(measures.image, measures.ring))
                .facts("The reference", facts(reference, measures.referenceRing));
    }

    /** On the reference's frame. A restored map that lent its beam to the comparison is not blurred again. */
    static Image difference(Measures measures, Image reference, Comparison comparison) {
        boolean restored =
                reference.header().beam().filter(measures.beam::equals).isPresent();
        Image expected = restored ? reference : Beams.blur(reference, measures.beam);
        double[] found = Beams.blur(comparison.aligned(), measures.beam).toArray();
        double[] pixels = expected.toArray();
        double scale = reference.fluxJy() / measures.image.fluxJy();
        Arrays.setAll(pixels, i -> scale * found[i] - pixels[i]);
        return expected.withPixels(pixels);
    }

    private static Picture picture(String title, Image image, Measures measures) {
        Picture picture = new Picture(title, image);
        return measures.isBlurred() ? picture.beam(measures.beam) : picture;
    }

    private static Map<String, String> facts(Image image, Optional<Ring> ring) {
        Map<String, String> facts = new LinkedHashMap<>();
        facts.put("Flux", Words.quantity(image.fluxJy(), "Jy"));
        facts.put("Field", Words.field(image.grid()));
        facts.putAll(ring.map(Words::ring).orElse(Map.of("Ring", "none")));
        return facts;
    }
}
