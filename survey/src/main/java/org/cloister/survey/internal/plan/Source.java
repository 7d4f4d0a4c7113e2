package org.cloister.survey.internal.plan;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One observation of a survey. Its paths are absolute.
 *
 * @param name what the table calls it
 * @param files one file, or several that are imaged together
 * @param target the target to take from files that have several
 * @param truth the image that simulated data were made from
 * @param injection the sky that takes the place of the files' own
 */
public record Source(
        String name,
        List<String> files,
        @Nullable String target,
        @Nullable String truth,
        @Nullable Injection injection) implements Serializable {
    /** A model that is observed as the files were, with the noise of one seed. */
    public record Injection(String model, long seed) implements Serializable {}

    public boolean hasTruth() {
        return truth != null || injection != null;
    }
}
