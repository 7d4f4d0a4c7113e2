package org.cloister.api.sky;

import java.util.List;

/**
 * Something that owns {@link Parameter}s. Its methods are lent their values in one array, block after block in the
 * order of {@link #parameters}, and add to a gradient that is laid out alike. No call may rely on an earlier
 * one: a chain rule is given all that it needs.
 */
public interface Parameterized {
    /** The same list at every call. */
    default List<Parameter> parameters() {
        return List.of();
    }

    /** Returns weight · −2 ln(prior density of the values), and adds its gradient. The default is a flat prior. */
    default double priorCost(double[] values, double weight, double[] gradient) {
        return 0;
    }
}
