package org.cloister.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.cloister.api.Image;
import org.cloister.engine.Recipe;
import org.cloister.formats.FitsImages;
import org.cloister.formats.text.GainTables;
import org.cloister.formats.text.StationGain;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlTable;

/** What the last release stored opens whole, and what it printed as JSON is still printed. */
class ReleasedFilesTest {
    /** These only read stored files, so their values hold as well as their keys. */
    private static final Set<String> READING_COMMANDS = Set.of("info", "chi2");

    /** Text for people, and names of files. */
    private static final String FREE_TEXT = "/(notes|warnings|files|input_sha256)(/.*)?";

    /** Allows for another order of sums, and for the 32-bit numbers of FITS. */
    private static final double ROUNDING = 1e-6;

    @TempDir
    private Path folder;

    static List<String> commands() throws IOException {
        return Files.readAllLines(Release.FILES.resolve("commands.txt"));
    }

    @ParameterizedTest
    @MethodSource("commands")
    void aCommandPrintsEveryKeyAndReadsTheSameValues(String line) throws IOException {
        Path copy = Release.copyTo(folder);
        String[] words = (line + " --json").split(" ");
        Map<String, JsonElement> old = leaves(stored("json/" + words[0] + ".json"));

        Map<String, JsonElement> today = leaves(Cli.run(Stream.of(words)
                        .skip(1)
                        .map(word -> word.startsWith("./") ? copy.resolve(word) : word)
                        .toArray())
                .json());

        // Only a plugin that is unavailable says why, and where NFFT3 is installed none is.
        if (today.entrySet().stream()
                .filter(leaf -> leaf.getKey().endsWith("/available"))
                .allMatch(leaf -> leaf.getValue().getAsBoolean())) {
            old.keySet().removeIf(path -> path.endsWith("/why_unavailable"));
        }
        assertThat(keysOf(today)).containsAll(keysOf(old));
        if (READING_COMMANDS.contains(words[1])) {
            old.keySet().removeIf(path -> path.matches(FREE_TEXT));
            old.forEach((path, value) -> assertSame(path, today.get(path), value));
        }
        if (words[1].equals("image")) {
            assertThat(keysOf(leaves(JsonParser.parseString(Files.readString(copy.resolve("image/summary.json"))))))
                    .containsAll(keysOf(leaves(stored("image/summary.json"))));
        }
    }

    @Test
    void theImageHasTheFluxAndFrameOfItsSummary() throws IOException {
        JsonObject summary = stored("image/summary.json").getAsJsonObject();
        Image image = FitsImages.read(Release.FILES.resolve("image/image.fits"));

        assertThat(image.fluxJy()).isCloseTo(summary.get("flux_jy").getAsDouble(), within(ROUNDING));
        assertThat(image.grid().width()).isEqualTo(summary.get("pixels").getAsInt());
        assertThat(image.grid().fieldOfView().radians() / image.grid().width())
                .isCloseTo(summary.get("pixel_size_rad").getAsDouble(), within(1e-18));
    }

    @Test
    void theGainTableHasEveryRow() throws IOException {
        Path file = Release.FILES.resolve("selfcal/gains.csv");
        List<String> rows = Files.readAllLines(file).stream().skip(2).toList();

        List<StationGain> gains = GainTables.read(file);

        assertThat(gains).isNotEmpty().hasSameSizeAs(rows);
        for (int row = 0; row < rows.size(); row++) {
            String[] cells = rows.get(row).split(",");
            StationGain gain = gains.get(row);
            assertThat(gain.station()).isEqualTo(cells[4]);
            assertThat(new double[] {
                        gain.startMjd(),
                        gain.endMjd(),
                        gain.frequencyHz(),
                        gain.subarray() + 1,
                        gain.amplitude(),
                        Math.toDegrees(gain.phaseRadians())
                    })
                    .containsExactly(
                            Stream.of(0, 1, 2, 3, 5, 6)
                                    .mapToDouble(column -> Double.parseDouble(cells[column]))
                                    .toArray(),
                            within(1e-10));
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "recipes/auto.toml",
                "recipes/anneal.toml",
                "recipes/paper.toml",
                "recipes/paper-real.toml",
                "image/recipe.toml",
                "every-key.toml"
            })
    void aRecipeKeepsEveryValueAndRuns(String name) throws IOException {
        Path file = Release.FILES.resolve(name);
        assertHolds(
                name,
                Toml.parse(Recipe.read(file).toToml()),
                Toml.parse(file),
                text -> text.endsWith(".fits") ? file.resolveSibling(text).toString() : text);

        Path data = Release.FILES.resolve("data.uvfits");
        Cli.run("image", data, "--recipe", file, "--pixels=16", "--set=rounds.iterations=10", "-o", folder)
                .succeeds();
        double[] pixels = FitsImages.read(folder.resolve("image.fits")).toArray();
        assertThat(Arrays.stream(pixels).sum()).isFinite().isPositive();
    }

