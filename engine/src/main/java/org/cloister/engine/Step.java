package org.cloister.engine;

import java.util.Map;

/** One {@code [[step]]} of a recipe. */
interface Step {
    /** The value of the step's {@code kind} key. */
    String kind();

    /** The step's other keys, as they are written. */
    Map<String, Object> toMap();

    /** About how long it takes, in iterations, for sharing out the progress bar. */
    default int effort() {
        return 1;
    }

    void run(Run run);
}
