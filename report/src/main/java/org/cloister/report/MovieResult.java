package org.cloister.report;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cloister.api.Image;
import org.cloister.api.mode.ResultTable;
import org.cloister.engine.FittedParameter;
import org.cloister.engine.Reconstruction;
import org.cloister.report.internal.Animation;
import org.cloister.report.internal.Json;

/**
 * What the mode {@code movie} has published.
 *
 * @param table has a row for each of the frames
 */
record MovieResult(List<Image> frames, ResultTable table, boolean changes, String verdict, String prior) {
    static Optional<MovieResult> of(Reconstruction result) {
        ResultTable table = result.tables().get("frames");
        FittedParameter detected = result.parameters().get("movie.change-detected");
        if (table == null || detected == null) {
            return Optional.empty();
        }
        List<Image> frames = result.planes().entrySet().stream()
                .sorted(Comparator.comparingDouble(plane -> plane.getKey().mjd().orElseThrow()))
                .map(plane -> plane.getValue()
                        .withHeader(plane.getValue()
                                .header()
                                .withMjd(plane.getKey().mjd().orElseThrow())))
                .toList();
        return Optional.of(new MovieResult(
                frames,
                table,
                detected.value() > 0,
                result.reasons().getOrDefault("movie verdict", ""),
                result.reasons().getOrDefault("movie prior", "")));
    }

    boolean restsOnPrior(int frame) {
        return table.text("rests_on").get(frame).equals("prior");
    }

    long countOnPrior() {
        return table.text("rests_on").stream().filter("prior"::equals).count();
    }

    byte[] animation() {
        return Animation.of(frames, this::restsOnPrior);
    }

    /** For {@code summary.json}. */
    Map<String, Object> summary() {
        return Json.object(
                "change_detected", changes,
                "verdict", verdict,
                "prior", prior,
                "frames", frames.size(),
                "frames_on_prior", countOnPrior());
    }
}
