package org.cloister.survey.internal.plan;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.List;
import java.util.Map;

/**
 * Every run of a survey, as data that can be sent to another machine. Runs are numbered observation by observation, so
 * that neighbours share their data.
 *
 * @param checksums the checksum of every input file, by its absolute path
 * @param build the {@link Program} that does the runs
 */
public record Plan(List<Source> sources, Combinations combinations, Map<String, String> checksums, Build build)
        implements Serializable {
    public int runCount() {
        return sources.size() * combinations.count();
    }

    public int runOf(int source, int combination) {
        return source * combinations.count() + combination;
    }

    public Source sourceOf(int run) {
        return sources.get(run / combinations.count());
    }

    public int combinationOf(int run) {
        return run % combinations.count();
    }

    /** The checksum of a file that the survey names. */
    public String checksumOf(String file) {
        return requireNonNull(checksums.get(file), file);
    }
}
