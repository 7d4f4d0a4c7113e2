package org.cloister.app;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.cloister.engine.Recipe;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** A recipe, and the flags that change it. */
final class RecipeOptions {
    static final String DEFAULT = "auto";

    @Option(
            names = "--recipe",
            paramLabel = "NAME|FILE",
            description = "A built-in recipe (see cloister recipe) or a TOML file. Default: " + DEFAULT + ".")
    private String name = DEFAULT;

    @Option(
            names = "--terms",
            split = ",",
            paramLabel = "TERM",
            description = "Data terms in place of the recipe's, weighted by their counts (see cloister plugins).")
    private @Nullable List<String> terms;

    @Option(
            names = "--fov",
            paramLabel = "ANGLE",
            description = "The width of the field, such as 150uas, 2.5mas or 3arcsec.")
    private @Nullable String fov;

    @Option(names = "--pixels", paramLabel = "N", description = "The number of pixels across the field.")
    private @Nullable String pixels;

    @Option(names = "--prior-fwhm", paramLabel = "ANGLE", description = "The width of the Gaussian prior.")
    private @Nullable String priorFwhm;

    @Option(names = "--prior", paramLabel = "FITS", description = "An image to use as the prior.")
    private @Nullable Path prior;

    @Option(names = "--mask", paramLabel = "FITS", description = "An image that is above zero where flux is allowed.")
    private @Nullable Path mask;

    @Option(names = "--flux", paramLabel = "JY", description = "The image's total flux.")
    private @Nullable String flux;

    @Option(names = "--closure-only", description = "Use nothing that station gains can change.")
    private boolean closureOnly;

    @Option(
            names = "--deblur",
            paramLabel = "KERNEL",
            description = "Divide out a scattering kernel: sgra, that of the Galactic Centre.")
    private @Nullable String deblur;

    @Option(
            names = "--null-calibration",
            description = "Give every station one SEFD, in place of the file's calibration.")
    private boolean nullCalibration;

    @Option(names = "--transform", paramLabel = "NAME", description = "auto, dtft, nufft, nfft3 or a plugin.")
    private @Nullable String transform;

    @Option(names = "--seed", paramLabel = "N", description = "Seeds every random choice.")
    private @Nullable String seed;

    @Option(
            names = "--set",
            paramLabel = "KEY=VALUE",
            description = "Any other setting, such as snr-cut=3, regularizers.tv=0.5 or options.nufft.tolerance=1e-8.")
    private Map<String, String> others = new LinkedHashMap<>();

    /** A built-in name wins over a file of that name; anything that looks like a path is one. */
    static Recipe find(String name) {
        boolean isFile =
                !Recipe.builtInNames().contains(name) && (!name.matches("[\\w-]+") || Files.exists(Path.of(name)));
        return isFile ? Recipe.read(Path.of(name)) : Recipe.builtIn(name);
    }

    Recipe recipe() {
        Map<String, @Nullable Object> flags = new LinkedHashMap<>();
        flags.put("fov", fov);
        flags.put("pixels", pixels);
        flags.put("prior-fwhm", priorFwhm);
        flags.put("prior", prior);
        flags.put("mask", mask);
        flags.put("flux", flux);
        flags.put("working-flux", flux);
        flags.put("closure-only", closureOnly ? true : null);
        flags.put("deblur", deblur);
        flags.put("null-calibration", nullCalibration ? true : null);
        flags.put("transform", transform);
        flags.put("seed", seed);
        flags.putAll(others);
        return changed(find(name), terms, flags);
    }

    /** A recipe with any terms, and with each of the values that is not null. */
    static Recipe changed(Recipe given, @Nullable List<String> terms, Map<String, @Nullable Object> flags) {
        Recipe recipe = terms == null
                ? given
                : given.withTerms(terms.stream().map(String::strip).toList());
        for (Map.Entry<String, @Nullable Object> flag : flags.entrySet()) {
            Object value = flag.getValue();
            recipe = value == null ? recipe : recipe.with(flag.getKey(), value);
        }
        return recipe;
    }
}
