package org.cloister.report;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.cloister.engine.Reconstruction;
import org.cloister.report.internal.Json;

/**
 * What is measured on an image once, for the page, the summary and the folder. A fit of shapes has none of it, and a
 * posterior measures its own ring.
 */
record ImageMeasures(Optional<RestoredMap> restored, Optional<FluxError> fluxError, Optional<RingErrors> ring) {
    static ImageMeasures of(Reconstruction result, Evidence evidence) {
        if (result.shapeFit().isPresent()) {
            return new ImageMeasures(Optional.empty(), Optional.empty(), Optional.empty());
        }
        return new ImageMeasures(
                RestoredMap.of(result, evidence),
                FluxError.of(result, evidence),
                result.posterior().isPresent()
                        ? Optional.empty()
                        : RingErrors.of(
                                result.image(),
                                result.members(),
                                result.observation().resolution()));
    }

    /** Their entries in {@code summary.json}. */
    Map<String, Object> json() {
        Map<String, Object> json = new LinkedHashMap<>();
        fluxError.ifPresent(error -> json.put(
                "flux_error",
                Json.object("sigma_jy", error.sigma(), "gains_jy", error.gains(), "unseen_jy", error.unseen())));
        ring.ifPresent(found -> json.put("ring", found.json()));
        restored.ifPresent(map -> json.put(
                "restored",
                Json.object(
                        "beam",
                        Summary.beam(map.beam()),
                        "peak_jy_per_beam",
                        map.peak(),
                        "noise_jy_per_beam",
                        map.noise(),
                        "residual_rms_jy_per_beam",
                        map.residualRms(),
                        "thermal_rms_jy_per_beam",
                        map.thermalRms(),
                        "dynamic_range",
                        map.dynamicRange())));
        return json;
    }
}
