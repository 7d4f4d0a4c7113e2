package org.cloister.engine.internal;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.cloister.api.InputException;
import org.cloister.api.plugin.Option;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlTable;

/** A TOML value with its key, in lower case, and the line that errors about it name. */
public record TomlEntry(String key, Object value, int line) {
    /** The key under which a stored format gives its version. */
    public static final String VERSION_KEY = "version";

    /** The entries at the top of a document, by key and in their order. */
    public static Map<String, TomlEntry> parse(String text) {
        // Word processors and web pages leave no-break spaces, and old Macs end lines with CR.
        TomlParseResult document = Toml.parse(text.replaceAll("\r\n?", "\n").replace('\u00a0', ' '));
        if (document.hasErrors()) {
            TomlParseError error = document.errors().get(0);
            throw new InputException("line " + error.position().line() + ": this is not valid TOML: "
                    + error.getMessage() + hint(text, error.position().line()));
        }
        return entriesOf(document);
    }

    /** Refuses a document, such as a "recipe", that is of a later version than the given one. */
    public static void requireVersion(Map<String, TomlEntry> document, String kind, long latest) {
        TomlEntry version = document.get(VERSION_KEY);
        if (version != null && version.read(Option.integer(VERSION_KEY, "").atLeast(1)::convert) > latest) {
            throw version.error("this " + kind + " is of version " + version.value()
                    + ", and this Cloister reads up to version " + latest);
        }
    }

    /** Refuses the first entry whose key is not among the known ones. */
    public static void requireKnown(Map<String, TomlEntry> entries, List<String> known) {
        for (TomlEntry entry : entries.values()) {
            if (!known.contains(entry.key())) {
                throw InputException.unknownName("key", entry.key(), known).at("line " + entry.line());
            }
        }
    }

    /** Converts the value, and puts the line in front of any complaint. */
    public <T> T read(Function<Object, T> reader) {
        try {
            return reader.apply(value);
        } catch (InputException e) {
            throw e.at("line " + line);
        }
    }

    public InputException error(String message) {
        return new InputException("line " + line + ": " + message);
    }

    public boolean isTable() {
        return value instanceof TomlTable;
    }

    public boolean isList() {
        return value instanceof TomlArray;
    }

    public Map<String, TomlEntry> table() {
        if (value instanceof TomlTable table) {
            return entriesOf(table);
        }
        throw error(key + " must be a table, such as { name = 1 }");
    }

    /** The items of a list, each under this key. Any other value is a list of one. */
    public List<TomlEntry> items() {
        if (value instanceof TomlArray array) {
            return IntStream.range(0, array.size())
                    .mapToObj(
                            i -> of(key, array.get(i), array.inputPositionOf(i).line()))
                    .toList();
        }
        return List.of(this);
    }

    private static TomlEntry of(String key, Object value, int line) {
        TomlEntry entry = new TomlEntry(key.toLowerCase(Locale.ROOT), value, line);
        if (value instanceof String text && text.indexOf('\uFFFD') >= 0) {
            throw entry.error(key + " has a character that is not UTF-8; save the file as UTF-8");
        }
        return entry;
    }

    private static Map<String, TomlEntry> entriesOf(TomlTable table) {
        Map<String, TomlEntry> entries = new LinkedHashMap<>();
        for (String key : table.keySet()) {
            List<String> path = List.of(key);
            TomlEntry entry = of(
                    key,
                    requireNonNull(table.get(path)),
                    requireNonNull(table.inputPositionOf(path)).line());
            if (entries.putIfAbsent(entry.key(), entry) != null) {
                throw entry.error(entry.key() + " is given twice");
            }
        }
        return entries;
    }

    private static String hint(String text, int line) {
        boolean bareAngle = text.lines()
                .skip(line - 1L)
                .limit(1)
                .anyMatch(each -> each.matches("[^#]*= *\\[? *[\\d.]+ *\\p{L}{3,}.*"));
        return bareAngle ? "; an angle goes in quotes, like \"150uas\"" : "";
    }
}
