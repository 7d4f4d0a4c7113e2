package org.cloister.api.internal;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A line read as the names of a table's columns.
 *
 * @param places where each of the wanted columns is, from 0
 * @param repeated the wanted columns that are named more than once
 */
record TextHeader(
        Separator separator,
        List<String> names,
        List<String> units,
        Map<TextTable.Column, Integer> places,
        List<String> repeated) {
    private static final Pattern UNIT = Pattern.compile("[(\\[]([^()\\[\\]]*+)[)\\]]");
    private static final Pattern PUNCTUATION = Pattern.compile("[^\\p{L}\\p{N}]");

    /** The reading of the line that finds the most columns. */
    static TextHeader of(String line, List<TextTable.Column> wanted) {
        return Stream.of(Separator.values())
                .map(separator -> of(
                        Normalizer.normalize(line, Normalizer.Form.NFKC).replaceFirst("^ *#+ *", ""),
                        separator,
                        wanted))
                .reduce((best, next) -> next.places.size() > best.places.size() ? next : best)
                .orElseThrow();
    }

    List<String> missing(List<TextTable.Column> wanted) {
        return wanted.stream()
                .filter(column -> column.isRequired() && !places.containsKey(column))
                .map(TextTable.Column::name)
                .toList();
    }

    String unit(TextTable.Column column) {
        Integer place = places.get(column);
        return place == null ? "" : units.get(place);
    }

    private static TextHeader of(String line, Separator separator, List<TextTable.Column> wanted) {
        List<String> names = new ArrayList<>();
        for (String cell : separator.split(line)) {
            if (separator == Separator.SPACE
                    && !names.isEmpty()
                    && UNIT.matcher(cell).matches()) {
                names.add(names.remove(names.size() - 1) + cell);
            } else {
                names.add(cell);
            }
        }
        List<String> keys = names.stream().map(TextHeader::key).toList();
        Map<TextTable.Column, Integer> places = new HashMap<>();
        List<String> repeated = new ArrayList<>();
        for (TextTable.Column column : wanted) {
            column.names().stream()
                    .map(TextHeader::key)
                    .filter(keys::contains)
                    .findFirst()
                    .ifPresent(key -> {
                        places.put(column, keys.indexOf(key));
                        if (keys.lastIndexOf(key) != keys.indexOf(key)) {
                            repeated.add(column.name());
                        }
                    });
        }
        List<String> units = names.stream()
                .map(UNIT::matcher)
                .map(unit -> unit.find() ? unit.group(1).strip() : "")
                .toList();
        return new TextHeader(separator, names, units, places, repeated);
    }

    private static String key(String name) {
        return PUNCTUATION
                .matcher(UNIT.matcher(name).replaceAll(""))
                .replaceAll("")
                .toLowerCase(Locale.ROOT);
    }
}
