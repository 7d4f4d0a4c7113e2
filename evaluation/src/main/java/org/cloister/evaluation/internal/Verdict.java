package org.cloister.evaluation.internal;

import java.util.List;
import java.util.Locale;

/** What a reader should conclude: a headline, the reason for it, and any warnings. */
public record Verdict(Tone tone, String headline, String detail, List<String> warnings) {
    public Verdict {
        warnings = List.copyOf(warnings);
    }

    /** Sets the verdict's colour and sign. */
    public enum Tone {
        NEUTRAL,
        GOOD,
        CAUTION,
        BAD;

        /** As files give it. */
        public String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }
}
