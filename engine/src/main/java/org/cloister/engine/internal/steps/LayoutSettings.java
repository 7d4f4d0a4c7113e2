package org.cloister.engine.internal.steps;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.cloister.api.Angle;
import org.cloister.api.closure.Colocation;
import org.cloister.api.data.Observation;
import org.cloister.api.plugin.Option;
import org.cloister.engine.internal.calibration.ShortBaselines;
import org.cloister.engine.internal.parts.Layout;
import org.cloister.engine.internal.recipe.Plan;
import org.cloister.engine.internal.recipe.Settings;
import org.cloister.engine.internal.recipe.Spot;
import org.cloister.engine.internal.run.Choices;
import org.cloister.engine.internal.run.Defaults;
import org.cloister.engine.internal.run.Run;
import org.cloister.engine.internal.search.GriddedData;

/** The settings that describe a layout, each with its reason. Those that the user gave stay as they are. */
final class LayoutSettings {
    /** A field that is laid out around its parts is wide for their sake, and its core still needs fine pixels. */
    private static final int MOST_FINE_PIXELS = 192;

    /** A star is drawn on four pixels, which at this many to a resolution cost the longest baseline under 2%. */
    private static final double SAMPLING_FOR_STARS = 16;

    /** That sampling is given up where the picture would need more pixels than this to reach the furthest shape. */
    private static final double MOST_PICTURE_PIXELS = 800;

    /** The cost of unseen flux would squeeze out this much smooth emission, unless it is expected. */
    private static final double LEAST_BROAD_SHARE = 0.1;

    /** Baselines within a site see all the flux, and their gains are seldom off by this factor. */
    private static final double MOST_OVER_WITHIN_SITES = 1.25;

    private record Choice<T>(Option<T> setting, T value, String reason) {
        Plan tryOut(Choices choices, Plan plan) {
            return choices.tryOut(plan, setting, value);
        }

        void make(Choices choices) {
            choices.set(setting, value, "%s", reason);
        }
    }

    private final Choices choices;
    private final List<Choice<?>> all = new ArrayList<>();
    private final boolean overstatesFlux;

    LayoutSettings(Run run, Found found, Layout layout) {
        choices = run.choices();
        Observation observation = run.observation();
        overstatesFlux = observation.hasStationGains()
                && Arrays.stream(Colocation.samplesWithinSites(observation))
                        .mapToDouble(observation.visibilities()::debiasedAmplitude)
                        .average()
                        .stream()
                        .anyMatch(amplitude -> found.flux() > MOST_OVER_WITHIN_SITES * amplitude);
        add(Settings.PRIOR_PARTS, layout.writePrior(), "the emission that a search of the residuals found");
        add(
                Settings.PRIOR_FWHM,
                Angle.ofRadians(found.blur()).rounded(2),
                "how roughly the prior's parts describe the source, and at least the resolution");
        add(
                Settings.SHARP_FOV,
                layout.sharpField().rounded(2),
                "reaches the parts that were found, as far as long baselines see them");
        if (choices.isOpen(Settings.FOV)) {
            addField(layout);
        }
        if (!layout.shapes().isEmpty()) {
            double smearing = found.sketch().smearing();
            add(
                    Settings.SHAPES,
                    layout.writeShapes(ShortBaselines.of(observation).amplitude()),
                    "stars and distant parts that a search of the residuals found");
            add(
                    Settings.SMEARING,
                    smearing,
                    smearing == 1
                            ? "the channel widths and integration times are taken as stated"
                            : "distant parts fit clearly better with this factor on the stated channel widths "
                                    + "and integration times");
        }
        if (!observation.isNormalized()
                && !choices.plan().get(Settings.CLOSURE_ONLY)
                && found.broadShare() > LEAST_BROAD_SHARE) {
            add(Settings.EXPECTED_FLUX, Defaults.roundedFlux(found.flux()), "that of the parts that were found");
        }
    }

    Plan tryOut(Plan plan) {
        Plan trial = plan;
        for (Choice<?> choice : all) {
            trial = choice.tryOut(choices, trial);
        }
        return trial;
    }

    /** A trial needs its flux to keep a skirt at all, but the image must not be drawn to one that is not there. */
    void choose() {
        all.stream()
                .filter(choice -> !(overstatesFlux && choice.setting().equals(Settings.EXPECTED_FLUX)))
                .forEach(choice -> choice.make(choices));
    }

    private void addField(Layout layout) {
        Spot field = layout.field();
        add(
                Settings.FOV,
                Angle.ofRadians(field.fwhm()).rounded(2),
                "holds, with a margin, the parts that join the main source");
        if (field.radius() > 0) {
            String reason = "the source lies to one side of its core";
            add(Settings.FIELD_EAST, Angle.ofRadians(field.east()).rounded(3), reason);
            add(Settings.FIELD_NORTH, Angle.ofRadians(field.north()).rounded(3), reason);
        }
        double resolutions = field.fwhm() / layout.resolution();
        double sampling = Math.max(
                Defaults.FINE_SAMPLING,
                layout.hasStar() ? Math.min(SAMPLING_FOR_STARS, MOST_PICTURE_PIXELS / layout.span()) : 0);
        long pixels = Defaults.pixelsAcross(resolutions, sampling, MOST_FINE_PIXELS, GriddedData.MOST_SEARCH_PIXELS);
        add(
                Settings.PIXELS,
                pixels,
                String.format(Locale.ROOT, "%.1f to the resolution", (double) pixels / resolutions));
    }

    private <T> void add(Option<T> setting, T value, String reason) {
        all.add(new Choice<>(setting, value, reason));
    }
}
