package org.cloister.engine.internal.recipe;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cloister.api.InputException;

/** Reads {@code name(key=value, ...) + name}. A value with a comma or a bracket in it goes in quotes. */
public final class ComponentParser {
    private static final Pattern NAME = Pattern.compile("[A-Za-z][\\w-]*+");
    private static final Pattern BARE_VALUE = Pattern.compile("[^,()='\"]++");

    /** Far more parts than data can fix; it keeps a slip from costing minutes. */
    private static final int MOST_COMPONENTS = 1000;

    private final String text;
    private final String example;
    private int position;

    private ComponentParser(String text, String example) {
        this.example = example;
        // Word processors and web pages leave no-break spaces and true minus signs.
        this.text = text.replace('\u00a0', ' ').replace('−', '-');
    }

    /** The components in order; none for blank text. */
    public static List<Component> parse(String text) {
        return text.isBlank()
                ? List.of()
                : new ComponentParser(text, "gaussian(fwhm=1..5mas) + point(east=6mas, north=0 fixed)").sum();
    }

    /** A slip in the syntax of a model, with the shapes that it could have named. */
    public static InputException withShapes(InputException slip, Collection<String> shapes) {
        return new InputException(slip.getMessage() + "; the shapes are " + String.join(", ", shapes), slip);
    }

    /** Reads {@code key=value, ...} with no name and no brackets. */
    static Map<String, String> parseArguments(String text) {
        ComponentParser parser = new ComponentParser(text + ")", "hand=rr, column=DATA");
        Map<String, String> arguments = parser.arguments(new HashMap<>());
        if (parser.position <= text.length()) {
            parser.position--;
            throw parser.expected("','");
        }
        return arguments;
    }

    /** A value as it must be written. A quotation mark within quotes is doubled. */
    static String quoted(String value) {
        return BARE_VALUE.matcher(value).matches() && value.equals(value.strip())
                ? value
                : "'" + value.replace("'", "''") + "'";
    }

    private List<Component> sum() {
        List<Component> components = new ArrayList<>();
        Set<String> labels = new HashSet<>();
        do {
            if (components.size() == MOST_COMPONENTS) {
                throw new InputException("it names more than the limit of " + MOST_COMPONENTS + " parts");
            }
            String name = take(NAME, "a name").toLowerCase(Locale.ROOT);
            Map<String, Integer> places = new HashMap<>(Map.of("", position - name.length() + 1));
            String label = name;
            for (int number = 2; !labels.add(label); number++) {
                label = name + number;
            }
            components.add(new Component(name, label, skip('(') ? arguments(places) : Map.of(), places));
        } while (skip('+'));
        if (position < text.length()) {
            throw expected("'+'");
        }
        return components;
    }

    private Map<String, String> arguments(Map<String, Integer> places) {
        Map<String, String> arguments = new LinkedHashMap<>();
        while (!skip(')')) {
            String key = take(NAME, "name=value or ')'").toLowerCase(Locale.ROOT);
            places.put(key, position - key.length() + 1);
            if (!skip('=')) {
                throw expected("'='");
            }
            if (arguments.put(key, value()) != null) {
                throw new InputException(key + " is given twice, again at character " + places.get(key));
            }
            if (!skip(',') && !text.startsWith(")", position)) {
                throw expected("',' or ')'");
            }
        }
        return arguments;
    }

    private String value() {
        char quote = skip('\'') ? '\'' : skip('"') ? '"' : ' ';
        if (quote == ' ') {
            return take(BARE_VALUE, "a value").strip();
        }
        StringBuilder value = new StringBuilder();
        while (position < text.length()) {
            char next = text.charAt(position++);
            if (next == quote && !text.startsWith(String.valueOf(quote), position)) {
                return value.toString();
            }
            position += next == quote ? 1 : 0;
            value.append(next);
        }
        throw expected("a closing " + quote);
    }

    private String take(Pattern pattern, String what) {
        skipBlanks();
        Matcher matcher = pattern.matcher(text).region(position, text.length());
        if (!matcher.lookingAt()) {
            throw expected(what);
        }
        position = matcher.end();
        return matcher.group();
    }

    private boolean skip(char symbol) {
        skipBlanks();
        boolean isThere = position < text.length() && text.charAt(position) == symbol;
        position += isThere ? 1 : 0;
        return isThere;
    }

    private void skipBlanks() {
        while (position < text.length() && Character.isWhitespace(text.charAt(position))) {
            position++;
        }
    }

    private InputException expected(String what) {
        return new InputException("expected " + what
                + (position < text.length()
                        ? " at character " + (position + 1)
                        : " at the end, after character " + position)
                + "; write it like " + example);
    }
}
