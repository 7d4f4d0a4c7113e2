package org.cloister.testkit;

import java.util.function.Supplier;
import org.cloister.api.data.Observation;
import org.opentest4j.AssertionFailedError;

/** One of the inputs that a check is run on, with the words by which a failure names it. */
record Case<T>(String name, Supplier<T> maker) {
    static String nameOf(Observation observation) {
        return observation.hasStationGains() ? "on radio data" : "on optical data";
    }

    /** Runs a check, and puts a name in front of its failure. */
    static void naming(String name, Runnable check) {
        try {
            check.run();
        } catch (AssertionFailedError e) {
            throw new AssertionFailedError(name + ", " + e.getMessage(), e);
        }
    }
}