    @Test
    void theResolvedRecipeMakesItsImageAgain() {
        Path data = Release.FILES.resolve("data.uvfits");
        Cli.run("image", data, "--recipe", Release.FILES.resolve("image/recipe.toml"), "-o", folder)
                .succeeds();

        JsonObject comparison = Cli.run(
                        "compare",
                        folder.resolve("image.fits"),
                        Release.FILES.resolve("image/image.fits"),
                        "--data",
                        data,
                        "--json")
                .json();

        // The optimizer amplifies any change of rounding, so the pixels themselves are not frozen.
        assertThat(comparison.get("cross_correlation").getAsDouble()).isGreaterThan(0.98);
    }

    /** Today's recipe may add keys, but has each old one with its value. */
    private static void assertHolds(String path, Object today, Object old, UnaryOperator<String> located) {
        assertThat(today).as(path).isNotNull();
        if (old instanceof TomlTable table) {
            table.toMap()
                    .forEach((key, value) ->
                            assertHolds(path + "/" + key, ((TomlTable) today).get(List.of(key)), value, located));
        } else if (old instanceof TomlArray list) {
            assertThat(((TomlArray) today).size()).as(path).isEqualTo(list.size());
            for (int i = 0; i < list.size(); i++) {
                assertHolds(path + "/" + i, ((TomlArray) today).get(i), list.get(i), located);
            }
        } else if (old instanceof Number number) {
            assertThat(((Number) today).doubleValue()).as(path).isEqualTo(number.doubleValue());
        } else {
            assertThat(today.toString()).as(path).isEqualTo(located.apply(old.toString()));
        }
    }

    private static void assertSame(String path, JsonElement today, JsonElement old) {
        assertThat(today).as(path).isNotNull();
        if (old.isJsonPrimitive() && old.getAsJsonPrimitive().isNumber()) {
            double value = old.getAsDouble();
            assertThat(today.getAsDouble()).as(path).isCloseTo(value, within(ROUNDING * Math.abs(value)));
        } else {
            assertThat(today).as(path).isEqualTo(old);
        }
    }

    private static JsonElement stored(String name) throws IOException {
        return JsonParser.parseString(Files.readString(Release.FILES.resolve(name)));
    }

    /** The keys on the way to each value, whatever its place in a list. */
    private static List<String> keysOf(Map<String, JsonElement> leaves) {
        return leaves.keySet().stream()
                .map(path -> path.replaceAll("^" + FREE_TEXT + "$", "/$1"))
                .flatMap(path -> Stream.iterate(
                        path.replaceAll("/\\d+(?=/|$)", ""),
                        key -> !key.isEmpty(),
                        key -> key.substring(0, key.lastIndexOf('/'))))
                .distinct()
                .toList();
    }

    /** Each value by its path, such as {@code /scans/0/start}. */
    private static Map<String, JsonElement> leaves(JsonElement json) {
        Map<String, JsonElement> leaves = new TreeMap<>();
        addLeaves("", json, leaves);
        return leaves;
    }

    private static void addLeaves(String path, JsonElement json, Map<String, JsonElement> leaves) {
        if (json.isJsonObject() && !json.getAsJsonObject().isEmpty()) {
            json.getAsJsonObject().asMap().forEach((key, value) -> addLeaves(path + "/" + key, value, leaves));
        } else if (json.isJsonArray() && !json.getAsJsonArray().isEmpty()) {
            for (int i = 0; i < json.getAsJsonArray().size(); i++) {
                addLeaves(path + "/" + i, json.getAsJsonArray().get(i), leaves);
            }
        } else {
            leaves.put(path, json);
        }
    }
}
