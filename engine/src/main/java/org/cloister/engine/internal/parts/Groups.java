package org.cloister.engine.internal.parts;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.cloister.engine.internal.recipe.Spot;

/** Which spots belong together. */
public final class Groups {
    /** Spots are one body if they are within this many of their widths together, where both have all but faded. */
    private static final double WIDTHS = 1.5;

    /** So many resolutions more cost an image only a few dozen pixels. */
    private static final double RESOLUTIONS = 4;

    private Groups() {}

    /** The brightest spot at the resolution, which fringe tracking and self-calibration put at the phase centre. */
    public static Spot core(List<Spot> spots, double resolution) {
        return Collections.max(spots, Comparator.comparingDouble(spot -> spot.brightness(resolution)));
    }

    /** The same spots, with their core at the phase centre. */
    public static List<Spot> centred(List<Spot> spots, double resolution) {
        Spot core = core(spots, resolution);
        return spots.stream()
                .map(spot -> spot.movedBy(-core.east(), -core.north()))
                .toList();
    }

    /** The core, and all that is joined to it through neighbours. */
    static List<Spot> main(List<Spot> spots, double resolution) {
        List<Spot> body = new ArrayList<>(List.of(core(spots, resolution)));
        for (int k = 0; k < body.size(); k++) {
            List<Spot> one = List.of(body.get(k));
            spots.stream()
                    .filter(spot -> !body.contains(spot) && touches(spot, one, resolution))
                    .toList()
                    .forEach(body::add);
        }
        return body;
    }

    static boolean touches(Spot spot, List<Spot> others, double resolution) {
        return others.stream()
                .anyMatch(other ->
                        spot.distanceTo(other) < WIDTHS * (spot.fwhm() + other.fwhm()) + RESOLUTIONS * resolution);
    }
}
