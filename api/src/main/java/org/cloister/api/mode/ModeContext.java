package org.cloister.api.mode;

import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.cloister.api.Image;
import org.cloister.api.data.Observation;
import org.cloister.api.plugin.StepContext;
import org.cloister.api.sky.Corruption;
import org.cloister.api.sky.CorruptionContext;

/** A run as a {@link Mode} sees it: as a step does, and more. Cloister implements this, and may add methods. */
public interface ModeContext extends StepContext {
    /** The data as they were before any mode or step changed them, with the noise scale that has been applied since. */
    Observation originalObservation();

    /**
     * Any data, averaged as the recipe's step {@code average} would for the chosen field, but over at most so many
     * seconds, which may be infinite. A recipe with no such step leaves them as they are. It ends the choosing.
     */
    Observation averaged(Observation observation, double mostSeconds);

    /**
     * The source's flux at a time over its mean, if the setting {@code light-curve} has divided that out of all the
     * data, the original ones included; otherwise 1.
     */
    default double relativeFlux(double mjd) {
        return 1;
    }

    /** The names of the recipe's modes, in order. */
    List<String> modes();

    /** Adds a corruption to every later fit, the recipe's own included. Its parameters are {@code label.*}. */
    void addCorruption(String label, Function<CorruptionContext, Corruption> corruption);

    /** The run's data, equation and sky, from which to try other models. It ends the choosing of settings. */
    TrialModel trial();

    /**
     * Does some jobs side by side, and gives their results in order. The trial models that they fit get one thread
     * each.
     */
    <T> List<T> inParallel(int count, IntFunction<T> job);

    /** Makes a trial's data, equation and sky the run's own. The stored recipe stays as it is. */
    void adopt(TrialModel model);

    /** Reports a result with its standard deviation, as {@code MODE.name}. */
    void publish(String name, double value, double sigma, String unit);

    /**
     * Reports a map, which is written as {@code name.fits}. It may be NaN where it says nothing. Its header's offset
     * places it, and it is not scaled with the sky's flux.
     */
    void publishMap(String name, Image map, String unit);

    /** Reports a table, which is written as {@code name.csv}. */
    void publishTable(String name, ResultTable table);
}
