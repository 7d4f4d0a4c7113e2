package org.cloister.api;

import java.util.Collection;
import java.util.Comparator;
import java.util.stream.IntStream;

/** The user's file, setting or request is at fault. The message names the cause and is fit to show as it is. */
public final class InputException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public InputException(String message) {
        super(message);
    }

    public InputException(String message, Throwable cause) {
        super(message, cause);
    }

    /** A failed look-up, which lists the names that exist and suggests the nearest. */
    public static InputException unknownName(String kind, String name, Collection<String> known) {
        String suggestion = known.stream()
                .min(Comparator.comparingInt(candidate -> editDistance(name, candidate)))
                .filter(nearest -> editDistance(name, nearest) <= Math.min(2, name.length() / 2))
                .map(nearest -> " (did you mean '" + nearest + "'?)")
                .orElse("");
        String choices = known.isEmpty() ? "there are none" : "choose from: " + String.join(", ", known);
        return new InputException("unknown " + kind + " '" + name + "'" + suggestion + "; " + choices);
    }

    /** The same fault with its place, such as a file's name, put in front. */
    public InputException at(Object place) {
        return new InputException(place + ": " + getMessage(), this);
    }

    private static int editDistance(String from, String to) {
        int[] distances = IntStream.rangeClosed(0, to.length()).toArray();
        for (int i = 0; i < from.length(); i++) {
            int diagonal = distances[0]++;
            for (int j = 0; j < to.length(); j++) {
                boolean same = Character.toLowerCase(from.charAt(i)) == Character.toLowerCase(to.charAt(j));
                int replaced = diagonal + (same ? 0 : 1);
                diagonal = distances[j + 1];
                distances[j + 1] = Math.min(replaced, 1 + Math.min(distances[j], diagonal));
            }
        }
        return distances[to.length()];
    }
}
