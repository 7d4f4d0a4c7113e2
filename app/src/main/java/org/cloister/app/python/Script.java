package org.cloister.app.python;

import java.util.List;
import java.util.Map;
import org.cloister.api.plugin.Option;

/** A plugin's function in Python, with what it says of itself. */
public record Script(String name, String description, List<Option<?>> options, Binder binder) {
    /** Gives the function its data or its field. */
    public interface Binder {
        Function bind(Object context, Map<String, Object> options);
    }

    /** The function on whole arrays. Any thread may call it. */
    public interface Function {
        /** Returns the costs, and overwrites the slopes of their sum by each value. */
        double[] evaluate(double[] values, double[] slopes);
    }
}
