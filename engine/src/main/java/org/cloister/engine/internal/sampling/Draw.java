package org.cloister.engine.internal.sampling;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.cloister.api.Image;
import org.cloister.api.data.Observation;
import org.cloister.engine.internal.sky.ReportedUnit;
import org.cloister.engine.internal.sky.SkyEstimate;

/**
 * What one point of a chain stands for.
 *
 * @param sky as it is to be averaged, and so aligned
 * @param values what is reported, by name
 * @param watched what the chains must also agree on
 * @param picture of every part of the sky on the image's grid, if its scatter is wanted
 */
public record Draw(SkyEstimate sky, Map<String, Reading> values, Map<String, Double> watched, Optional<Image> picture) {
    /** The name under which to watch the number of a draw's mode, if there are several. */
    public static final String MODE = "the mode";

    /** A sky with its named parameters. */
    public static Draw of(SkyEstimate sky, Observation observation) {
        Map<String, Reading> values = new LinkedHashMap<>();
        double fluxJy = sky.fluxJy();
        sky.withImageFluxes().forEach((name, block) -> {
            ReportedUnit unit = ReportedUnit.of(block.quantity(), observation.isNormalized(), fluxJy);
            int count = block.values().length;
            for (int i = 0; i < count && count <= ReportedUnit.MOST_LISTED; i++) {
                values.put(
                        count == 1 ? name : name + "[" + i + "]",
                        new Reading(block.values()[i] * unit.perValue(), unit.name()));
            }
        });
        return new Draw(sky, values, Map.of(), Optional.empty());
    }

    public Draw with(String name, double value, String unit) {
        Map<String, Reading> more = new LinkedHashMap<>(values);
        more.put(name, new Reading(value, unit));
        return new Draw(sky, more, watched, picture);
    }

    public Draw watching(String name, double value) {
        Map<String, Double> more = new LinkedHashMap<>(watched);
        more.put(name, value);
        return new Draw(sky, values, more, picture);
    }

    public Draw showing(Image whole) {
        return new Draw(sky, values, watched, Optional.of(whole));
    }
}
