package org.cloister.app;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.cloister.api.InputException;
import org.cloister.engine.Recipe;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The recipe of a fit, and the flags that change it. */
final class FitOptions {
    @Option(
            names = "--terms",
            split = ",",
            paramLabel = "TERM",
            description = "The data terms. Default: gains, or vis2,cphase for optical data.")
    private @Nullable List<String> terms;

    @Option(
            names = "--reach",
            paramLabel = "ANGLE",
            description = "How far from the phase centre to look for parts; by default it comes from the data.")
    private @Nullable String reach;

    @Option(
            names = "--error-floor",
            paramLabel = "FRACTION",
            description = "Add this much of each amplitude to its noise, such as 1%% or 0.01.")
    private @Nullable String errorFloor;

    @Option(names = "--noise-scale", paramLabel = "FACTOR", description = "Multiply every error of radio data.")
    private @Nullable String noiseScale;

    @Option(names = "--snr-cut", paramLabel = "SNR", description = "Leave out baselines with a lower signal-to-noise.")
    private @Nullable String snrCut;

    @Option(
            names = "--average-time",
            paramLabel = "TIME",
            description = "Average radio data for at most this long, such as 30s, or not at all: 0. Default: scan.")
    private @Nullable String averageTime;

    @Option(names = "--flux", paramLabel = "JY", description = "Hold the total flux of the shapes at this.")
    private @Nullable String flux;

    @Option(
            names = "--deblur",
            paramLabel = "KERNEL",
            description = "Divide out a scattering kernel: sgra, that of the Galactic Centre.")
    private @Nullable String deblur;

    @Option(names = "--seed", paramLabel = "N", description = "Seeds every random choice.")
    private @Nullable String seed;

    @Option(
            names = "--recipe",
            paramLabel = "NAME|FILE",
            description = "A recipe with a fit step, such as the recipe.toml of an earlier fit. Default: fit.")
    private String name = "fit";

    @Option(
            names = "--set",
            paramLabel = "KEY=VALUE",
            description = "Any other setting, such as smearing=0, gain-sigma=0.1 or outside-flux=false.")
    private Map<String, String> others = new LinkedHashMap<>();

    Recipe recipe() {
        Recipe recipe = RecipeOptions.find(name);
        if (!recipe.fitsShapes()) {
            throw new InputException("the recipe " + name + " has no fit step; cloister image runs it");
        }
        Map<String, @Nullable Object> flags = new LinkedHashMap<>();
        flags.put("reach", reach);
        flags.put("error-floor", errorFloor == null ? null : Quantities.fraction("--error-floor", errorFloor));
        flags.put("noise-scale", noiseScale);
        flags.put("snr-cut", snrCut);
        flags.put("average.seconds", averageSeconds());
        flags.put("flux", flux);
        flags.put("deblur", deblur);
        flags.put("seed", seed);
        flags.putAll(others);
        return RecipeOptions.changed(recipe, terms, flags);
    }

    /** Whole scans are what a recipe averages over unless it is told otherwise. */
    private @Nullable Double averageSeconds() {
        if (averageTime == null || averageTime.equalsIgnoreCase("scan")) {
            return null;
        }
        return averageTime.matches("0s?") ? 0 : Quantities.secondsOrScan("--average-time", averageTime);
    }
}
