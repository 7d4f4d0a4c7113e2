package org.cloister.evaluation.internal;

import java.util.List;
import java.util.Locale;
import org.cloister.engine.Reconstruction;

/** What a reader should conclude: a headline, the reason for it, and any warnings. */
public record Verdict(Tone tone, String headline, String detail, List<String> warnings) {
    public Verdict {
        warnings = List.copyOf(warnings);
    }

    /** A fit of shapes is judged as an image is, but is called a model. */
    public Verdict wordedFor(Reconstruction result) {
        if (result.shapeFit().isEmpty()) {
            return this;
        }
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
