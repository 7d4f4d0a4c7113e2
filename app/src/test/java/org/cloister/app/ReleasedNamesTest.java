package org.cloister.app;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.cloister.engine.Recipe;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Scripts and plugins that were written for the last release find what they use. */
class ReleasedNamesTest {
    private static final Pattern FLAG_IN_HELP = Pattern.compile("(?m)^ {2,6}(?:-[a-zA-Z], )?--[a-z0-9-]+");

    @Test
    void everyCommandHasItsFlags() throws IOException {
        List<String> released = released("flag");
        Stream<String> today = released.stream()
                .map(line -> line.substring("flag ".length(), line.lastIndexOf(' ')))
                .distinct()
                .flatMap(command -> flagsOf(command).map(flag -> "flag " + command + " " + flag));

        assertThat(today).containsAll(released);
    }

    @Test
    void everyPluginHasItsNameAndOptions() throws IOException {
        List<String> today = new ArrayList<>();
        for (JsonElement entry : Cli.run("plugins", "--json").json().getAsJsonArray("plugins")) {
            JsonObject plugin = entry.getAsJsonObject();
            String title =
                    plugin.get("kind").getAsString() + " " + plugin.get("name").getAsString();
            today.add("plugin " + title);
            for (JsonElement option : plugin.getAsJsonArray("options")) {
                today.add("option " + title + " "
                        + option.getAsJsonObject().get("name").getAsString());
            }
        }

        assertThat(today).containsAll(released("plugin")).containsAll(released("option"));
    }

    @Test
    void recipesHaveTheirSettings() throws IOException {
        assertThat(Recipe.knownSettings().stream().map(setting -> "setting " + setting.name()))
                .containsAll(released("setting"));
    }

    @ParameterizedTest
    @CsvSource({
        "data-term, --terms, 'cphase,old-data-term'",
        "regularizer, --set, regularizers.old-regularizer=0.1",
        "transform, --transform, old-transform",
        "image-model, --set, image-model=old-image-model",
        "optimizer, --set, optimizer=old-optimizer"
    })
    void anOldPluginPassesItsCheckAndMakesAnImage(String kind, String flag, String choice, @TempDir Path folder) {
        Path jar = Release.FILES.resolve("plugins/old-" + kind + ".jar");
        assertThat(Cli.run("plugins", "check", jar).succeeds().out()).contains("old-" + kind);

        Cli.run(
                        "image",
                        Release.FILES.resolve("data.uvfits"),
                        "--recipe=" + Release.FILES.resolve("survey/own.toml"),
                        "--pixels=16",
                        "--set=rounds.iterations=5",
                        flag + "=" + choice,
                        "--plugins=" + jar,
                        "--output=" + folder)
                .succeeds();
        assertThat(folder.resolve("recipe.toml")).content().contains("old-" + kind);
    }

    @Test
    void anOldReaderPassesItsCheckAndReads() {
        Path jar = Release.FILES.resolve("plugins/old-reader.jar");
        Path sample = Release.FILES.resolve("plugins/sample.txt");

        assertThat(Cli.run("plugins", "check", jar, "--sample", sample)
                        .succeeds()
                        .out())
                .contains("old-reader");
        JsonObject info = Cli.run("info", sample, "--plugins", jar, "--json").json();
        assertThat(info.get("visibilities").getAsInt()).isPositive();
    }

    private static Stream<String> flagsOf(String command) {
        String help =
                Cli.run((Object[]) (command + " --help").split(" ")).succeeds().out();
        return FLAG_IN_HELP
                .matcher(help)
                .results()
                .flatMap(found -> Stream.of(found.group().strip().split(", ")));
    }

    private static List<String> released(String kind) throws IOException {
        List<String> names = Files.readAllLines(Release.FILES.resolve("names.txt")).stream()
                .filter(line -> line.startsWith(kind + " "))
                .toList();
        assertThat(names).isNotEmpty();
        return names;
    }
}
