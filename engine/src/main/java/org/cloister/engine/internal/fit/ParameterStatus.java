package org.cloister.engine.internal.fit;

/** Why a fitted number has no error, or one that must not be read in the usual way. */
public enum ParameterStatus {
    FIXED("fixed"),
    /** The data terms cannot fix it, and nothing else depends on it. */
    HELD("held"),
    ON_A_BOUND("on a bound"),
    /** A size that the data cannot tell from zero. */
    UNRESOLVED("unresolved"),
    NOT_CONSTRAINED("not constrained");

    private final String words;

    ParameterStatus(String words) {
        this.words = words;
    }

    public String words() {
        return words;
    }
}
