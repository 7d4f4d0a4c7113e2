package org.cloister.engine.internal.search;

import java.util.List;
import java.util.stream.Stream;
import org.cloister.api.Image;
import org.cloister.api.plugin.ImageContext;
import org.cloister.api.plugin.VisibilityBuffer;
import org.cloister.engine.internal.objective.ChiSquared;
import org.cloister.engine.internal.objective.RoundRecord;
import org.cloister.engine.internal.recipe.Plan;
import org.cloister.engine.internal.sky.SkyEstimate;

/** One reconstruction among several: its sky, the prior that it had, its model, and how its rounds went.
 *
 * @param picture every part of the sky, as far as the image's own grid holds it
 */
public record Candidate(
        SkyEstimate sky,
        Image picture,
        ImageContext context,
        VisibilityBuffer model,
        List<RoundRecord> rounds,
        Plan plan) {
    public Image image() {
        return sky.image();
    }

    /** The fit of all the last round's terms together. */
    public ChiSquared fit() {
        return ChiSquared.together(rounds.get(rounds.size() - 1).fits());
    }

    /** The objective at the end, which compares candidates that have one prior and one set of data. */
    public double cost() {
        return rounds.get(rounds.size() - 1).outcome().cost();
    }

    /** The same, with the rounds of the candidate that it was refined from in front of its own. */
    public Candidate after(Candidate earlier) {
        return new Candidate(
                sky,
                picture,
                context,
                model,
                Stream.concat(earlier.rounds.stream(), rounds.stream()).toList(),
                plan);
    }
}
