package org.cloister.app;

import java.util.LinkedHashMap;
import java.util.Map;
import org.cloister.api.InputException;
import org.cloister.engine.Imager;
import org.cloister.engine.Recipe;
import org.cloister.report.ResultsFolder;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that ask for draws from the posterior, and say how many. */
final class PosteriorOptions {
    @Option(names = "--posterior", description = "Sample the posterior, for errors and intervals. It takes longer.")
    private boolean posterior;

    @Option(
            names = "--time-budget",
            paramLabel = "TIME",
            description = "The most that a run with --posterior may take, such as 90s, 10min or 2h.")
    private @Nullable String timeBudget;

    @Option(names = "--resume", description = "Go on with the run that was stopped, or finished, in the same folder.")
    private boolean resume;

    @Option(names = "--draws", paramLabel = "N", description = "The draws of each chain. Default: until they agree.")
    private @Nullable String draws;

    @Option(names = "--warm-up", paramLabel = "N", description = "The draws that each chain discards first.")
    private @Nullable String warmUp;

    @Option(names = "--chains", paramLabel = "N", description = "How many chains to run and compare. Default: 4.")
    private @Nullable String chains;

    @Option(
            names = "--sampler",
            paramLabel = "NAME",
            description = "nuts, tempering or a plugin, with any options in brackets. Default: as the modes need.")
    private @Nullable String sampler;

    /** A run that is resumed replaces its own results. */
    boolean resumes() {
        return resume;
    }

    Recipe applyTo(Recipe given) {
        Recipe recipe = posterior ? given.withPosterior() : given;
        Map<String, @Nullable String> keys = new LinkedHashMap<>();
        keys.put("time-budget", timeBudget);
        keys.put("draws", draws);
        keys.put("warm-up", warmUp);
        keys.put("chains", chains);
        keys.put("sampler", sampler);
        for (Map.Entry<String, @Nullable String> key : keys.entrySet()) {
            String value = key.getValue();
            recipe = value == null ? recipe : sampling(recipe, key.getKey()).with("sample." + key.getKey(), value);
        }
        return resume ? sampling(recipe, "resume") : recipe;
    }

    /** The imager with checkpoints among the results, if the recipe samples. */
    Imager applyTo(Imager imager, Recipe recipe, ResultsFolder results) {
        if (!recipe.samples()) {
            return imager;
        }
        return resume ? imager.resumingFrom(results.checkpoint()) : imager.withCheckpoints(results.checkpoint());
    }

    private static Recipe sampling(Recipe recipe, String flag) {
        if (!recipe.samples()) {
            throw new InputException("--" + flag + " is for a run that samples; give --posterior too");
        }
        return recipe;
    }
}
