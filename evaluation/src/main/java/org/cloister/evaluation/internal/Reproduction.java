package org.cloister.evaluation.internal;

import java.util.List;
import java.util.Map;
import org.cloister.api.Beam;

/**
 * What an {@link Experiment} found.
 *
 * @param beams by the name of the sky, the beam that its images were compared at: a third of the full array's
 */
public record Reproduction(Experiment experiment, Map<String, Beam> beams, List<Trial> trials) {
    /** The trials of one curve, in order of gain error. */
    public List<Trial> curve(String sky, boolean redundant, Method method) {
        return trials.stream()
                .filter(trial -> trial.sky().equals(sky) && trial.redundant() == redundant && trial.method() == method)
                .toList();
    }

    /** The claims that this grid is wide enough to test. */
    public List<Claim> claims() {
        return Claims.of(this);
    }
}
