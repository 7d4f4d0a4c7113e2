package org.cloister.survey.internal.plan;

import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cloister.engine.Imager;
import org.cloister.engine.Recipe;
import org.tomlj.Toml;

/** Works out the recipe and the identity of each run of a plan. It is thread-safe. */
public final class Runs {
    /** Sixty-four bits: among a million runs, the chance that two share a name is 3·10⁻⁸. */
    private static final int ID_DIGITS = 16;

    private static final Pattern QUOTED = Pattern.compile("\"((?:[^\"\\\\]++|\\\\.)*+)\"");

    private final Plan plan;
    private final Imager imager;
    private final Map<String, Recipe> recipesByText = new ConcurrentHashMap<>();
    private final Map<String, String> checksumsByQuotedPath = new HashMap<>();

    /** The checksum of each combination's recipe, or zero until it is needed. Writing a recipe out is slow. */
    private final AtomicLongArray recipeChecksums;

    public Runs(Plan plan, Imager imager) {
        this.plan = plan;
        this.imager = imager;
        recipeChecksums = new AtomicLongArray(plan.combinations().count());
        plan.checksums()
                .forEach((file, checksum) ->
                        checksumsByQuotedPath.put(Toml.tomlEscape(file).toString(), checksum));
    }

    public Plan plan() {
        return plan;
    }

    public Recipe recipe(int run) {
        List<Axis> axes = plan.combinations().axes();
        List<Axis.Level> levels = plan.combinations().levels(plan.combinationOf(run));
        Recipe recipe = recipesByText.computeIfAbsent(levels.get(0).value(), Recipe::parse);
        for (int axis = 1; axis < axes.size(); axis++) {
            recipe = Axis.apply(recipe, axes.get(axis).key(), levels.get(axis).value());
        }
        return imager.check(recipe);
    }

    /**
     * A name that follows from the program, the content of the run's files and its whole recipe. It does not depend on
     * where the files lie, or on the other runs. Its first letter keeps spreadsheets from reading it as a number.
     */
    public String id(int run) {
        Source source = plan.sourceOf(run);

        String checksum = Checksums.ofLines(Stream.of(
                plan.program(),
                source.files().stream().map(plan::checksumOf).collect(Collectors.joining(" ")),
                source.truth() == null ? "" : plan.checksumOf(source.truth()),
                Objects.requireNonNullElse(source.target(), ""),
                Long.toHexString(recipeChecksum(run))));
        return "r" + checksum.substring(0, ID_DIGITS);
    }

    private long recipeChecksum(int run) {
        int combination = plan.combinationOf(run);
        if (recipeChecksums.get(combination) == 0) {
            String text = QUOTED.matcher(recipe(run).toToml())
                    .replaceAll(quoted -> Matcher.quoteReplacement(
                            checksumsByQuotedPath.getOrDefault(quoted.group(1), quoted.group())));
            recipeChecksums.set(
                    combination, HexFormat.fromHexDigitsToLong(Checksums.ofLines(Stream.of(text)), 0, ID_DIGITS));
        }
        return recipeChecksums.get(combination);
    }
}
