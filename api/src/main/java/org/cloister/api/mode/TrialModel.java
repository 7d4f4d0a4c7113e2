package org.cloister.api.mode;

import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.cloister.api.Image;
import org.cloister.api.data.Observation;
import org.cloister.api.plugin.ImageContext;
import org.cloister.api.plugin.VisibilityBuffer;
import org.cloister.api.sky.Corruption;
import org.cloister.api.sky.CorruptionContext;
import org.cloister.api.sky.Plane;
import org.cloister.api.sky.SkyEffect;
import org.cloister.api.sky.SkyEffectContext;

/**
 * Data, a measurement equation and a sky. It is immutable: each change gives a copy, which any thread may use. Cloister
 * implements this, and may add methods.
 *
 * <p>A parameter keeps its values through a change if its name and count stay the same, and otherwise takes its start.
 * Each call that observes the sky binds the equation afresh, so give {@link #fit} all of its rounds at once.
 */
public interface TrialModel {
    TrialModel withObservation(Observation observation);

    /**
     * A copy with a setting or a plugin's option changed, such as {@code error-floor} or {@code options.field.rms}.
     * Another {@code noise-scale} also scales the present data's noise.
     */
    TrialModel withSetting(String key, Object value);

    /** A copy with an effect on the image after the others, or in the place of one with the same label. */
    TrialModel withSkyEffect(String label, Function<SkyEffectContext, SkyEffect> effect);

    /**
     * A copy in which each shape also goes through an effect, as an image of one pixel whose value is 1. The planes
     * that come out multiply the shape. The function is given the shape's label, and the effect's parameters are {@code
     * SHAPE-label.*}.
     */
    TrialModel withShapeEffect(String label, BiFunction<String, SkyEffectContext, SkyEffect> effect);

    /** A copy with a corruption after the others, or in the place of one with the same label. */
    TrialModel withCorruption(String label, Function<CorruptionContext, Corruption> corruption);

    /** A copy without the effects and the corruption that were added under a label. */
    TrialModel without(String label);

    /**
     * A copy whose image model departs from another prior, which is above zero everywhere. On another grid, the image
     * is resampled to that about the same middle.
     */
    TrialModel withPrior(Image prior);

    /** A copy with another image on the same grid, which has some flux and no negative pixel. */
    TrialModel withImage(Image image);

    /** A copy with all the values of a parameter replaced, whether or not it has been fitted yet. */
    TrialModel withParameter(String name, double... values);

    /** The copy that is left after minimizing each round's objective in turn. */
    TrialModel fit(TrialRound... rounds);

    /** Lends a round's objective, at this sky, to work that needs more than its minimum. */
    <T> T examine(TrialRound round, Function<TrialObjective, T> work);

    Observation observation();

    /** Every setting that has a value. */
    Map<String, Object> settings();

    /** The image model's grid and prior. */
    ImageContext imageContext();

    /** The image model's image, without effects, shapes or windows. */
    Image image();

    /** The labels of the shapes beside the image. */
    List<String> shapes();

    /** Copies of the named parameters' values, in Jy and radians, by full name. */
    Map<String, double[]> parameters();

    /** Every part of the sky on one grid, as the results would show it. */
    Image picture();

    /** The same for each plane of the last {@link SkyEffect#isIntrinsic intrinsic} effect; empty if there is none. */
    Map<Plane, Image> planes();

    /** The visibilities at the samples of {@link #observation}, with every part and corruption. */
    VisibilityBuffer model();

    /** The objective at the end of the last round of {@link #fit}, priors included; NaN after any other change. */
    double cost();

    /** A round's terms' sum of squares for any visibilities at the samples of any data, such as those held out. */
    Misfit misfit(TrialRound round, Observation observation, VisibilityBuffer model);
}
