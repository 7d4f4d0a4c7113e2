package org.cloister.survey.internal.plan;

import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tomlj.Toml;

/** The names that one build gives to a plan's runs. Folders of earlier releases rest on the formula. Thread-safe. */
public final class RunIds {
    /** Sixty-four bits: among a million runs, the chance that two share a name is 3·10⁻⁸. */
    private static final int ID_DIGITS = 16;

    private static final Pattern QUOTED = Pattern.compile("\"((?:[^\"\\\\]++|\\\\.)*+)\"");

    private final Plan plan;
    private final String version;
    private final String program;
    private final IntFunction<String> recipeText;
    private final Map<String, String> checksumsByQuotedPath = new HashMap<>();

    /** The checksum of each combination's recipe, or zero until it is needed. Writing a recipe out is slow. */
    private final AtomicLongArray recipeChecksums;

    RunIds(Plan plan, Build build, IntFunction<String> recipeText) {
        this.plan = plan;
        this.version = build.version();
        this.program = build.checksum();
        this.recipeText = recipeText;
        recipeChecksums = new AtomicLongArray(plan.combinations().count());
        plan.checksums()
                .forEach((file, checksum) ->
                        checksumsByQuotedPath.put(Toml.tomlEscape(file).toString(), checksum));
    }

    public String version() {
        return version;
    }

    /**
     * A name that follows from the program, the content of the run's files and its whole recipe. It does not depend on
     * where the files lie, or on the other runs. Its first letter keeps spreadsheets from reading it as a number.
     */
    public String of(int run) {
        Source source = plan.sourceOf(run);
        String checksum = Checksums.ofLines(Stream.of(
                program,
                source.files().stream().map(plan::checksumOf).collect(Collectors.joining(" ")),
                truthOf(source),
                Objects.requireNonNullElse(source.target(), ""),
                Long.toHexString(recipeChecksum(run))));
        return "r" + checksum.substring(0, ID_DIGITS);
    }

    private String truthOf(Source source) {
        Source.Injection injection = source.injection();
        if (injection != null) {
            return injection.seed() + " " + injection.model();
        }
        return source.truth() == null ? "" : plan.checksumOf(source.truth());
    }

    private long recipeChecksum(int run) {
        int combination = plan.combinationOf(run);
        if (recipeChecksums.get(combination) == 0) {
            String text = QUOTED.matcher(recipeText.apply(run))
                    .replaceAll(quoted -> Matcher.quoteReplacement(
                            checksumsByQuotedPath.getOrDefault(quoted.group(1), quoted.group())));
            recipeChecksums.set(
                    combination, HexFormat.fromHexDigitsToLong(Checksums.ofLines(Stream.of(text)), 0, ID_DIGITS));
        }
        return recipeChecksums.get(combination);
    }
}
