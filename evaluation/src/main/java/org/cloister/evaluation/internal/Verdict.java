package org.cloister.evaluation.internal;

import java.util.List;
import java.util.Locale;

/** What a reader should conclude: a headline, the reason for it, and any warnings. */
public record Verdict(Tone tone, String headline, String detail, List<String> warnings) {
    public Verdict {
        warnings = List.copyOf(warnings);
    }

    /** The same words for a model of shapes as for an image. */
    public Verdict ofModel() {
        return new Verdict(tone, headline.replace("image", "model"), detail.replace("image", "model"), warnings);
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
