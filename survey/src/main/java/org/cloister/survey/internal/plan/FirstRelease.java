package org.cloister.survey.internal.plan;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cloister.api.InputException;
import org.cloister.api.plugin.Plugin;
import org.cloister.engine.Imager;
import org.cloister.engine.Recipe;

/**
 * What went into the names of runs in release 0.1.0, whose folders do not record it: its jars, its built-in recipes and
 * the way that it wrote a recipe. A name that comes out the same proves that the data and the settings are the same.
 */
public final class FirstRelease {
    public static final String VERSION = "0.1.0";

    private final Imager imager;
    private final Properties keysByTable = new Properties();
    private final Set<String> builtInTables;
    private final Map<String, String> recipes = Stream.of("auto", "anneal", "paper", "paper-real")
            .collect(Collectors.toMap(name -> name, name -> resource(name + ".toml")));

    FirstRelease(Imager imager) {
        this.imager = imager;
        builtInTables = imager.plugins().all(Plugin.class).stream()
                .filter(plugin -> imager.plugins().originOf(plugin).equals("built in"))
                .map(plugin -> "options." + plugin.name())
                .collect(Collectors.toSet());
        try {
            keysByTable.load(new StringReader(resource("keys.properties")));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The jars that the user listed, or else those of the distribution and those of a clone, as JDK 17 builds them. */
    static List<String> listings(String given) {
        String distribution = resource("distribution.sha256");
        return given.isBlank() ? List.of(distribution, distribution + resource("clone-only.sha256")) : List.of(given);
    }

    /** The recipe that a survey's choice stood for then. A built-in one may have improved since. */
    String baseText(Axis.Level recipe) {
        String then = recipes.get(recipe.label());
        return then == null ? recipe.value() : imager.check(Recipe.parse(then)).toToml();
    }

    /** The recipe without the keys that came later, unless one of those changes what it means. */
    String textOf(Recipe recipe) {
        String today = recipe.toToml();
        String then = Stream.of(today.split("\n\n", -1))
                .map(this::knownPartOf)
                .filter(table -> !table.isEmpty())
                .collect(Collectors.joining("\n"));
        try {
            return then.equals(today)
                            || imager.check(Recipe.parse(then)).toToml().equals(today)
                    ? then
                    : today;
        } catch (InputException e) {
            return today;
        }
    }

    private String knownPartOf(String table) {
        List<String> lines = table.lines().toList();
        boolean hasHeading = table.startsWith("[");
        String name = hasHeading ? lines.get(0).replaceAll("[\\[\\]]", "") : "settings";
        String known = keysByTable.getProperty(name.startsWith("step") ? "step" : name);
        if (known == null) {
            return builtInTables.contains(name) ? "" : String.join("\n", lines) + "\n";
        }
        List<String> keys = List.of(known.split(" ", -1));
        Stream<String> pairs = lines.stream()
                .filter(line -> keys.contains(keyOf(line)))
                .sorted(Comparator.comparing(line -> keys.indexOf(keyOf(line))));
        return Stream.concat(lines.stream().limit(hasHeading ? 1 : 0), pairs)
                .collect(Collectors.joining("\n", "", "\n"));
    }

    private static String keyOf(String line) {
        return line.split(" ", 2)[0];
    }

    private static String resource(String name) {
        try (InputStream text = requireNonNull(FirstRelease.class.getResourceAsStream(VERSION + "/" + name))) {
            return new String(text.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
