package org.cloister.survey.internal.plan;

import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.cloister.api.InputException;
import org.cloister.api.internal.Reading;
import org.cloister.api.internal.TextDecoding;
import org.cloister.api.plugin.ObservationReaderProvider;
import org.cloister.api.plugin.Option;
import org.cloister.api.plugin.ReadContext;
import org.cloister.engine.Imager;
import org.cloister.engine.Recipe;
import org.cloister.engine.internal.TomlEntry;

/** A survey's TOML file, read and checked. Keys may be in any letter case, and every error names its line. */
public record SurveyFile(Plan plan, List<Threshold> thresholds) {
    /** The most runs that one survey may have. */
    public static final int MOST_RUNS = 1_000_000;

    static final String DEFAULT_RECIPE = "anneal";

    /** The format's version. Keys may be added without changing it. */
    private static final long VERSION = 1;

    private static final int MOST_CHARACTERS = 1 << 20;
    private static final String OBSERVATIONS = "observations";
    private static final String SET = "set";
    private static final String VARY = "vary";
    private static final String SAMPLE = "sample";
    private static final String TOP = "top";
    private static final Option<Long> COUNT = Option.integer("count", "").atLeast(1);
    private static final Option<Long> SEED = Option.integer("seed", "");

    /**
     * Reads a survey. Relative paths in it start from its folder.
     *
     * @param imager knows the plugins that the survey may name
     * @throws InputException if it names a setting, value, plugin or file that does not exist, or is too large
     */
    public static SurveyFile read(Path file, Imager imager) {
        return Reading.from(file, () -> {
            String text = TextDecoding.readAll(ReadContext.of(file).openText(), MOST_CHARACTERS);
            InputFiles files =
                    new InputFiles(file.resolveSibling(""), imager.plugins().all(ObservationReaderProvider.class));
            return parse(TomlEntry.parse(text), files, imager);
        });
    }

    private static SurveyFile parse(Map<String, TomlEntry> document, InputFiles files, Imager imager) {
        TomlEntry.requireVersion(document, "survey", VERSION);
        for (Option<?> setting : Recipe.knownSettings()) {
            TomlEntry stray = document.get(setting.name());
            if (stray != null) {
                throw stray.error(stray.key() + " is a recipe's setting; put it under [set] or [vary]");
            }
        }
        TomlEntry.requireKnown(
                document, List.of(TomlEntry.VERSION_KEY, OBSERVATIONS, Axis.RECIPE, SET, VARY, SAMPLE, TOP));
        TomlEntry observations = document.get(OBSERVATIONS);
        if (observations == null) {
            throw new InputException("it names no observations; put a line such as"
                    + " observations = [\"*.uvfits\"] before the first table");
        }
        List<Source> sources = new SourceReader(files, imager.plugins()).read(observations);
        TomlEntry sample = document.get(SAMPLE);
        List<Axis> axes = new AxisReader(imager, files, sample != null)
                .read(document.get(Axis.RECIPE), table(document, SET), table(document, VARY));
        List<Threshold> thresholds =
                Threshold.read(table(document, TOP), sources.stream().anyMatch(Source::hasTruth));
        Combinations combinations = sample == null ? grid(axes, sources.size()) : sample(sample, axes, sources.size());
        // Reading every file comes last, so that a slip is told at once.
        return new SurveyFile(
                new Plan(
                        sources,
                        combinations,
                        files.checksums(),
                        Program.running(imager.plugins()).build()),
                thresholds);
    }

    private static Combinations grid(List<Axis> axes, int sources) {
        requireWithinLimit(Combinations.gridSize(axes), sources, "list fewer values, or draw a [sample] of them");
        return Combinations.grid(axes);
    }

    private static Combinations sample(TomlEntry sample, List<Axis> axes, int sources) {
        if (!sample.isTable() || !sample.table().containsKey(COUNT.name())) {
            throw sample.error("write the sample as a table [sample] with a count, such as count = 100");
        }
        Map<String, TomlEntry> keys = sample.table();
        TomlEntry.requireKnown(keys, List.of(COUNT.name(), SEED.name()));
        BigInteger count = BigInteger.valueOf(
                        requireNonNull(keys.get(COUNT.name())).read(COUNT::convert))
                .min(Combinations.gridSize(axes));
        requireWithinLimit(count, sources, "draw a smaller sample");
        TomlEntry seed = keys.get(SEED.name());
        return Combinations.sample(axes, count.intValue(), seed == null ? 1 : seed.read(SEED::convert));
    }

    private static void requireWithinLimit(BigInteger combinations, int sources, String remedy) {
        BigInteger runs = combinations.multiply(BigInteger.valueOf(sources));
        if (runs.compareTo(BigInteger.valueOf(MOST_RUNS)) > 0) {
            throw new InputException(String.format(
                    Locale.ROOT, "it asks for %,d runs, and the limit is %,d; %s", runs, MOST_RUNS, remedy));
        }
    }

    private static Map<String, TomlEntry> table(Map<String, TomlEntry> document, String key) {
        TomlEntry entry = document.get(key);
        return entry == null ? Map.of() : entry.table();
    }
}
