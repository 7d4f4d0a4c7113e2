package org.cloister.engine.internal.recipe;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.cloister.api.plugin.Option;

/** The kinds of step that the engine has, and the keys of each. Any other kind is a plugin's name. */
public enum BuiltInStep {
    NOTICE_VARIABILITY("Looks for a light curve, and for closure phases that change faster than a still source's"),
    FIND_FIELD("Chooses the field and the prior's size from rough images in fields that double"),
    QUICK_IMAGE("Fits a coarse image to the noise for the steps that follow, and widens a field that proves too tight"),
    FIND_PARTS("Searches the residuals for what the quick image lacks, and lays out a sky that holds it"),
    WEIGH_VARIABILITY("Decides whether a still image explains those changes, and fits a noise budget if none does"),
    MEASURE_NOISE("Chooses the noise scale and the error floor from the quick image's residuals"),
    TRUST_GAINS("Uses the amplitudes if the gains stray little from the quick image"),
    WEIGH_OUTSIDE_FLUX("Fits flux outside the field if the quick image needs much of it"),
    MEASURE("Short for find-field, quick-image, measure-noise, trust-gains and weigh-outside-flux"),
    AVERAGE("Averages the data in frequency and in time"),
    ROUND("Minimizes one objective from the sky so far"),
    SEARCH("Tries several priors and starts, refines the best, and averages them"),
    FIT("Fits the shapes alone, with no image: searches for their best values, rivals and errors"),
    SELFCAL("Takes the station gains that the model implies out of the data"),
    DROP_OUTLIERS("Leaves out visibilities that lie far from the model"),
    SAMPLE("Draws from the last round's posterior, with several chains"),
    SAMPLE_IMAGE("Draws from the posterior of the image and its prior, from the solutions found so far");

    private final String description;

    BuiltInStep(String description) {
        this.description = description;
    }

    public static Optional<BuiltInStep> named(String kind) {
        return Stream.of(values()).filter(step -> step.kind().equals(kind)).findFirst();
    }

    public static List<String> kinds() {
        return Stream.of(values()).map(BuiltInStep::kind).toList();
    }

    /** As it is written in a recipe. */
    public String kind() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public String description() {
        return description;
    }

    /** The steps that it is short for; none if it is not a shorthand. */
    public List<BuiltInStep> parts() {
        return this == MEASURE
                ? List.of(FIND_FIELD, QUICK_IMAGE, MEASURE_NOISE, TRUST_GAINS, WEIGH_OUTSIDE_FLUX)
                : List.of();
    }

    /** Whether it draws from a posterior, and so has the {@link SampleKeys}. */
    boolean samples() {
        return this == SAMPLE || this == SAMPLE_IMAGE;
    }

    boolean onlyChooses() {
        return this == MEASURE
                || this == NOTICE_VARIABILITY
                || needsQuickImage()
                || MEASURE.parts().contains(this);
    }

    boolean needsQuickImage() {
        return this == FIND_PARTS
                || this == WEIGH_VARIABILITY
                || this == MEASURE_NOISE
                || this == TRUST_GAINS
                || this == WEIGH_OUTSIDE_FLUX;
    }

    List<Option<?>> options() {
        return switch (this) {
            case AVERAGE -> List.of(StepKeys.AVERAGE_SECONDS, StepKeys.CHANNELS);
            case SELFCAL -> List.of(StepKeys.PHASE_ONLY, StepKeys.SOLUTION_SECONDS, Settings.GAIN_SIGMA);
            case SEARCH -> List.of(StepKeys.STARTS, StepKeys.SURVIVORS, StepKeys.MEMORY, StepKeys.DROP_OUTLIERS);
            case SAMPLE -> SampleKeys.ALL;
            case SAMPLE_IMAGE -> SampleKeys.OF_IMAGE;
            default -> List.of();
        };
    }

    /** The keys of its lists of rounds. */
    List<String> schedules() {
        return switch (this) {
            case FIND_FIELD -> List.of(StepKeys.SCOUT);
            case QUICK_IMAGE, MEASURE -> List.of(StepKeys.SCOUT, StepKeys.POLISH);
            case FIND_PARTS -> List.of(StepKeys.REFIT);
            case SEARCH, FIT -> List.of(StepKeys.EXPLORE, StepKeys.REFINE);
            default -> List.of();
        };
    }

    /** A quick image with no scout of its own takes that of the step that found the field. */
    boolean mayOmit(String schedule) {
        return this == QUICK_IMAGE && schedule.equals(StepKeys.SCOUT);
    }
}
