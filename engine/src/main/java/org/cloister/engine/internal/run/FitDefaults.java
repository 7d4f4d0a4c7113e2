package org.cloister.engine.internal.run;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.cloister.api.Angle;
import org.cloister.api.data.Observation;
import org.cloister.api.data.Samples;
import org.cloister.engine.internal.fit.Aliasing;
import org.cloister.engine.internal.recipe.Settings;
import org.cloister.engine.internal.search.FieldSizes;
import org.cloister.engine.internal.sky.Smearing;
import org.cloister.numerics.internal.Statistics;

/** Takes from the data whatever is open of where a fit looks for shapes, and of the grid that they are drawn on. */
final class FitDefaults {
    /** The maps of so wide a field take a tenth of a second. A wider one must be asked for. */
    private static final double MOST_RESOLUTIONS = 100;

    /** Any field must have room for a resolved source. */
    private static final double LEAST_RESOLUTIONS = 4;

    /** Few samples have sidelobes as high as the peak, which fill a field of more resolutions than this for each. */
    private static final double RESOLUTIONS_PER_SAMPLE = 0.25;

    /** The picture starts so many resolutions wide, and grows to hold the shapes. */
    private static final double PICTURE_RESOLUTIONS = 6;

    private static final long PICTURE_PIXELS = 96;

    private FitDefaults() {}

    static void fill(Choices choices, Observation observation) {
        Angle resolution = observation.resolution();
        if (choices.isOpen(Settings.REACH)) {
            chooseReach(choices, observation);
        }
        if (observation.hasStationGains()) {
            choices.set(Settings.SHARP_FOV, choices.plan().get(Settings.REACH).times(2), "twice the reach");
        }
        choices.set(
                Settings.FOV,
                resolution.times(PICTURE_RESOLUTIONS).rounded(2),
                "%.0f resolutions, from which the picture grows to hold the shapes",
                PICTURE_RESOLUTIONS);
        choices.set(Settings.PIXELS, PICTURE_PIXELS, "enough to show detail well below the resolution");
    }

    private static void chooseReach(Choices choices, Observation observation) {
        Samples samples = observation.samples();
        double resolution = observation.resolution().radians();
        Smearing smearing = Smearing.of(observation);
        Map<String, Double> limits = new LinkedHashMap<>();
        limits.put(
                "where smearing hides a part from half of the samples",
                Statistics.median(IntStream.range(0, samples.size())
                        .mapToDouble(i -> Math.min(Double.MAX_VALUE, smearing.firstNull(samples, i)))
                        .toArray()));
        limits.put(
                "as far as so few samples can tell places apart", RESOLUTIONS_PER_SAMPLE * samples.size() * resolution);
        if (observation.hasStationGains()) {
            limits.put(
                    FieldSizes.naturalReason(), FieldSizes.natural(observation).radians());
        } else {
            limits.put("the most that is searched unasked", MOST_RESOLUTIONS * resolution);
        }
        Map.Entry<String, Double> least = Collections.min(limits.entrySet(), Map.Entry.comparingByValue());
        double reach = Math.max(LEAST_RESOLUTIONS * resolution, least.getValue());
        Aliasing.nearestLobe(samples, 2 * reach)
                .ifPresent(lobe -> choices.set(
                        Settings.REACH,
                        Angle.ofRadians(lobe / 2).rounded(2),
                        "half of the distance at which the baselines, which lie on a lattice, repeat the sky"));
        choices.set(
                Settings.REACH,
                Angle.ofRadians(reach).rounded(2),
                "%.0f resolutions: %s",
                reach / resolution,
                reach > least.getValue() ? "the least that is searched" : least.getKey());
    }
}
