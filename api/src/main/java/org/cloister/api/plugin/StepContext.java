package org.cloister.api.plugin;

import java.util.Map;
import org.cloister.api.Image;
import org.cloister.api.InputException;
import org.cloister.api.data.Observation;

/**
 * A run as a {@link Step} sees it. Cloister implements this, and may add methods.
 *
 * <p>A run first chooses its settings and then fits a sky. Asking for the image, the model or the parameters ends the
 * choosing: whatever is still open is then taken from the data, and the noise scale is applied.
 */
public interface StepContext {
    /** The data as the steps before have left them. */
    Observation observation();

    /** Gives the later steps other data. Say what was dropped or changed, with {@link #explain}. */
    void replaceObservation(Observation observation);

    /** The image so far, without shapes and windows. Before any round it is the prior. */
    Image image();

    /** Gives the later steps another image, which has the same grid, some flux, and no negative pixel. */
    void replaceImage(Image image);

    /** The model's visibilities at the samples of {@link #observation}, with every part and corruption. */
    VisibilityBuffer model();

    /** Copies of the named parameters' values, in Jy and radians, by full name. */
    Map<String, double[]> parameters();

    /** Sets all the values of one of the {@link #parameters}. */
    void replaceParameter(String name, double... values);

    /** Every setting of the recipe that has a value so far. */
    Map<String, Object> settings();

    /**
     * Gives a value to {@code fov}, {@code pixels}, {@code prior-fwhm}, {@code flux}, {@code noise-scale}, {@code
     * error-floor}, {@code gain-sigma}, {@code outside-flux} or {@code variability}.
     * It goes into the stored recipe. What the user gave, or
     * an earlier step chose, is never changed.
     *
     * @return whether the setting was open
     * @throws InputException if the setting or value is not allowed, or it is open and the choosing has ended
     */
    boolean choose(String setting, Object value, String reason);

    /** Reports a result beside the fitted parameters, as {@code KIND.name}. The unit may be empty. */
    void publish(String name, double value, String unit);

    /** Records what the step did or assumed, for the summary and the report. */
    void explain(String topic, String text);

    /** Records what a user should know before trusting the image. */
    void warn(String text);
}
