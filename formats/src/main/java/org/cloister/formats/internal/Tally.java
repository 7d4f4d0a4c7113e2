package org.cloister.formats.internal;

import java.util.stream.Collectors;
import org.cloister.api.InputException;
import org.cloister.api.plugin.ReadContext;

/** Explains a file from which nothing could be used. */
public final class Tally {

    public static final String OTHER_WAVELENGTH = "outside the wavelength range";

    /** Noise never gives exactly zero; writers put it where they have nothing. */
    public static final String EXACT_ZERO = "exactly zero";

    private Tally() {}

    public static void requireUsable(ReadContext context, String measurements) {
        if (context.usable() == 0) {
            String reasons = context.dropped().entrySet().stream()
                    .map(entry -> entry.getValue() + " " + entry.getKey())
                    .collect(Collectors.joining("; "));
            throw new InputException(
                    "it has no usable " + measurements + (reasons.isEmpty() ? "" : " (" + reasons + ")"));
        }
    }
}
