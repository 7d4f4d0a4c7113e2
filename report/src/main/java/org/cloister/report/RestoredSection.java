package org.cloister.report;

import java.util.LinkedHashMap;
import java.util.Map;
import org.cloister.api.Image;
import org.cloister.report.internal.Frames;
import org.cloister.report.internal.Page;
import org.cloister.report.internal.Picture;
import org.cloister.report.internal.Words;

/** The restored map with its contours, and the figures that are quoted with such a map. */
final class RestoredSection {
    /** The map is smooth, so these show it, in at most 550 kB. */
    private static final int MOST_PIXELS_ACROSS = 320;

    private RestoredSection() {}

    static void addTo(Page page, RestoredMap map) {
        double noise = map.noise() / Frames.pixelsPerBeam(map.image());
        Image shown = Frames.aroundEmission(map.image(), Picture.CLEAR_SIGMAS * noise);
        String cut = shown.grid().equals(map.image().grid()) ? "" : " Empty sky is cut off; restored.fits has it all.";
        Map<String, String> facts = new LinkedHashMap<>();
        facts.put("Beam", Words.beam(map.beam()));
        facts.put("Peak", perBeam(map.peak()));
        facts.put("Noise", perBeam(map.noise()) + ", the larger of the next two");
        facts.put("Root mean square of the residuals", perBeam(map.residualRms()));
        facts.put("Expected from the data's errors", perBeam(map.thermalRms()));
        facts.put(
                "Dynamic range",
                Words.number(map.dynamicRange()) + ", the peak over the noise. Where the (u, v) coverage is sparse,"
                        + " a feature can be far above the noise and still be false");
        page.section("Restored map")
                .picture(new Picture("Restored map", shown)
                        .noise(noise)
                        .atMost(MOST_PIXELS_ACROSS)
                        .note("The image convolved with the beam, plus the self-calibrated residuals." + cut))
                .facts("Noise and dynamic range", facts);
    }

    static String perBeam(double jy) {
        return Words.quantity(jy, "Jy/beam");
    }
}
