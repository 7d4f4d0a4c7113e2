package org.cloister.evaluation.internal;

import java.util.List;

/** The four sets of data terms that the paper compares. */
public enum Method {
    BS("bs"),
    AMP("amp", "cphase"),
    CAMP("camp", "cphase"),
    LOGCAMP("logcamp", "cphase");

    private final String label;

    Method(String... terms) {
        label = String.join("+", terms);
    }

    public List<String> terms() {
        return List.of(label.split("\\+", -1));
    }

    /** The terms, as in {@code logcamp+cphase}. */
    public String label() {
        return label;
    }

    public boolean isClosureOnly() {
        return this == CAMP || this == LOGCAMP;
    }
}
